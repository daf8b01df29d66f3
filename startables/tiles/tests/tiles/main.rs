//! Quick Settings, on a whole phone.

mod details;
mod host;
mod providers_order;
mod providers_rules;
mod touch;
