//! The methods of the wallet, and their parameters.

use serde::{Deserialize, Serialize};

use crate::{Error, Icon, Png};

/// The key in the manifest, and the start of each method.
pub const KIND: &str = "wallet";

/// To the provider: a [`Numbered`] [`CardsRequest`], to be met with one [`CARDS`] or one [`ERROR`].
pub const GET_CARDS: &str = "wallet/get_cards";
/// To the provider, which answers with a name in the manifest's `commands`, or with null.
pub const GET_TARGET: &str = "wallet/get_target";
/// To the provider: a [`Selection`].
pub const SELECT: &str = "wallet/select";
/// To the provider: the screen has closed, and no card is selected.
pub const DISMISSED: &str = "wallet/dismissed";
/// To the provider: act as if a reader were near. Only one that moves no money should.
pub const SIMULATE_PAYMENT: &str = "wallet/simulate_payment";

/// To the shell: [`Numbered`] [`Cards`].
pub const CARDS: &str = "wallet/cards";
/// To the shell: a [`Numbered`] [`CardsError`].
pub const ERROR: &str = "wallet/error";
/// To the shell: the cards have changed, so ask for them again.
pub const CARDS_UPDATED: &str = "wallet/cards_updated";
/// To the shell: a payment has begun, so close the screen.
pub const PAYMENT_STARTED: &str = "wallet/payment_started";

/// Parameters: the number of a request for cards, beside the fields of `T`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Numbered<T = ()> {
    /// The shell chooses it, and the answer repeats it.
    pub request: u64,
    /// The rest.
    #[serde(flatten)]
    pub body: T,
}

/// What the shell has room for. Sizes are physical pixels.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct CardsRequest {
    /// How wide a card is drawn.
    pub card_width: u32,
    /// How high a card is drawn.
    pub card_height: u32,
    /// The side of a card's icon.
    pub icon_size: u32,
    /// An answer with more cards is an error.
    pub max_cards: usize,
    /// Whether the cards will show on a locked device.
    pub locked: bool,
}

/// The cards to show.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Cards {
    /// In order. There may be none.
    pub cards: Vec<Card>,
    /// The index of the one to begin with.
    #[serde(default)]
    pub selected: usize,
}

impl Cards {
    /// These cards, beginning with the one at the index `selected`.
    pub fn new(cards: Vec<Card>, selected: usize) -> Self {
        Self { cards, selected }
    }
}

/// One card.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[must_use]
pub struct Card {
    /// No two cards of one answer have the same.
    pub id: String,
    /// Its face. The shell rounds the corners.
    pub image: Png,
    /// What it is, in words. It shows on the lock screen too.
    pub description: String,
    /// A name in the manifest's `commands`, which a tap starts once the device is unlocked.
    pub command: String,
    /// What it is for.
    #[serde(default, rename = "type")]
    pub kind: CardKind,
    /// Shown under the card.
    pub icon: Option<Icon>,
    /// Shown under the card. Of exactly two lines, the second becomes a button.
    pub label: Option<String>,
    /// What a tap shows to a scanner. A card with one is a pass, unless it is for payment.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub barcode: Option<Barcode>,
}

impl Card {
    /// A card with only what is required.
    pub fn new(
        id: impl Into<String>,
        image: Png,
        description: impl Into<String>,
        command: impl Into<String>,
    ) -> Self {
        let (id, description, command) = (id.into(), description.into(), command.into());
        Self {
            id,
            image,
            description,
            command,
            kind: CardKind::Unknown,
            icon: None,
            label: None,
            barcode: None,
        }
    }

    /// Says what it is for.
    pub fn kind(self, kind: CardKind) -> Self {
        Self { kind, ..self }
    }

    /// Sets the icon.
    pub fn icon(self, icon: impl Into<Icon>) -> Self {
        Self { icon: Some(icon.into()), ..self }
    }

    /// Sets the label.
    pub fn label(self, label: impl Into<String>) -> Self {
        Self { label: Some(label.into()), ..self }
    }

    /// Gives it a code to show.
    pub fn barcode(self, format: BarcodeFormat, data: impl Into<String>) -> Self {
        Self { barcode: Some(Barcode { format, data: data.into() }), ..self }
    }
}

/// A code that the shell draws large and bright.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Barcode {
    /// How it is drawn.
    pub format: BarcodeFormat,
    /// What a scanner reads.
    pub data: String,
}

/// The kinds of [`Barcode`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum BarcodeFormat {
    /// A QR code of up to 2,331 bytes.
    Qr,
    /// Bars for up to 48 printable ASCII characters.
    Code128,
    /// Bars for 12 digits, or for 13 with the check digit.
    Ean13,
    /// Any other code, such as Aztec or PDF417, as lines of `1` for black and `0` for white.
    Matrix,
}

/// What a card is for. An `Unknown` one shows only if no card beside it says what it is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CardKind {
    /// The provider does not say.
    #[default]
    Unknown,
    /// It pays.
    Payment,
    /// A ticket, a transit pass, a key or the like. It shows among the passes.
    NonPayment,
}

/// Why there are no cards. `.into()` makes one from words for the user.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[must_use]
pub struct CardsError {
    /// Shown in place of the shell's own words.
    pub message: Option<String>,
    /// Shown above the message.
    pub icon: Option<Icon>,
}

impl CardsError {
    /// Sets the icon.
    pub fn icon(self, icon: impl Into<Icon>) -> Self {
        Self { icon: Some(icon.into()), ..self }
    }
}

impl From<&str> for CardsError {
    fn from(message: &str) -> Self {
        Self { message: Some(message.to_owned()), icon: None }
    }
}

impl From<Error> for CardsError {
    fn from(error: Error) -> Self {
        error.message.as_str().into()
    }
}

/// The card in the middle of the screen.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Selection {
    /// Its id.
    pub card: String,
    /// Whether the device is locked. Whether it may then pay is for the provider to decide.
    pub locked: bool,
}

impl Selection {
    /// The card with this id.
    pub fn new(card: impl Into<String>, locked: bool) -> Self {
        Self { card: card.into(), locked }
    }
}
