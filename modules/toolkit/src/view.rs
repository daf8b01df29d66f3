//! What a view implements, and how a screen gathers the views of its slots.

use std::sync::Arc;

use shaku::Interface;
use sysui_core::{Binder, Injector, SysUi};

use crate::{Element, Ui};

/// Draws one part of a screen. `Slot`, one of the types in [`slot`](crate::slot), says where it goes.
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
pub struct Views<Slot>(Vec<(String, Arc<dyn View<Slot>>)>);

impl<Slot: 'static> Views<Slot> {
    /// Injects every view of the slot.
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self(inject.members())
    }

    /// Whether nothing has been contributed.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// What the views show, leaving out those that show [nothing](crate::kit::nothing).
    pub fn draw(&self, ui: &Ui) -> Vec<Element> {
        let elements = self.0.iter().map(|(_, view)| view.view(ui));
        elements.filter(|element| !element.as_widget().size_hint().is_void()).collect()
    }
}
