//! The wallet, on a whole phone.

mod passes;
mod random;
mod rules;
