//! Moves the bars and the keyboard, and tells those who follow them.

mod built_in;
mod callback;
mod control;
mod control_state;
mod engine;
mod running;
mod steps;

pub use built_in::{BarBehavior, ease};
pub use callback::{Bounds, CallbackTree, DispatchMode, InsetsAnimation, InsetsCallback};
pub use control::AnimationController;
pub use control_state::{ControlPhase, ControlState};
pub(crate) use engine::{Engine, Turn};
