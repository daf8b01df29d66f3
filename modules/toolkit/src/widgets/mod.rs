//! The widgets that sysui adds to iced's.

mod contain;
mod fit;
mod label;
mod marks;
mod mirror;
mod picture;
mod place;
mod scroll;
mod touchable;
mod wrapper;

pub use label::Label;
pub(crate) use place::opening;
pub use touchable::Touchable;
pub use wrapper::{Behaviour, wrap};
