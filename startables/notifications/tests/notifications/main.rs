//! Notifications and notices, on a whole phone.

mod list;
mod notices;
mod programs;
mod ringing;
mod touch;
