//! Checks a provider's answer, and turns it into what the screen shows.

use serde::Deserialize;
use serde_json::Value;
use sysui_providers::sent_icon;
use sysui_resources::Image;
use sysui_sdk::{
    wallet::{Card, CardKind, CardsError, CardsRequest},
    wire::decode,
};

use crate::{BarcodeModel, CardModel, Fault, manifest::Declaration, model::brief};

const LONGEST_ID: usize = 256;

/// The cards to show, and the one among them to begin with.
pub(crate) struct Deck {
    pub cards: Vec<CardModel>,
    pub passes: Vec<CardModel>,
    pub selected: Option<CardModel>,
    /// What is wrong with each barcode that was left out.
    pub remarks: Vec<String>,
    /// The ids of cards with no type, among others that have one.
    pub hidden: Vec<String>,
}

impl Deck {
    /// Begins with this card, if it is there.
    pub fn prefer(&mut self, id: &str) {
        if let Some(card) = self.cards.iter().chain(&self.passes).find(|card| card.id == id) {
            self.selected = Some(card.clone());
        }
    }
}

/// Looser than the SDK's type, so that each mistake can be named.
#[derive(Deserialize)]
struct Answer {
    cards: Vec<Value>,
    #[serde(default)]
    selected: i64,
}

/// Reads `wallet/cards`. One bad card spoils the whole answer.
pub(crate) fn read(
    params: Value,
    request: &CardsRequest,
    declared: &Declaration,
) -> Result<Deck, String> {
    let Answer { cards, selected } =
        decode(params).map_err(|error| format!("its answer is wrong: {error}"))?;
    let (count, most) = (cards.len(), request.max_cards);
    if count > most {
        return Err(format!("it sent {count} cards, and at most {most} were asked for"));
    }
    let selected = usize::try_from(selected)
        .ok()
        .filter(|&index| index < count || count == 0)
        .ok_or_else(|| format!("it selected the index {selected} among {count} cards"))?;

    let mut all = Vec::<(CardKind, CardModel)>::new();
    let mut remarks = Vec::new();
    for (index, mut card) in cards.into_iter().enumerate() {
        let blame = |cause: String| format!("the card at index {index}: {cause}");
        // A version 1 provider may use this name for something of its own, so it spoils nothing else.
        let barcode = card.as_object_mut().and_then(|fields| fields.remove("barcode"));
        let barcode = barcode.map(read_barcode).transpose().unwrap_or_else(|cause| {
            remarks.push(blame(format!("its barcode: {cause}")));
            None
        });
        let card: Card = decode(card).map_err(|error| blame(error.message))?;
        if all.iter().any(|(_, earlier)| earlier.id == card.id) {
            return Err(blame(format!("an earlier card has the id `{}` too", card.id)));
        }
        let is_pass = barcode.is_some() && card.kind != CardKind::Payment;
        let kind = if is_pass { CardKind::NonPayment } else { card.kind };
        all.push((kind, CardModel { barcode, ..check(card, request, declared).map_err(blame)? }));
    }
    let is_untyped =
        all.iter().all(|(kind, card)| *kind == CardKind::Unknown || card.barcode.is_some());
    let of_kind = |wanted: &[CardKind]| -> Vec<_> {
        all.iter().filter(|(kind, _)| wanted.contains(kind)).map(|(_, card)| card.clone()).collect()
    };
    let cards = of_kind(if is_untyped {
        &[CardKind::Unknown, CardKind::Payment]
    } else {
        &[CardKind::Payment]
    });
    let passes = of_kind(&[CardKind::NonPayment]);
    let is_hidden = |(kind, _): &&(CardKind, CardModel)| *kind == CardKind::Unknown && !is_untyped;
    let hidden = all.iter().filter(is_hidden).map(|(_, card)| card.id.clone()).collect();
    // A pass with no barcode may come from a provider that does not expect it to be selected unasked.
    let may_begin =
        |card: &&CardModel| card.barcode.is_some() || cards.iter().any(|own| own.id == card.id);
    let wanted = all.get(selected).map(|(_, card)| card);
    let selected = wanted.into_iter().chain(&cards).chain(&passes).find(may_begin).cloned();
    Ok(Deck { cards, passes, selected, remarks, hidden })
}

fn read_barcode(barcode: Value) -> Result<BarcodeModel, String> {
    BarcodeModel::encode(decode(barcode).map_err(|error| error.message)?)
}

/// Reads `wallet/error`. What is broken in it is left out.
pub(crate) fn read_error(params: Value, request: &CardsRequest) -> Fault {
    let error: CardsError = decode(params).unwrap_or_default();
    let message = error.message.as_deref().and_then(words);
    Fault {
        reason: format!("it reported an error: {}", message.as_deref().unwrap_or("no message")),
        icon: error.icon.and_then(|icon| sent_icon(icon, request.icon_size).ok()),
        message,
    }
}

fn check(card: Card, request: &CardsRequest, declared: &Declaration) -> Result<CardModel, String> {
    if !(1..=LONGEST_ID).contains(&card.id.len()) {
        return Err(format!("its id must have 1 to {LONGEST_ID} bytes"));
    }
    let description = words(&card.description).ok_or("its description is empty")?;
    let command = declared.command(&card.command)?.clone();
    let image = Image::from_png(&card.image.0).map_err(|error| error.to_string())?;
    let icon = card.icon.map(|icon| sent_icon(icon, request.icon_size));
    let icon = icon.transpose().map_err(|cause| format!("its icon: {cause}"))?;
    let text = card.label.unwrap_or_default();
    let (label, button) = match text.lines().collect::<Vec<_>>()[..] {
        [label, button] => (words(label), words(button)),
        _ => (words(&text), None),
    };
    // A square, so that an image of another shape can still cover the card.
    let image = image.fit(request.card_width, request.card_width);
    Ok(CardModel { id: card.id, description, label, button, barcode: None, image, icon, command })
}

fn words(text: &str) -> Option<String> {
    Some(brief(text.trim())).filter(|text| !text.is_empty())
}
