//! The device traits of sysui over D-Bus and sysfs.
