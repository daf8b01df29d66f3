//! The icons that a manifest names, and those that a provider sends.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
    time::{Duration, Instant},
};

use serde::Deserialize;
use sysui_core::text::shorten;
use sysui_pictures::check_glyph;
use sysui_resources::{Icon, Image};

use crate::stamp::{Stamp, stamp};

const SIDE: u32 = 96;
/// One manifest's pictures must not hold up the other providers.
const LONGEST_LOAD: Duration = Duration::from_secs(2);

/// An icon in a manifest: a Lucide name, or a PNG or SVG file from the manifest's folder.
#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub struct IconName(String);

/// Each icon of one manifest, or what is wrong with it.
#[derive(Default)]
pub(crate) struct Icons {
    loaded: BTreeMap<IconName, Result<Icon, String>>,
    files: Vec<(PathBuf, Option<Stamp>)>,
}

impl Icons {
    pub fn load<'a>(names: impl Iterator<Item = &'a IconName>, folder: &Path) -> Self {
        let began = Instant::now();
        let mut files = Vec::new();
        let mut load = |IconName(name): &IconName| {
            if !name.contains(['.', '/']) {
                return check_glyph(name).map(|()| Icon::Named(name.clone().into()));
            }
            let path = folder.join(name);
            files.push((path.clone(), stamp(&path).ok()));
            let image = match began.elapsed() < LONGEST_LOAD {
                true => sysui_pictures::load(&path, SIDE),
                false => Err("the icons before it took too long".into()),
            };
            image
                .map(Icon::adapting)
                .map_err(|cause| format!("the icon `{}`: {cause}", shorten(name, 200)))
        };
        let loaded = names.map(|name| (name.clone(), load(name))).collect();
        Self { loaded, files }
    }

    pub fn get(&self, name: &IconName) -> Option<Icon> {
        self.loaded.get(name)?.clone().ok()
    }

    pub fn mistakes(&self) -> impl Iterator<Item = String> {
        self.loaded.values().filter_map(|icon| icon.clone().err())
    }

    pub fn files(&self) -> impl Iterator<Item = PathBuf> {
        self.files.iter().map(|(path, _)| path.clone())
    }

    pub fn are_current(&self) -> bool {
        self.files.iter().all(|(path, known)| stamp(path).ok() == *known)
    }
}

/// What to draw for an icon in a message, in a square of `side` pixels. It may decode a PNG.
pub fn sent_icon(icon: sysui_sdk::Icon, side: u32) -> Result<Icon, String> {
    match icon {
        sysui_sdk::Icon::Name(name) => Ok(Icon::Named(shorten(&name, 64).into_owned().into())),
        sysui_sdk::Icon::Png(png) => match Image::from_png(&png.0) {
            Ok(image) => Ok(Icon::adapting(image.fit(side, side))),
            Err(error) => Err(error.to_string()),
        },
        _ => Err("the icon is of an unknown kind".to_owned()),
    }
}

/// For an exam: what is wrong with the field `icon` of a message, if it has one.
pub fn check_sent_icon(message: &serde_json::Value) -> Result<(), String> {
    let Some(icon) = message.get("icon") else { return Ok(()) };
    let icon = sysui_sdk::Icon::deserialize(icon).map_err(
        |_| r#"`icon` must be {"name": "coffee"} or {"png": "BASE64"}, with no `data:` before it"#,
    )?;
    match sent_icon(icon, SIDE)? {
        Icon::Named(name) if name.contains(['.', '/']) => {
            Err(format!("the icon `{name}`: only a manifest can name a file"))
        }
        Icon::Named(name) => check_glyph(&name),
        _ => Ok(()),
    }
}
