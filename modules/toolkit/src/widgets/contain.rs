//! Keeps one view's panic from reaching the others.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    rc::Rc,
};

use iced_core::{
    Event, Rectangle, Shell,
    layout::{Limits, Node},
    mouse::Cursor,
};
use iced_renderer::Renderer;
use sysui_core::text::panic_message;

use super::{Behaviour, wrap};
use crate::{Action, Element, Ui, ui::Frame};

impl Ui {
    /// Builds a view. If it panics, now or while it is laid out, drawn or touched, `report` hears why.
    #[doc(hidden)]
    pub fn contain(
        &self,
        view: impl FnOnce() -> Element,
        report: impl Fn(&str) + 'static,
    ) -> Element {
        let guard = Contain { report, frame: self.frame.clone() };
        match guard.attempt(view) {
            Some(content) => wrap(content, guard),
            None => iced_widget::space().into(),
        }
    }
}

struct Contain<Report> {
    report: Report,
    frame: Rc<Frame>,
}

impl<Report: Fn(&str)> Contain<Report> {
    fn attempt<T>(&self, work: impl FnOnce() -> T) -> Option<T> {
        let report = |payload: Box<_>| {
            self.frame.spoiled.set(true);
            (self.report)(&format!("it panicked: {}", panic_message(&*payload)));
        };
        catch_unwind(AssertUnwindSafe(work)).map_err(report).ok()
    }
}

impl<Report: Fn(&str) + 'static> Behaviour for Contain<Report> {
    fn layout(&self, limits: &Limits, content: impl FnOnce(&Limits) -> Node) -> Node {
        self.attempt(|| content(limits))
            .map(|node| Node::with_children(node.size(), vec![node]))
            .unwrap_or_default()
    }

    fn draw(
        &self,
        renderer: &mut Renderer,
        _: Rectangle,
        viewport: Rectangle,
        content: impl FnOnce(&mut Renderer, Rectangle),
    ) {
        self.attempt(|| content(renderer, viewport));
    }

    fn operate(&self, content: impl FnOnce()) {
        self.attempt(content);
    }

    fn update(
        &self,
        _: &Event,
        _: Rectangle,
        cursor: Cursor,
        shell: &mut Shell<'_, Action>,
        content: impl FnOnce(Cursor, &mut Shell<'_, Action>),
    ) {
        self.attempt(|| content(cursor, shell));
    }
}
