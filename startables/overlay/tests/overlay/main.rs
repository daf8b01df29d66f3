//! The overlay's rules and the sliding panel, through their public interfaces.

mod invariants;
mod panel;
