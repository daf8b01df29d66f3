//! The button in the navigation bar.

use std::sync::Arc;

use sysui_core::Binder;
use sysui_toolkit::{
    Element, Ui, ViewBinder,
    kit::{navigation_button, nothing},
    slot,
};

use crate::KeyboardSwitch;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.view(slot::NavigationBar, "keyboard", |inject| {
        let switch = inject.get();
        move |ui| button(ui, &switch)
    });
}

fn button(ui: &Ui, switch: &Arc<KeyboardSwitch>) -> Element {
    if !switch.is_offered(ui.changes()) {
        return nothing();
    }
    let is_shown = switch.is_shown(ui.changes());
    let switch = switch.clone();
    navigation_button(ui, if is_shown { "keyboard-off" } else { "keyboard" })
        .label(ui.text.text("navigation-keyboard"))
        .switch(is_shown)
        .on_tap(async move { switch.set_shown(!is_shown).await })
        .into()
}
