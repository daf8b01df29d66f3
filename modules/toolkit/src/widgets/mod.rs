//! The widgets that sysui adds to iced's.

mod contain;
mod label;
mod picture;
mod place;
mod scroll;
mod touchable;
mod wrapper;

pub use label::Label;
pub use scroll::Scroll;
pub use touchable::Touchable;
pub use wrapper::{Behaviour, wrap};
