//! The driver that all hosts share: builds a view, feeds it events, and paints what has changed.

use std::{
    rc::Rc,
    task::{Context, Poll},
};

use futures_util::{FutureExt, future::BoxFuture};
use iced_core::{
    Color, Event, Font, Point, Rectangle, Size, clipboard, mouse::Cursor, renderer::Style, window,
};
use iced_graphics::{Viewport, damage};
use iced_renderer::Renderer;
use iced_runtime::{UserInterface, user_interface::Cache};
use iced_tiny_skia::Layer;
use sysui_toolkit::{
    Action,
    host::{Collector, Frame, Message, Tree},
};
use tiny_skia::{Mask, PixmapMut};

use crate::scene::{Scene, Subject};

/// One window, or the whole screen, at one size.
pub(crate) struct Canvas {
    subject: Subject,
    is_probe: bool,
    /// Where it is on the screen.
    pub area: Rectangle,
    scale: f32,
    renderer: Renderer,
    cache: Cache,
    mask: Option<Mask>,
    /// Ends when something that the last frame read changes. `None` while a new frame is due.
    fresh: Option<BoxFuture<'static, ()>>,
}

/// What some pixels were last painted with.
#[derive(Default)]
pub(crate) struct Painted(Option<Vec<Layer>>);

impl Canvas {
    pub fn new(subject: Subject) -> Self {
        let (area, cache) = Default::default();
        Self {
            subject,
            is_probe: false,
            area,
            scale: 1.0,
            renderer: renderer(),
            cache,
            mask: None,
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
            (self.mask, self.fresh) = (None, None);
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
        interface.update(events, cursor, &mut self.renderer, &mut clipboard::Null, &mut actions);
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
        interface.operate(&self.renderer, &mut collector);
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
            &mut self.renderer,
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
            &mut self.renderer,
            &for_iced,
            &Style { text_color: theme.text },
            Cursor::Unavailable,
        );
        self.cache = interface.into_cache();
        if frame.spoiled.get() {
            // The view that panicked is down by now, so this ends.
            (self.renderer, self.cache) = (renderer(), Cache::new());
            return self.record(scene);
        }
        let animates = frame.animates.get();
        self.fresh = (!animates).then(|| frame.changes.take().next().boxed());
        animates
    }

    /// The part of the recorded frame that differs from what `painted` holds, in physical pixels.
    pub fn damage(&mut self, painted: &Painted) -> Option<Rectangle<u32>> {
        let whole = Rectangle::with_size(self.area.size());
        let parts = painted.0.as_ref().map_or(vec![whole], |before| {
            damage::diff(before, self.renderer.layers(), |layer| vec![layer.bounds], Layer::damage)
        });
        // One rectangle, because the renderer repaints a primitive for each rectangle that it touches.
        let merged =
            parts.into_iter().reduce(|merged, part| merged.union(&part))?.intersection(&whole)?
                * self.scale;
        let Size { width, height } = self.pixel_size();
        let (x, y) = (merged.x as u32, merged.y as u32);
        let (right, bottom) =
            ((merged.x + merged.width).ceil() as u32, (merged.y + merged.height).ceil() as u32);
        Some(Rectangle {
            x,
            y,
            width: right.min(width).checked_sub(x)?,
            height: bottom.min(height).checked_sub(y)?,
        })
        .filter(|damage| damage.width > 0 && damage.height > 0)
    }

    /// Brings premultiplied BGRA pixels up to date with the recorded frame.
    pub fn paint(&mut self, pixels: &mut [u8], painted: &mut Painted) {
        let size = self.pixel_size();
        let damage =
            self.damage(painted).map(|damage| Rectangle::<f32>::from(damage) * self.scale.recip());
        self.mask = self.mask.take().or_else(|| Mask::new(size.width, size.height));
        if let (Some(damage), Some(mask), Some(mut pixels)) =
            (damage, &mut self.mask, PixmapMut::from_bytes(pixels, size.width, size.height))
        {
            let viewport = Viewport::with_physical_size(size, self.scale);
            self.renderer.draw(&mut pixels, mask, &viewport, &[damage], Color::TRANSPARENT);
        }
        self.remember(painted);
    }

    pub fn remember(&mut self, painted: &mut Painted) {
        painted.0 = Some(self.renderer.layers().to_vec());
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
                &mut self.renderer,
            ),
        )
    }
}

fn renderer() -> Renderer {
    Renderer::new(Font::with_name("Fira Sans"), 15.into())
}
