//! Checks a provider's answer, and turns it into what the screen shows.

use serde::Deserialize;
use serde_json::Value;
use sysui_providers::Provider;
use sysui_resources::{Icon, Image};
use sysui_sdk::{
    wallet::{Card, CardKind, CardsError, CardsRequest},
    wire::decode,
};

use crate::{CardModel, Fault, manifest::Declaration, model::brief};

const LONGEST_ID: usize = 256;

/// The cards to show, and the one among them to begin with.
pub(crate) struct Deck {
    pub cards: Vec<CardModel>,
    pub selected: Option<CardModel>,
}

impl Deck {
    /// Begins with this card, if it is there.
    pub fn prefer(&mut self, id: &str) {
        if let Some(card) = self.cards.iter().find(|card| card.id == id) {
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
    provider: &Provider<Declaration>,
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
    for (index, card) in cards.into_iter().enumerate() {
        let blame = |cause: String| format!("the card at index {index}: {cause}");
        let card: Card = decode(card).map_err(|error| blame(error.message))?;
        if all.iter().any(|(_, earlier)| earlier.id == card.id) {
            return Err(blame(format!("an earlier card has the id `{}` too", card.id)));
        }
        all.push((card.kind, check(card, request, provider).map_err(blame)?));
    }
    let wanted = all.get(selected).map(|(_, card)| card.id.clone());
    let is_untyped = all.iter().all(|(kind, _)| *kind == CardKind::Unknown);
    all.retain(|(kind, _)| is_untyped || *kind == CardKind::Payment);
    let cards: Vec<_> = all.into_iter().map(|(_, card)| card).collect();
    let mut deck = Deck { selected: cards.first().cloned(), cards };
    wanted.inspect(|id| deck.prefer(id));
    Ok(deck)
}

/// Reads `wallet/error`. What is broken in it is left out.
pub(crate) fn read_error(params: Value, request: &CardsRequest) -> Fault {
    let error: CardsError = decode(params).unwrap_or_default();
    let message = error.message.as_deref().and_then(words);
    Fault {
        reason: format!("it reported an error: {}", message.as_deref().unwrap_or("no message")),
        icon: error.icon.and_then(|it| icon(it, request.icon_size).ok()),
        message,
    }
}

fn check(
    card: Card,
    request: &CardsRequest,
    provider: &Provider<Declaration>,
) -> Result<CardModel, String> {
    if !(1..=LONGEST_ID).contains(&card.id.len()) {
        return Err(format!("its id must have 1 to {LONGEST_ID} bytes"));
    }
    let description = words(&card.description).ok_or("its description is empty")?;
    let mut command = provider.resolve(provider.declaration().command(&card.command)?);
    for argument in command.iter_mut().skip(1).filter(|it| *it == "{card}") {
        argument.clone_from(&card.id);
    }
    let image = Image::from_png(&card.image.0).map_err(|error| error.to_string())?;
    let icon = card.icon.map(|it| icon(it, request.icon_size)).transpose()?;
    let text = card.label.unwrap_or_default();
    let (label, button) = match text.lines().collect::<Vec<_>>()[..] {
        [label, button] => (words(label), words(button)),
        _ => (words(&text), None),
    };
    // A square, so that an image of another shape can still cover the card.
    let image = image.fit(request.card_width, request.card_width);
    Ok(CardModel { id: card.id, description, label, button, image, icon, command })
}

fn icon(icon: sysui_sdk::Icon, side: u32) -> Result<Icon, String> {
    match icon {
        sysui_sdk::Icon::Name(name) => Ok(Icon::Named(brief(&name).into())),
        sysui_sdk::Icon::Png(png) => Image::from_png(&png.0)
            .map(|image| image.fit(side, side).into())
            .map_err(|error| format!("its icon: {error}")),
        _ => Err("its icon is of an unknown kind".to_owned()),
    }
}

fn words(text: &str) -> Option<String> {
    Some(brief(text.trim())).filter(|text| !text.is_empty())
}
