//! Finds the icon or the image that a notification names.

use sysui_apps::AppIcons;
use sysui_platform::path_in_uri;
use sysui_resources::Icon;

const LONGEST_NAME: usize = 4096;

/// The beginnings of freedesktop.org's standard names, and the icon for each that the theme lacks.
const STANDARD: [(&str, &str); 22] = [
    ("alarm", "alarm-clock"),
    ("appointment", "calendar"),
    ("audio", "volume-2"),
    ("battery", "battery"),
    ("bluetooth", "bluetooth"),
    ("call", "phone"),
    ("camera", "camera"),
    ("dialog-error", "circle-alert"),
    ("dialog-information", "info"),
    ("dialog-password", "key-round"),
    ("dialog-warning", "triangle-alert"),
    ("document", "file"),
    ("drive", "hard-drive"),
    ("folder", "folder"),
    ("mail", "mail"),
    ("media", "music"),
    ("network", "wifi"),
    ("printer", "printer"),
    ("security", "shield"),
    ("software-update", "download"),
    ("user", "user"),
    ("weather", "cloud-sun"),
];

/// `name` is a path, a `file://` URI or a name in the icon theme. It blocks.
pub(crate) fn find(theme: &AppIcons, name: &str, side: u32) -> Option<Icon> {
    if !(1..=LONGEST_NAME).contains(&name.len()) {
        return None;
    }
    if name.contains('/') {
        let path = path_in_uri(name).unwrap_or_else(|| name.into());
        let path = path.to_str().filter(|path| path.starts_with('/'))?;
        return theme.load_now(path, side).map(Icon::Image);
    }
    let plain = name.strip_suffix("-symbolic").unwrap_or(name);
    let symbolic = || theme.load_now(&format!("{plain}-symbolic"), side).map(Icon::Stencil);
    let coloured = || theme.load_now(plain, side).map(Icon::Image);
    let standard = || STANDARD.iter().find(|(start, _)| name.starts_with(start));
    let themed =
        if plain == name { coloured().or_else(symbolic) } else { symbolic().or_else(coloured) };
    themed.or_else(|| standard().map(|&(_, icon)| icon.into()))
}
