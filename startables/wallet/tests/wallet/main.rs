//! The wallet, on a whole phone.

mod random;
mod rules;
