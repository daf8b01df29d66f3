//! Window layers, insets and insets animation for sysui.
