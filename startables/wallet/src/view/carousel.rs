//! The cards side by side, with the selected one in the middle.

use std::sync::Arc;

use parking_lot::Mutex;
use sysui_toolkit::{
    Action, Color, Directions, Drag, Element, Interaction, Key,
    Length::Fill,
    Rectangle, Ui,
    kit::{Pager, safe_area},
    widget::Stack,
};

use super::{CORNER, Page, card_size};
use crate::{CardModel, WalletAction, WalletError, WalletScreen};

/// The size of the cards beside the one in the middle.
const NEIGHBOUR: f32 = 0.85;

/// How far the carousel has turned. Clones share it.
#[derive(Clone, Default)]
pub(super) struct Turn {
    pub pager: Pager,
    /// The page and the index that the pager was last sent to.
    followed: Arc<Mutex<Option<(WalletScreen, usize)>>>,
}

impl Turn {
    /// Slides to a new selection. The first one on a page is shown at once.
    pub fn follow(&self, selected: Option<(WalletScreen, usize)>) {
        let before = std::mem::replace(&mut *self.followed.lock(), selected);
        match (before, selected.filter(|_| selected != before)) {
            (Some((same, _)), Some((page, index))) if same == page => self.pager.go_to(index),
            (_, Some((_, index))) => self.pager.jump_to(index),
            (_, None) => {}
        }
    }
}

impl Page {
    pub(super) fn carousel(&self, ui: &Ui, cards: &[CardModel], selected: usize) -> Element {
        let position = self.turn.pager.position(ui, cards.len());
        let face = |(index, card): (usize, &CardModel)| {
            let tap = if index == selected {
                self.tap(WalletAction::Card)
            } else {
                self.select(&card.id).into()
            };
            face(ui, card, index as f32 - position, tap)
        };
        let faces = Stack::with_children(cards.iter().enumerate().filter_map(face));
        let ids: Arc<[_]> = cards.iter().map(|card| card.id.clone()).collect();
        ui.touchable(faces.width(Fill).height(card_size(ui).height))
            .on_swipe(
                Directions::HORIZONTAL,
                Interaction::QsSwipeSide,
                self.drag_handler(ids.clone(), stride(ui)),
            )
            .on_key(self.key_handler(ids, selected))
            .into()
    }

    fn drag_handler(&self, ids: Arc<[String]>, stride: f32) -> impl Fn(Drag) -> Action + use<> {
        let page = self.clone();
        move |drag| {
            let chosen =
                page.turn.pager.follow(drag, stride, ids.len()).and_then(|index| ids.get(index));
            chosen.map_or_else(Action::none, |id| page.select(id).into())
        }
    }

    fn key_handler(
        &self,
        ids: Arc<[String]>,
        selected: usize,
    ) -> impl Fn(Key) -> Option<Action> + use<> {
        let page = self.clone();
        move |key| {
            let index = match key {
                Key::Left => selected.saturating_sub(1),
                Key::Right => (selected + 1).min(ids.len() - 1),
                Key::Enter => return Some(page.tap(WalletAction::Card)),
                _ => return None,
            };
            Some(page.select(ids.get(index)?).into())
        }
    }

    pub(super) fn select(&self, id: &str) -> impl Future<Output = Result<(), WalletError>> + use<> {
        let wallet = self.wallet.clone();
        let id = id.to_owned();
        async move { wallet.select(&id) }
    }
}

/// A card that is `away` cards from the middle, unless that is out of sight.
fn face(ui: &Ui, card: &CardModel, away: f32, tap: Action) -> Option<Element> {
    let full = card_size(ui);
    let room = ui.size.width - safe_area(ui).x();
    let size = full * (1.0 - (1.0 - NEIGHBOUR) * away.abs().min(1.0));
    let x = ((room - size.width) / 2.0 + away * stride(ui)).round();
    let y = ((full.height - size.height) / 2.0).round();
    if x >= room || x + size.width <= 0.0 {
        return None;
    }
    let radius = size.width * CORNER;
    let picture = ui.touchable(ui.picture(&card.image, size, radius)).label(&card.description);
    let place = Rectangle { x, y, width: size.width.ceil(), height: size.height.ceil() };
    let placed = ui.place(picture.highlight(Color::TRANSPARENT, radius).on_tap(tap), place);
    // The edge of a neighbour shows, and it is choosing it that brings it to the middle.
    Some(if away == 0.0 { placed } else { ui.revealed_by(Action::none(), placed) })
}

/// From the middle of one card to the middle of the next.
fn stride(ui: &Ui) -> f32 {
    card_size(ui).width * (1.0 + NEIGHBOUR) / 2.0 + ui.gap(2.0)
}
