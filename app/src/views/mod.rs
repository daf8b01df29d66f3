//! The shell's screens. A view is a function of view models; it is never injected into anything.

pub(crate) mod bars;
pub(crate) mod climate;
pub(crate) mod controls;
pub(crate) mod dialog;
mod floating;
pub(crate) mod keyguard;
pub mod kit;
pub(crate) mod legal_notice;
pub(crate) mod notifications;
pub(crate) mod overlay;
pub(crate) mod rear_view;
pub(crate) mod shade;
pub mod slot;
pub(crate) mod stand_ins;
pub(crate) mod status_icons;
pub(crate) mod user_switcher;
pub(crate) mod volume;
pub(crate) mod wallet;

use std::sync::Arc;

use shaku::Interface;
use sysui_core::{Binder, Injector, SysUi};
pub use sysui_display::{
    Action, Alignment, Border, Color, Directions, Drag, DragPhase, Element, Host, Key, Label,
    Length, Outputs, Padding, Palette, Point, Rectangle, Scroll, Size, Theme, Touchable, Ui,
    Vector, Window, widget,
};

/// Draws one part of a screen. `Slot`, one of the types in [`slot`], says where it goes.
pub trait View<Slot>: Interface {
    /// What it shows now. It is asked again when anything that it read through `ui` changes.
    fn view(&self, ui: &Ui) -> Element;
}

impl<Slot, F: Fn(&Ui) -> Element + Interface> View<Slot> for F {
    fn view(&self, ui: &Ui) -> Element {
        self(ui)
    }
}

/// Lets a module contribute a view as a function.
pub trait ViewBinder {
    /// Adds a view to a slot. `build` injects what the view needs, and returns the view function.
    fn view<Slot: 'static, F: Fn(&Ui) -> Element + Interface>(
        &mut self,
        slot: Slot,
        name: &str,
        build: impl Fn(&Injector<SysUi>) -> F + Interface,
    );
}

impl ViewBinder for Binder {
    #[track_caller]
    fn view<Slot: 'static, F: Fn(&Ui) -> Element + Interface>(
        &mut self,
        _slot: Slot,
        name: &str,
        build: impl Fn(&Injector<SysUi>) -> F + Interface,
    ) {
        self.contribute_with::<dyn View<Slot>>(name, move |inject| Arc::new(build(inject)));
    }
}

/// The views of one slot, in the order they were contributed.
pub(crate) type Views<Slot> = Vec<Arc<dyn View<Slot>>>;

pub(crate) fn views<Slot: 'static>(inject: &Injector<SysUi>) -> Views<Slot> {
    inject.members().into_iter().map(|(_, view)| view).collect()
}

/// What the views show, leaving out those that show [nothing](kit::nothing).
pub(crate) fn each<'a, Slot: 'static>(
    views: &'a Views<Slot>,
    ui: &'a Ui,
) -> impl Iterator<Item = Element> + 'a {
    views
        .iter()
        .map(|view| view.view(ui))
        .filter(|element| !element.as_widget().size_hint().is_void())
}
