//! Rectangles and their sides, in logical pixels.

use std::fmt;

use serde::{Deserialize, Serialize};

/// One side of a rectangle.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Side {
    Left,
    Top,
    Right,
    Bottom,
}

impl Side {
    pub(crate) const ALL: [Self; 4] = [Self::Left, Self::Top, Self::Right, Self::Bottom];
}

bitflags::bitflags! {
    /// A set of sides.
    #[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
    pub struct Sides: u8 {
        /// The left side.
        const LEFT = 1;
        /// The top side.
        const TOP = 2;
        /// The right side.
        const RIGHT = 4;
        /// The bottom side.
        const BOTTOM = 8;
    }
}

impl From<Side> for Sides {
    fn from(side: Side) -> Self {
        Self::from_bits_truncate(1 << side as u8)
    }
}

/// A distance inwards from each side.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct Insets {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Insets {
    /// No distance on any side.
    pub const NONE: Self = Self::new(0, 0, 0, 0);

    /// Insets with these sides.
    pub const fn new(left: i32, top: i32, right: i32, bottom: i32) -> Self {
        Self { left, top, right, bottom }
    }

    /// Insets of `amount` on one side only.
    pub fn on(side: Side, amount: i32) -> Self {
        Self::from_fn(|it| if it == side { amount } else { 0 })
    }

    /// The distance on one side.
    pub fn side(self, side: Side) -> i32 {
        [self.left, self.top, self.right, self.bottom][side as usize]
    }

    /// The larger distance on each side.
    pub fn max(self, other: Self) -> Self {
        Self::from_fn(|side| self.side(side).max(other.side(side)))
    }

    pub(crate) fn from_fn(amount: impl Fn(Side) -> i32) -> Self {
        let [left, top, right, bottom] = Side::ALL.map(amount);
        Self { left, top, right, bottom }
    }

    /// What remains once `amounts` is taken off.
    pub(crate) fn less(self, amounts: Self) -> Self {
        Self::from_fn(|side| self.side(side).saturating_sub(amounts.side(side)).max(0))
    }
}

impl fmt::Display for Insets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {}, {}, {})", self.left, self.top, self.right, self.bottom)
    }
}

/// A rectangle that includes its left and top edges, and not the other two.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[expect(missing_docs, reason = "the names say it all")]
pub struct Rect {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Rect {
    /// A rectangle with these edges.
    pub const fn new(left: i32, top: i32, right: i32, bottom: i32) -> Self {
        Self { left, top, right, bottom }
    }

    /// From left to right.
    pub fn width(self) -> i32 {
        self.right.saturating_sub(self.left)
    }

    /// From top to bottom.
    pub fn height(self) -> i32 {
        self.bottom.saturating_sub(self.top)
    }

    /// Whether it has no area.
    pub fn is_empty(self) -> bool {
        self.width() <= 0 || self.height() <= 0
    }

    /// Whether the point is inside.
    pub fn contains(self, x: i32, y: i32) -> bool {
        (self.left..self.right).contains(&x) && (self.top..self.bottom).contains(&y)
    }

    /// The same rectangle, moved.
    pub fn offset(self, x: i32, y: i32) -> Self {
        let [left, right] = [self.left, self.right].map(|edge| edge.saturating_add(x));
        let [top, bottom] = [self.top, self.bottom].map(|edge| edge.saturating_add(y));
        Self { left, top, right, bottom }
    }

    /// What lies within the insets. It is empty if they meet.
    pub fn inset(self, by: Insets) -> Self {
        let left = self.left.saturating_add(by.left).min(self.right);
        let top = self.top.saturating_add(by.top).min(self.bottom);
        let right = self.right.saturating_sub(by.right).max(left);
        Self { left, top, right, bottom: self.bottom.saturating_sub(by.bottom).max(top) }
    }

    /// The area that both cover, if there is any.
    pub fn intersection(self, other: Self) -> Option<Self> {
        let (left, top) = (self.left.max(other.left), self.top.max(other.top));
        let (right, bottom) = (self.right.min(other.right), self.bottom.min(other.bottom));
        Some(Self { left, top, right, bottom }).filter(|shared| !shared.is_empty())
    }

    /// Its extent when measured inwards from `side`.
    pub(crate) fn thickness(self, side: Side) -> i32 {
        match side {
            Side::Left | Side::Right => self.width(),
            Side::Top | Side::Bottom => self.height(),
        }
    }

    /// How far inside this rectangle each edge of `inner` is.
    pub(crate) fn margins(self, inner: Self) -> Insets {
        let (right, bottom) = (self.right - inner.right, self.bottom - inner.bottom);
        Insets::new(inner.left - self.left, inner.top - self.top, right, bottom)
    }
}

impl fmt::Display for Rect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{} at ({}, {})", self.width(), self.height(), self.left, self.top)
    }
}
