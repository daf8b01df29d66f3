//! What a view implements, and how a screen gathers the views of its slots.

use std::sync::Arc;

use shaku::Interface;
use sysui_core::{Binder, Injector, Members, SysUi};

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

    /// Like [`view`](Self::view), in the place of the slot's view with this name.
    fn replace_view<Slot: 'static, F: Fn(&Ui) -> Element + Interface>(
        &mut self,
        slot: Slot,
        name: &str,
        build: impl Fn(&Injector<SysUi>) -> F + Interface,
    );

    /// Draws the face of a `ListedTile` or a `ListedNotification`. The shell keeps its gestures.
    ///
    /// `name` is a tile's spec, a notification's channel, or `*` for all the others.
    fn item_view<Item: 'static, F: Fn(&Ui, &Item) -> Element + Interface>(
        &mut self,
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

    #[track_caller]
    fn replace_view<Slot: 'static, F: Fn(&Ui) -> Element + Interface>(
        &mut self,
        _slot: Slot,
        name: &str,
        build: impl Fn(&Injector<SysUi>) -> F + Interface,
    ) {
        self.replace_with::<dyn View<Slot>>(name, move |inject| Arc::new(build(inject)));
    }

    #[track_caller]
    fn item_view<Item: 'static, F: Fn(&Ui, &Item) -> Element + Interface>(
        &mut self,
        name: &str,
        build: impl Fn(&Injector<SysUi>) -> F + Interface,
    ) {
        self.contribute_with::<dyn ItemView<Item>>(name, move |inject| Arc::new(build(inject)));
    }
}

/// The views of one slot, in the order they were contributed.
pub struct Views<Slot: 'static>(Arc<Members<dyn View<Slot>>>);

impl<Slot> Views<Slot> {
    /// Injects every view of the slot.
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self(inject.get())
    }

    /// Whether nothing has been contributed.
    pub fn is_empty(&self) -> bool {
        self.0.all().next().is_none()
    }

    /// What the ready views show, leaving out those that show [nothing](crate::kit::nothing).
    pub fn draw(&self, ui: &Ui) -> Vec<Element> {
        let elements = self.0.ready(ui.changes()).into_iter().map(|(_, view)| view.view(ui));
        elements.filter(|element| !element.as_widget().size_hint().is_void()).collect()
    }
}

trait ItemView<Item>: Fn(&Ui, &Item) -> Element + Interface {}

impl<Item, F: Fn(&Ui, &Item) -> Element + Interface> ItemView<Item> for F {}

/// A product's own faces for one kind of item.
#[derive(Clone)]
pub struct ItemViews<Item: 'static>(Arc<Members<dyn ItemView<Item>>>);

impl<Item> ItemViews<Item> {
    /// Injects every one of them.
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self(inject.get())
    }

    /// `None` if the item is to have the built-in face.
    pub fn draw(&self, ui: &Ui, name: &str, item: &Item) -> Option<Element> {
        let view = [name, "*"].iter().find_map(|name| self.0.get(name, ui.changes()))?;
        Some(view(ui, item))
    }
}
