//! The notifications of sysui, and its own notices.
