//! Finds the icon or the image that a notification names.

use std::{env, path::Path};

use sysui_linux::{path_in_uri, read_regular_file};
use sysui_resources::{Icon, Image};

const LARGEST_FILE: u64 = 8 << 20;
const LONGEST_NAME: usize = 4096;
const SIZES: [u32; 6] = [96, 128, 64, 48, 256, 32];

/// The beginnings of freedesktop.org's standard names, and the Lucide icon for each.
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

/// `name` is a path, a `file://` URI, an installed program's icon or a standard name.
pub(super) fn find(name: &str) -> Option<Icon> {
    if !(1..=LONGEST_NAME).contains(&name.len()) {
        return None;
    }
    let path = path_in_uri(name);
    if let Some(path) = path.or_else(|| name.contains('/').then(|| name.into())) {
        return png(&path).map(Icon::Image);
    }
    let standard = || STANDARD.iter().find(|(start, _)| name.starts_with(start));
    installed(name).map(Icon::Image).or_else(|| standard().map(|&(_, icon)| icon.into()))
}

fn installed(name: &str) -> Option<Image> {
    let folders = env::var("XDG_DATA_DIRS").ok().filter(|it| !it.is_empty());
    env::split_paths(folders.as_deref().unwrap_or("/usr/local/share:/usr/share")).find_map(|data| {
        let themed = SIZES.iter().map(|size| format!("icons/hicolor/{size}x{size}/apps"));
        let mut places = themed.chain(["pixmaps".to_owned()]);
        places.find_map(|place| png(&data.join(place).join(format!("{name}.png"))))
    })
}

fn png(path: &Path) -> Option<Image> {
    let bytes = path.is_absolute().then(|| read_regular_file(path, LARGEST_FILE))?.ok()?;
    Image::from_png(&bytes).inspect_err(|error| tracing::debug!("{path:?}: {error}")).ok()
}
