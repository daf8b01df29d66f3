//! The simulated device's screen.

mod power;
mod rotation;
