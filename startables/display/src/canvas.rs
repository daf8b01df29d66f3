//! The driver that all hosts share: builds a view, feeds it events, and paints what has changed.

use std::{
    rc::Rc,
    task::{Context, Poll, Waker},
};

use futures_util::{FutureExt, future::BoxFuture};
use iced_core::{Event, Point, Rectangle, Size, clipboard, mouse::Cursor, renderer::Style, window};
use iced_renderer::Renderer;
use iced_runtime::{UserInterface, user_interface::Cache};
use sysui_painter::{Painted, Painter};
use sysui_toolkit::{
    Action,
    host::{Collector, Frame, Message, Tree},
};

use crate::scene::{Scene, Subject};

/// One window, or the whole screen, at one size.
pub(crate) struct Canvas {
    subject: Subject,
    is_probe: bool,
    /// Where it is on the screen.
    pub area: Rectangle,
    scale: f32,
    /// It holds the frame that was recorded last.
    pub painter: Painter,
    cache: Cache,
    /// Ends when something that the last frame read changes. `None` while a new frame is due.
    fresh: Option<BoxFuture<'static, ()>>,
}

impl Canvas {
    pub fn new(subject: Subject) -> Self {
        Self {
            subject,
            is_probe: false,
            area: Rectangle::default(),
            scale: 1.0,
            painter: Painter::default(),
            cache: Cache::new(),
            fresh: None,
        }
    }

    /// The whole screen, for its tree. It draws no text.
    pub fn probe() -> Self {
        Self { is_probe: true, ..Self::new(Subject::Screen) }
    }

    /// Takes the main screen's size and scale.
    pub fn fill_screen(&mut self, scene: &Scene) {
        let screen = scene.lifecycle.configuration().borrow().clone();
        self.resize(Size::new(screen.width as f32, screen.height as f32), screen.scale);
    }

    pub fn subject(&self) -> &Subject {
        &self.subject
    }

    pub fn set_subject(&mut self, subject: Subject) {
        if self.subject != subject {
            *self = Self::new(subject);
        }
    }

    /// Returns whether that changes the size in physical pixels.
    pub fn resize(&mut self, size: Size, scale: f32) -> bool {
        let differs = (self.area.size(), self.scale) != (size, scale);
        if differs {
            (self.area.width, self.area.height, self.scale) = (size.width, size.height, scale);
            self.fresh = None;
        }
        differs
    }

    pub fn pixel_size(&self) -> Size<u32> {
        let pixels = |length: f32| ((length * self.scale).round() as u32).max(1);
        Size::new(pixels(self.area.width), pixels(self.area.height))
    }

    pub fn is_stale(&self) -> bool {
        self.fresh.is_none()
    }

    /// Like [`is_stale`](Self::is_stale), but it also looks for a change that nobody has waited for.
    pub fn has_changed(&mut self) -> bool {
        _ = self.poll_change(&mut Context::from_waker(Waker::noop()));
        self.is_stale()
    }

    pub fn go_stale(&mut self) {
        self.fresh = None;
    }

    /// Ready once, at the moment that the last frame goes out of date.
    pub fn poll_change(&mut self, context: &mut Context<'_>) -> Poll<()> {
        let change = self.fresh.as_mut().map_or(Poll::Pending, |fresh| fresh.poll_unpin(context));
        change.map(|()| self.fresh = None)
    }

    /// Gives the view some events with the pointer at a place on the screen, and returns its actions.
    pub fn feed(&mut self, scene: &Scene, events: &[Event], pointer: Option<Point>) -> Vec<Action> {
        let cursor = pointer.map_or(Cursor::Unavailable, |at| {
            Cursor::Available(Point::ORIGIN + (at - self.area.position()))
        });
        let (_, mut interface) = self.build(scene);
        let mut actions = Vec::new();
        interface.update(
            events,
            cursor,
            &mut self.painter.renderer,
            &mut clipboard::Null,
            &mut actions,
        );
        (self.cache, self.fresh) = (interface.into_cache(), None);
        for Action(message) in &mut actions {
            if let Message::Touched(region) = message {
                region.bounds = region.bounds + (self.area.position() - Point::ORIGIN);
            }
        }
        actions
    }

    /// The tree of the next frame. The canvas stays stale if that is part of an animation.
    pub fn inspect(&mut self, scene: &Scene) -> Tree {
        let (frame, mut interface) = self.build(scene);
        let mut collector = Collector::default();
        interface.operate(&self.painter.renderer, &mut collector);
        self.cache = interface.into_cache();
        self.fresh = (!frame.animates.get()).then(|| frame.changes.take().next().boxed());
        // A walk that a panic has cut short no longer knows what covers what.
        if frame.spoiled.get() { Tree::default() } else { collector.finish() }
    }

    /// Works out the next frame. Returns whether it is part of an animation.
    pub fn record(&mut self, scene: &Scene) -> bool {
        let (frame, mut interface) = self.build(scene);
        let redraw = [Event::Window(window::Event::RedrawRequested(std::time::Instant::now()))];
        interface.update(
            &redraw,
            Cursor::Unavailable,
            &mut self.painter.renderer,
            &mut clipboard::Null,
            &mut Vec::new(),
        );
        let theme = scene.ui(&frame, self.area, self.scale).theme.colors;
        let for_iced = if theme.text.relative_luminance() > 0.5 {
            iced_core::Theme::Dark
        } else {
            iced_core::Theme::Light
        };
        interface.draw(
            &mut self.painter.renderer,
            &for_iced,
            &Style { text_color: theme.text },
            Cursor::Unavailable,
        );
        self.cache = interface.into_cache();
        if frame.spoiled.get() {
            // The view that panicked is down by now, so this ends.
            (self.painter, self.cache) = Default::default();
            return self.record(scene);
        }
        self.painter.finish_frame(self.pixel_size(), self.scale);
        let animates = frame.animates.get();
        self.fresh = (!animates).then(|| frame.changes.take().next().boxed());
        animates
    }

    /// The next frame, as premultiplied BGRA pixels.
    pub fn picture(&mut self, scene: &Scene) -> Vec<u8> {
        let Size { width, height } = self.pixel_size();
        let mut pixels = vec![0; (width * height * 4) as usize];
        self.record(scene);
        self.painter.paint(&mut pixels, &mut Painted::blank());
        pixels
    }

    fn build(
        &mut self,
        scene: &Scene,
    ) -> (Rc<Frame>, UserInterface<'static, Action, iced_core::Theme, Renderer>) {
        let frame = Rc::new(Frame { is_inspected: self.is_probe, ..Frame::default() });
        let ui = scene.ui(&frame, self.area, self.scale);
        let view = scene.view(&ui, &self.subject);
        (
            frame,
            UserInterface::build(
                view,
                self.area.size(),
                std::mem::take(&mut self.cache),
                &mut self.painter.renderer,
            ),
        )
    }
}
