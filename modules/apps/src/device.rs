//! Where apps and their icons come from, and the simulated device's stand-ins.

use std::path::PathBuf;

use async_trait::async_trait;
use shaku::Interface;
use sysui_core::{Binder, Module, binding};
use sysui_resources::Image;

use crate::{
    App,
    app::{Details, IconSource},
};

#[async_trait]
pub(crate) trait AppSource: Interface {
    async fn scan(&self, locale: &str) -> Scan;

    /// A picture that fits a square of `side` pixels. It may block.
    fn icon(&self, _name: &str, _theme: &str, _side: u32) -> Option<Image> {
        None
    }
}

binding!(dyn AppSource, in Global);

#[derive(Default)]
pub(crate) struct Scan {
    pub apps: Vec<App>,
    /// What is wrong with each entry that was left out.
    pub broken: Vec<String>,
    /// A change to any of these may change the apps.
    pub watched: Vec<PathBuf>,
}

/// The name and the icon of each.
const STAND_INS: [(&str, &str); 8] = [
    ("Browser", "globe"),
    ("Calendar", "calendar"),
    ("Files", "folder"),
    ("Gallery", "image"),
    ("Maps", "map"),
    ("Notes", "notebook-pen"),
    ("Radio", "radio"),
    ("Videos", "clapperboard"),
];

pub(crate) struct SimulatedApps;

impl Module for SimulatedApps {
    fn configure(&self, binder: &mut Binder) {
        binder.bind_value::<dyn AppSource>(Self);
    }
}

#[async_trait]
impl AppSource for SimulatedApps {
    async fn scan(&self, _: &str) -> Scan {
        let app = |(name, glyph): (&str, &'static str)| {
            let id = name.to_lowercase();
            let details = Details {
                command: vec![id.clone()],
                is_listed: true,
                icon: IconSource::Glyph(glyph),
                terms: id.clone(),
                ..Details::default()
            };
            App { id, name: name.to_owned(), details }
        };
        Scan { apps: STAND_INS.map(app).into(), ..Scan::default() }
    }
}
