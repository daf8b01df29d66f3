//! Finds out whether the default network reaches the internet, for sysui.
