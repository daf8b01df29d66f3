//! The quick-access wallet of sysui.
