//! The list in the shade, and the one on the lock screen. Neither builds more than a screenful.

use sysui_core::{Changes, Publish, binding};
use sysui_overlay::{Overlay, OverlayMediator};
use sysui_shade::SHADE_VIEW;
use sysui_toolkit::{
    Alignment, Element,
    Length::Fill,
    Padding, Scroll, Ui, View,
    kit::{nothing, placeholder},
    slot,
    widget::{Column, column, container, row},
};

use super::cards::{Cards, Form, Row, compact_height, link};
use crate::{ListedNotification, NotificationsModel};

/// With more, the cards are compact, so that only those in sight need be built.
const MOST_FULL: usize = 6;
/// The lock screen's height for each card: most of it belongs to the clock and the swipe.
const HEIGHT_PER_LOCKED_CARD: f32 = 220.0;

pub(super) struct ShadeList {
    cards: Cards,
    scroll: Scroll,
    opened_scroll: Scroll,
}
binding!(ShadeList = |inject| ShadeList::new(Cards::new(inject)), in SysUi);

/// The shade always opens on the top of the list.
impl OverlayMediator for ShadeList {
    fn mediate(&self, overlay: &dyn Overlay, changes: &Changes) {
        if !changes.read(&overlay.model()).shows(SHADE_VIEW) {
            self.cards.opened.publish(None);
            self.cards.opened_group.publish(None);
            self.scroll.reset();
        }
    }
}

impl ShadeList {
    fn new(cards: Cards) -> Self {
        Self { cards, scroll: Scroll::default(), opened_scroll: Scroll::default() }
    }

    fn list(&self, ui: &Ui, model: &NotificationsModel) -> Element {
        let all = &model.notifications;
        let opened = ui.read(&self.cards.opened.subscribe()).filter(|_| !model.concealed);
        let opened_group = ui.read(&self.cards.opened_group.subscribe());
        let rows = Row::all(all, opened_group.as_deref().filter(|_| !model.concealed));
        let card = |row: &Row, unopened| match row {
            _ if model.concealed => self.cards.locked_row(ui, row),
            Row::Group { members, is_open } => self.cards.group(ui, members, *is_open),
            Row::Single(listed) if opened == Some(listed.id) => {
                self.cards.card(ui, listed, Form::Opened)
            }
            Row::Single(listed) => self.cards.card(ui, listed, unopened),
        };
        // Concealed cards are cheap, and one that rings is taller than they are.
        let has_ringing_card = model.concealed && all.iter().any(ListedNotification::is_ringing);
        if rows.len() <= MOST_FULL || has_ringing_card {
            let cards = Column::with_children(rows.iter().map(|row| card(row, Form::Full)));
            return ui.scroll(&self.scroll, cards.spacing(ui.gap(1.0)));
        }
        if let Some(listed) = all.iter().find(|listed| Some(listed.id) == opened) {
            return ui
                .scroll(&self.opened_scroll, column![self.cards.card(ui, listed, Form::Opened)]);
        }
        self.opened_scroll.reset();
        let height = compact_height(&ui.theme) + ui.gap(1.0);
        ui.list(&self.scroll, rows.len(), height, |at| card(&rows[at], Form::Compact))
    }
}

impl View<slot::ShadeBody> for ShadeList {
    fn view(&self, ui: &Ui) -> Element {
        let model = self.cards.model(ui.changes());
        if model.notifications.is_empty() {
            return placeholder(ui, "bell", &ui.text.text("notifications-empty"), None);
        }
        let clear = link(ui, &ui.text.text("notifications-clear")).on_tap(self.cards.dismiss_all());
        let heading = row![
            container(count(ui, model.notifications.len())).width(Fill),
            container(clear).max_width(ui.size.width / 2.5)
        ];
        let heading = heading.padding(Padding::ZERO.left(12)).align_y(Alignment::Center);
        column![heading, self.list(ui, &model)].into()
    }
}

fn count(ui: &Ui, count: usize) -> Element {
    ui.label(ui.text.format("notifications-count", [("count", count.into())]))
        .own()
        .muted()
        .fitted()
        .into()
}

/// It does not scroll, which leaves every upward swipe to unlock.
pub(super) fn on_lock_screen(ui: &Ui, cards: &Cards) -> Element {
    let NotificationsModel { notifications: mut all, heads_up, .. } = cards.model(ui.changes());
    all.retain(|listed| listed.is_prominent() && Some(listed.id) != heads_up);
    if all.is_empty() {
        return nothing();
    }
    let rows = Row::all(&all, None);
    let first = |shown: usize| {
        let shown_cards = rows.iter().take(shown).map(|row| cards.locked_row(ui, row));
        let total = (all.len() > shown).then(|| count(ui, all.len()));
        Column::with_children(shown_cards)
            .extend(total)
            .spacing(ui.gap(1.0))
            .align_x(Alignment::Center)
            .into()
    };
    let most = ((ui.size.height / HEIGHT_PER_LOCKED_CARD) as usize).clamp(1, rows.len());
    ui.first_low_enough((0..=most).rev().map(first).chain([nothing()]))
}
