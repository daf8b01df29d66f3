//! Notifications and notices, on a whole phone.

mod list;
mod notices;
mod ringing;
mod touch;
