//! Device controls, on a whole phone.

mod actions;
mod programs;
mod rules;
