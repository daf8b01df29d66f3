//! The shade on screen, and the two ways to bring it there: a button and a drag.

mod sheet;

use std::sync::Arc;

use shaku::{Component, Interface};
use sysui_core::Binder;
use sysui_overlay::view::{drag_panel, slide_panel};
use sysui_toolkit::{
    Directions, Element, Interaction, Size, Touchable, Ui, View, ViewBinder,
    kit::{navigation_button, nothing},
    slot::{self, PullDown},
};

use crate::{SHADE_VIEW, Shade};

/// The shade's place for Quick Settings. Unlike a plain view, it decides how the body is laid out.
pub trait ShadePane: Interface {
    /// What it shows within `room`, which is all under the header. `has_body` says if it is shared.
    fn view(&self, ui: &Ui, room: Size, has_body: bool) -> Option<Pane>;
}

/// What a [`ShadePane`] shows, and where.
pub enum Pane {
    /// Above the body.
    Above(Element),
    /// Beside the body.
    Beside(Element),
    /// In place of the header and the body.
    Alone(Element),
}

pub(crate) fn contribute(binder: &mut Binder) {
    binder.bind::<PullShade>();
    binder.contribute_with::<dyn View<slot::Overlay>>(SHADE_VIEW, |inject| {
        Arc::new(sheet::Sheet::new(inject))
    });
    binder.view(slot::NavigationBar, SHADE_VIEW, |inject| {
        let shade = inject.get();
        move |ui| toggle_button(ui, &shade)
    });
}

fn toggle_button(ui: &Ui, shade: &Arc<Shade>) -> Element {
    if !shade.may_open(ui.changes()) {
        return nothing();
    }
    let shade = shade.clone();
    navigation_button(ui, "sliders-horizontal")
        .label(ui.text.text("shade-toggle"))
        .on_tap(async move { shade.toggle() })
        .into()
}

#[derive(Component)]
#[shaku(interface = PullDown)]
struct PullShade {
    #[shaku(inject)]
    shade: Arc<Shade>,
}

impl PullDown for PullShade {
    fn attach(&self, ui: &Ui, handle: Touchable) -> Touchable {
        if !self.shade.may_open(ui.changes()) {
            return handle;
        }
        handle.on_swipe(Directions::DOWN, Interaction::QuickSettings, drag_panel(&self.shade.panel))
    }

    fn attach_with_keys(&self, ui: &Ui, handle: Touchable) -> Touchable {
        if !self.shade.may_open(ui.changes()) {
            return handle;
        }
        let open = slide_panel(&self.shade.panel, true);
        self.attach(ui, handle).label(ui.text.text("shade-open")).on_activate(open)
    }
}
