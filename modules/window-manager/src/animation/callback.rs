//! The tree of callbacks through which a window follows its insets.

use std::{sync::Arc, time::Duration};

use crate::{InsetTypes, Insets, InsetsError, WindowInsets};

/// One animation, at one frame.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct InsetsAnimation {
    /// What it moves. No two running animations share a type.
    pub types: InsetTypes,
    /// How long it takes, or `None` while a controller drives it.
    pub duration: Option<Duration>,
    /// How far along it is, from 0 to 1.
    pub fraction: f32,
    /// The fraction after easing.
    pub interpolated_fraction: f32,
    /// The opacity of what it moves.
    pub alpha: f32,
}

/// The insets that an animation moves between.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Bounds {
    /// With its types hidden.
    pub lower: Insets,
    /// With its types shown.
    pub upper: Insets,
}

impl Bounds {
    /// The bounds for a child that lies this far inside. It errs for a negative amount.
    pub fn inset(self, by: Insets) -> Result<Self, InsetsError> {
        by.require_not_negative()?;
        Ok(Self { lower: self.lower.less(by), upper: self.upper.less(by) })
    }
}

/// Whether the callbacks below one hear of animations.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum DispatchMode {
    /// They get only `on_apply`.
    Stop,
    /// They get everything, after this one.
    ContinueOnSubtree,
}

/// Hears of a window's insets. An animation calls prepare, apply, start, progress and end, in order.
///
/// A callback may call the window manager, but other threads wait until it returns. One that
/// panics is dropped along with its tree.
pub trait InsetsCallback: Send + Sync {
    /// Whether the children hear of animations.
    fn dispatch_mode(&self) -> DispatchMode {
        DispatchMode::ContinueOnSubtree
    }

    /// An animation is about to begin. The old layout is still in place.
    fn on_prepare(&self, _animation: &InsetsAnimation) {}

    /// The insets as they will be once every animation is over, at first and on each change.
    ///
    /// The children get what it returns, unless that is consumed.
    fn on_apply(&self, insets: WindowInsets) -> WindowInsets {
        insets
    }

    /// The animation's first frame is next. The children get the bounds that it returns.
    fn on_start(&self, _animation: &InsetsAnimation, bounds: Bounds) -> Bounds {
        bounds
    }

    /// One frame of all started animations. The children get the insets that it returns.
    fn on_progress(&self, insets: WindowInsets, _running: &[InsetsAnimation]) -> WindowInsets {
        insets
    }

    /// The animation has finished or was cancelled, perhaps before it started.
    fn on_end(&self, _animation: &InsetsAnimation) {}
}

/// A callback and those below it, arranged as a window's views are.
#[derive(Clone)]
pub struct CallbackTree {
    callback: Arc<dyn InsetsCallback>,
    children: Vec<CallbackTree>,
}

impl CallbackTree {
    /// A tree of one callback.
    pub fn new(callback: impl InsetsCallback + 'static) -> Self {
        Self { callback: Arc::new(callback), children: Vec::new() }
    }

    /// Adds a subtree after the others.
    pub fn child(mut self, child: Self) -> Self {
        self.children.push(child);
        self
    }

    pub(super) fn apply(&self, insets: WindowInsets) {
        let insets = self.callback.on_apply(insets);
        if !insets.is_consumed() {
            self.children.iter().for_each(|child| child.apply(insets.clone()));
        }
    }

    /// Calls parents before children, and hands each child what its parent returned.
    pub(super) fn dispatch<T: Clone>(&self, value: T, call: &impl Fn(&dyn InsetsCallback, T) -> T) {
        let value = call(&*self.callback, value);
        if self.callback.dispatch_mode() == DispatchMode::ContinueOnSubtree {
            self.children.iter().for_each(|child| child.dispatch(value.clone(), call));
        }
    }
}
