//! The volume dialog of sysui.
