//! What the wallet's screen, tile and shortcut draw.

use serde::Serialize;
use sysui_core::{Configuration, text::shorten};
use sysui_providers::{CommandLine, Provider};
use sysui_resources::{Icon, Image};
use sysui_sdk::wallet::CardsRequest;

use crate::{BarcodeModel, manifest::Declaration};

/// In pixels. Ten cards of this width fit into one line even as PNGs that do not compress.
const WIDEST_CARD: f32 = 960.0;
const WIDEST_ICON: f32 = 128.0;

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
    /// The tickets and other passes, which have a page of their own.
    pub passes: Vec<CardModel>,
    /// The id of the card or the pass in the middle.
    pub selected: Option<String>,
    /// Whether its barcode has the screen.
    pub shows_barcode: bool,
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
        self.all().find(|card| Some(&card.id) == self.selected.as_ref()).cloned()
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = &CardModel> {
        self.cards.iter().chain(&self.passes)
    }

    /// Brings a card or a pass to the middle of its page.
    pub(crate) fn choose(&mut self, card: &CardModel) {
        self.shows_barcode &= self.selected.as_ref() == Some(&card.id) && card.barcode.is_some();
        self.selected = Some(card.id.clone());
        self.screen = if self.selected_index().is_some() {
            WalletScreen::Cards
        } else {
            WalletScreen::Passes
        };
    }

    /// Goes to a screen without cards.
    pub(crate) fn show(&mut self, screen: WalletScreen) {
        self.screen = screen;
        (self.cards, self.passes, self.selected, self.shows_barcode, self.error) =
            Default::default();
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
    /// The carousel of passes.
    Passes,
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
            icon: provider.icon(&declared.icon, "wallet"),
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
    /// What a tap shows to a scanner.
    pub barcode: Option<BarcodeModel>,
    /// Its face.
    #[serde(skip)]
    pub image: Image,
    /// The icon beside its label.
    #[serde(skip)]
    pub icon: Option<Icon>,
    #[serde(skip)]
    pub(crate) command: CommandLine,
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
    let scale = screen.scale.min(WIDEST_CARD / width);
    let mut request = CardsRequest::default();
    [request.card_width, request.card_height, request.icon_size] =
        [width * scale, height * scale, (icon * screen.scale).min(WIDEST_ICON)]
            .map(|side| (side.round() as u32).max(1));
    (request.max_cards, request.locked) = (most, locked);
    request
}

pub(crate) fn brief(text: &str) -> String {
    shorten(text, 256).into_owned()
}
