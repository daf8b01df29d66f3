//! Notifications on screen: the two lists, the heads-up and the status bar's icons.

mod cards;
mod heads_up;
mod icons;
mod list;

use std::sync::Arc;

use cards::Cards;
use list::ShadeList;
use sysui_core::Binder;
use sysui_overlay::OverlayMediator;
use sysui_toolkit::{View, ViewBinder, Window, slot};

const NAME: &str = "notifications";

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute_with::<dyn View<slot::ShadeBody>>(NAME, |inject| inject.get::<ShadeList>());
    binder.contribute_with::<dyn OverlayMediator>(NAME, |inject| inject.get::<ShadeList>());
    binder.view(slot::LockScreenBody, NAME, |inject| {
        let cards = Cards::new(inject);
        move |ui| list::on_lock_screen(ui, &cards)
    });
    binder.view(slot::StatusBarStart, NAME, |inject| {
        let cards = Cards::new(inject);
        move |ui| icons::channel_icons(ui, &cards.model(ui.changes()))
    });
    binder.contribute_with::<dyn Window>("heads-up", |inject| {
        Arc::new(heads_up::HeadsUp { cards: Cards::new(inject), theme: inject.get() })
    });
}
