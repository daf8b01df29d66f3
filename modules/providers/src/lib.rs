//! Finds, starts and stops the provider programs of sysui.
