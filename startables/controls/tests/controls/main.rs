//! Device controls, on a whole phone.

mod actions;
mod rules;
