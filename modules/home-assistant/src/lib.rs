//! A provider of Home Assistant's devices as sysui controls.
