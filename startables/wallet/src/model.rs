//! What the wallet's screen, tile and shortcut draw.

use serde::Serialize;
use sysui_core::{Configuration, text::shorten};
use sysui_providers::Provider;
use sysui_resources::{Icon, Image};
use sysui_sdk::wallet::CardsRequest;

use crate::manifest::Declaration;

/// The wallet's view model: `sysui state wallet`.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct WalletModel {
    /// The provider in use.
    pub provider: Option<ProviderModel>,
    /// Why there is none.
    pub unavailable: Option<String>,
    /// Whether the lock screen has a button for the wallet.
    pub shortcut: bool,
    /// What the screen shows.
    pub screen: WalletScreen,
    /// The cards on the screen.
    pub cards: Vec<CardModel>,
    /// The id of the one in the middle.
    pub selected: Option<String>,
    /// What is wrong, while the screen shows an error.
    pub error: Option<Fault>,
}

impl WalletModel {
    /// The index of the card in the middle.
    pub fn selected_index(&self) -> Option<usize> {
        self.cards.iter().position(|card| Some(&card.id) == self.selected.as_ref())
    }

    /// The width and the height of a card on a screen of this size.
    pub fn card_size(width: f32, height: f32) -> (f32, f32) {
        let width = (0.69 * width.min(height)).round();
        (width, (width * 440.0 / 700.0).round())
    }

    pub(crate) fn selected_card(&self) -> Option<CardModel> {
        self.selected_index().map(|index| self.cards[index].clone())
    }

    /// Goes to a screen without cards.
    pub(crate) fn show(&mut self, screen: WalletScreen) {
        (self.screen, self.cards, self.selected, self.error) = (screen, Vec::new(), None, None);
    }
}

/// What the wallet's screen shows.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum WalletScreen {
    /// It is not up.
    #[default]
    Closed,
    /// There is no provider to use.
    Unavailable,
    /// The provider has been asked.
    Loading,
    /// The carousel.
    Cards,
    /// The provider has no card to show.
    Empty,
    /// The provider failed, or its answer was wrong.
    Error,
}

/// What a provider's manifest says of it.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct ProviderModel {
    /// The name of its manifest.
    pub id: String,
    /// The title of the screen and of the tile.
    pub label: String,
    /// On the button that opens its app.
    pub short_label: String,
    /// What the empty state says.
    pub long_label: String,
    /// Its logo.
    #[serde(skip)]
    pub icon: Icon,
    /// Whether it has an app to open.
    pub has_app: bool,
    /// Whether it has settings to open.
    pub has_settings: bool,
}

impl ProviderModel {
    pub(crate) fn of(provider: &Provider<Declaration>) -> Self {
        let declared = provider.declaration();
        let label = declared.label.as_deref().unwrap_or(provider.name());
        let or_label = |text: &Option<String>| brief(text.as_deref().unwrap_or(label));
        Self {
            id: provider.id().to_owned(),
            label: brief(label),
            short_label: or_label(&declared.short_label),
            long_label: or_label(&declared.long_label),
            icon: Icon::Named(declared.icon.as_deref().unwrap_or("wallet").to_owned().into()),
            has_app: declared.app.is_some(),
            has_settings: declared.settings.is_some(),
        }
    }
}

/// One card that has passed the checks.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CardModel {
    /// The provider's name for it.
    pub id: String,
    /// What it is, in words.
    pub description: String,
    /// The words under it.
    pub label: Option<String>,
    /// The words on its button, if it has one.
    pub button: Option<String>,
    /// Its face.
    #[serde(skip)]
    pub image: Image,
    /// The icon beside its label.
    #[serde(skip)]
    pub icon: Option<Icon>,
    #[serde(skip)]
    pub(crate) command: Vec<String>,
}

/// Why there are no cards.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Fault {
    /// The cause, for a developer.
    pub reason: String,
    /// The provider's words for the user.
    pub message: Option<String>,
    /// The provider's picture for them.
    #[serde(skip)]
    pub icon: Option<Icon>,
}

impl Fault {
    pub(crate) fn new(reason: impl ToString) -> Self {
        Self { reason: shorten(&reason.to_string(), 500).into_owned(), message: None, icon: None }
    }
}

/// What the screen asks for.
pub(crate) fn screen_request(screen: &Configuration, locked: bool) -> CardsRequest {
    let size = WalletModel::card_size(screen.width as f32, screen.height as f32);
    request(screen, size, 56.0, 10, locked)
}

/// What the tile asks for.
pub(crate) fn tile_request(screen: &Configuration, locked: bool) -> CardsRequest {
    request(screen, (50.0, 32.0), 36.0, 1, locked)
}

fn request(
    screen: &Configuration,
    (width, height): (f32, f32),
    icon: f32,
    most: usize,
    locked: bool,
) -> CardsRequest {
    let mut request = CardsRequest::default();
    [request.card_width, request.card_height, request.icon_size] =
        [width, height, icon].map(|side| ((side * screen.scale).round() as u32).clamp(1, 2048));
    (request.max_cards, request.locked) = (most, locked);
    request
}

pub(crate) fn brief(text: &str) -> String {
    shorten(text, 256).into_owned()
}
