//! The device controls of sysui.
