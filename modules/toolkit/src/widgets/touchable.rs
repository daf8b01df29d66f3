//! Makes any content take taps, long presses, drags and keys.

use std::sync::Arc;

use iced_core::{
    Border, Color, Event, Point, Rectangle, Renderer as _, Shell, keyboard,
    mouse::{self, Cursor},
    renderer::Quad,
};
use iced_renderer::Renderer;

use super::{Behaviour, wrap, wrapper::is_taken_by_iced};
use crate::{
    Action, Directions, Drag, Element, Interaction, Key, Ui,
    action::{DragTaker, Message, Region},
    tree::{Control, Mark, Role, Value},
};

/// Content that takes input. Whatever lies under it gets no touches; whatever lies around it gets
/// the gestures that it does not take itself. Over the lock screen it gets none that looks accidental.
///
/// One that takes a tap or a long press is a control: keys and screen readers reach it, by the name
/// of its first text unless it has a [`label`](Self::label).
#[must_use]
pub struct Touchable {
    content: Element,
    handlers: Handlers,
}

type KeyHandler = Box<dyn Fn(Key) -> Option<Action>>;

#[derive(Default)]
struct Handlers {
    region: Region,
    down: Option<Action>,
    key: Option<KeyHandler>,
    pressed: Option<Rectangle>,
    highlight: Option<(Color, f32)>,
    /// Its taps are in `region`.
    control: Control,
    is_backdrop: bool,
}

impl Ui {
    /// Content that takes input.
    pub fn touchable(&self, content: impl Into<Element>) -> Touchable {
        let region = Region { is_mirrored: self.is_mirrored, ..Region::default() };
        Touchable {
            content: content.into(),
            handlers: Handlers { region, pressed: self.pressed, ..Handlers::default() },
        }
    }
}

impl Touchable {
    /// Takes one key, and leaves the others.
    #[doc(hidden)]
    pub fn on_press_of(self, wanted: Key, action: Action) -> Self {
        self.on_key(move |key| (key == wanted).then(|| action.clone()))
    }

    /// Names it, for screen readers and tests.
    pub fn label(mut self, label: impl Into<String>) -> Self {
        self.handlers.control.label = Some(label.into());
        self
    }

    /// Says that it is a switch, and whether it is on.
    pub fn switch(self, is_on: bool) -> Self {
        self.being(Role::Switch, Value::Switch(is_on))
    }

    /// Says that it cannot be used just now.
    pub fn disabled(mut self, is_disabled: bool) -> Self {
        self.handlers.control.is_disabled = is_disabled;
        self
    }

    /// Says that it is no control, though it may take taps, as what lies round a dialog does.
    pub fn backdrop(mut self) -> Self {
        self.handlers.is_backdrop = true;
        self
    }

    /// What Enter and a screen reader do, where a finger would swipe. Otherwise they tap.
    pub fn on_activate(mut self, action: impl Into<Action>) -> Self {
        self.handlers.control.activate = Some(action.into());
        self
    }

    /// Makes it a slider at `percent`, which arrow keys and a knob move by whole steps.
    pub fn on_adjust(
        mut self,
        percent: f32,
        handler: impl Fn(i32) -> Action + Send + Sync + 'static,
    ) -> Self {
        self.handlers.control.adjust = Some(Arc::new(handler));
        self.handlers.region.takes_slow_taps = true;
        self.being(Role::Slider, Value::Percent(percent.round() as u8))
    }

    pub(crate) fn being(mut self, role: Role, value: Value) -> Self {
        self.handlers.control.role = role;
        self.handlers.control.value = value;
        self
    }

    /// Acts on a tap or a click. A touch that is held for half a second is none.
    pub fn on_tap(self, action: impl Into<Action>) -> Self {
        let action = action.into();
        self.on_tap_at(move |_| action.clone())
    }

    /// Acts on a tap, given its place within the content: from 0 to 1 on each axis.
    pub fn on_tap_at(mut self, handler: impl Fn(Point) -> Action + Send + Sync + 'static) -> Self {
        self.handlers.region.tap = Some(Arc::new(handler));
        self
    }

    /// Acts on a touch that is held for half a second.
    pub fn on_long_press(mut self, action: impl Into<Action>) -> Self {
        self.handlers.region.long_press = Some(action.into());
        self
    }

    /// Takes the drags that set out in these directions, from their first step to their last.
    pub fn on_drag(
        mut self,
        directions: Directions,
        handler: impl Fn(Drag) -> Action + Send + Sync + 'static,
    ) -> Self {
        let taker = DragTaker { directions, interaction: None, handler: Arc::new(handler) };
        self.handlers.region.drags.push(taker);
        self
    }

    /// Like [`on_drag`](Self::on_drag). Over the lock screen, a drag that does not pass as this
    /// `interaction` ends with [`Cancel`](crate::DragPhase::Cancel).
    pub fn on_swipe(
        mut self,
        directions: Directions,
        interaction: Interaction,
        handler: impl Fn(Drag) -> Action + Send + Sync + 'static,
    ) -> Self {
        let interaction = Some(interaction);
        let taker = DragTaker { directions, interaction, handler: Arc::new(handler) };
        self.handlers.region.drags.push(taker);
        self
    }

    /// Keeps the touches on it out of every record, because their places may spell a PIN.
    pub fn secret(mut self) -> Self {
        self.handlers.region.is_secret = true;
        self.handlers.region.takes_slow_taps = true;
        self
    }

    /// Acts as soon as a touch comes down, whatever becomes of it.
    pub fn on_down(mut self, action: impl Into<Action>) -> Self {
        self.handlers.down = Some(action.into());
        self
    }

    /// Takes the keys for which `handler` has an action, unless something inside has taken them.
    pub fn on_key(mut self, handler: impl Fn(Key) -> Option<Action> + 'static) -> Self {
        self.handlers.key = Some(Box::new(handler));
        self
    }

    /// Tints the content with `color`, in a shape with this corner radius, while it is pressed.
    pub fn highlight(mut self, color: Color, radius: f32) -> Self {
        self.handlers.highlight = Some((color.scale_alpha(0.16), radius));
        self
    }
}

impl From<Touchable> for Element {
    fn from(Touchable { content, handlers }: Touchable) -> Self {
        wrap(content, handlers)
    }
}

impl Behaviour for Handlers {
    fn mark(&self) -> Option<Mark> {
        let control = Control {
            region: self.region.clone(),
            radius: self.highlight.map(|(_, radius)| radius),
            ..self.control.clone()
        };
        let is_control =
            control.takes_touches() || control.activate.is_some() || control.adjust.is_some();
        Some(if is_control && !self.is_backdrop {
            Mark::Control(Box::new(control))
        } else {
            Mark::Opaque
        })
    }

    fn draw(
        &self,
        renderer: &mut Renderer,
        bounds: Rectangle,
        viewport: Rectangle,
        content: impl FnOnce(&mut Renderer, Rectangle),
    ) {
        content(renderer, viewport);
        if let Some((color, radius)) = self.highlight.filter(|_| self.pressed == Some(bounds)) {
            renderer.fill_quad(
                Quad { bounds, border: Border::default().rounded(radius), ..Quad::default() },
                color,
            );
        }
    }

    fn update(
        &self,
        event: &Event,
        bounds: Rectangle,
        cursor: Cursor,
        shell: &mut Shell<'_, Action>,
        content: impl FnOnce(Cursor, &mut Shell<'_, Action>),
    ) {
        content(cursor, shell);
        if is_taken_by_iced(shell) {
            return;
        }
        match event {
            Event::Mouse(mouse::Event::ButtonPressed(_)) if cursor.is_over(bounds) => {
                self.down.iter().for_each(|action| shell.publish(action.clone()));
                shell.publish(Action(Message::Touched(
                    Region { bounds, ..self.region.clone() }.into(),
                )));
                shell.capture_event();
            }
            Event::Keyboard(keyboard::Event::KeyPressed { key, modifiers, .. })
                if !shell.is_event_captured() =>
            {
                if let Some(action) = Key::from_iced(key, *modifiers)
                    .map(|key| if self.region.is_mirrored { key.mirrored() } else { key })
                    .zip(self.key.as_ref())
                    .and_then(|(key, handler)| handler(key))
                {
                    shell.publish(action);
                    shell.capture_event();
                }
            }
            _ => {}
        }
    }
}
