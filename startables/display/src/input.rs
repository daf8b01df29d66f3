//! Input as every host reports it. Positions are logical pixels on the screen.

use iced_core::Point;
use sysui_falsing::TouchPhase;
use sysui_toolkit::Key;
use tokio::time::Instant;

#[derive(Clone, Copy)]
pub(crate) enum Input {
    Contact(Contact),
    /// A turn of the wheel, in pixels down the content.
    Wheel(Point, f32),
    Key(Key),
    /// One step of a rotary knob: 1 forwards, or -1 backwards.
    Turn(i32),
}

#[derive(Clone, Copy)]
pub(crate) struct Contact {
    pub pointer: Pointer,
    pub phase: TouchPhase,
    pub position: Point,
    pub time: Instant,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Pointer {
    /// With its main button down.
    Mouse,
    Finger(u64),
}

impl Input {
    pub fn contact(pointer: Pointer, phase: TouchPhase, position: Point) -> Self {
        Self::Contact(Contact { pointer, phase, position, time: Instant::now() })
    }
}

/// A held Enter or Space would go on to press whatever it had opened, and Escape to close it all.
pub(crate) fn repeats(key: Key) -> bool {
    !matches!(key, Key::Enter | Key::Character(' ') | Key::Escape | Key::Menu)
}
