//! The settings that more than one feature reads.

use crate::Setting;

/// Whether the screen may follow the device's rotation.
pub const AUTO_ROTATE: Setting<bool> = Setting::per_user("accelerometer_rotation", || false);

/// Whether the dark theme is on.
pub const DARK_MODE: Setting<bool> = Setting::per_user("dark_mode", || true);

/// Whether interruptions are held back.
pub const DO_NOT_DISTURB: Setting<bool> = Setting::global("zen_mode", || false);

/// The size of the shell's text, in percent of the theme's: from 80 to 140.
pub const TEXT_SIZE: Setting<i64> = Setting::per_user("sysui_text_size", || 100).yielding();
