//! A finger that moves across a widget.

use iced_core::{Point, Vector};

bitflags::bitflags! {
    /// The ways in which a drag may set out.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub struct Directions: u8 {
        /// Up the screen.
        const UP = 1;
        /// Down the screen.
        const DOWN = 2;
        /// To the left.
        const LEFT = 4;
        /// To the right.
        const RIGHT = 8;
        /// Up or down.
        const VERTICAL = 3;
        /// Left or right.
        const HORIZONTAL = 12;
    }
}

/// One step of a drag.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Drag {
    /// Whether it goes on.
    pub phase: DragPhase,
    /// From where the finger came down to where it is.
    pub travel: Vector,
    /// In pixels a second.
    pub velocity: Vector,
    /// Where the finger is within the widget: from 0 to 1 on each axis.
    pub fraction: Point,
}

impl Drag {
    /// For a host, which makes drags out of a finger's movements.
    #[doc(hidden)]
    pub fn new(phase: DragPhase, travel: Vector, velocity: Vector, fraction: Point) -> Self {
        Self { phase, travel, velocity, fraction }
    }
}

/// Whether a [`Drag`] goes on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DragPhase {
    /// The finger has moved.
    Move,
    /// The finger has lifted.
    End,
    /// The touch was lost. Whatever followed the finger should go back.
    Cancel,
}
