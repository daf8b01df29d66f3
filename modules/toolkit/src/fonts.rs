//! The fonts that a product brings, and which one the theme writes in.

use std::{path::PathBuf, sync::Arc};

use iced_graphics::text::{
    FIRA_SANS_REGULAR,
    cosmic_text::fontdb::{Database, Family, Query, Source, Weight},
};
use lucide_icons::LUCIDE_FONT_BYTES;
use sysui_core::text::unknown_name;
use sysui_platform::read_regular_file;

pub(crate) const STOCK_FAMILY: &str = "Fira Sans";
const LARGEST_FILE: u64 = 64 << 20;

/// A TrueType or OpenType font compiled into the program. Contribute one for each weight.
///
/// The shell writes in the family of the first, unless `[theme] font` names another.
#[derive(PartialEq, Eq)]
pub struct Font(&'static [u8]);

impl Font {
    /// `bytes` is the font's file, as `include_bytes!` gives it.
    pub fn new(bytes: &'static [u8]) -> Arc<Self> {
        Arc::new(Self(bytes))
    }
}

/// All that decides how text is shaped.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Fonts {
    pub contributed: Arc<[(String, Arc<Font>)]>,
    pub files: Vec<PathBuf>,
    pub family: Option<String>,
    /// Chinese and Japanese draw some of the same characters differently.
    pub language: String,
}

/// The family to write in, with the weights that it has.
pub(crate) struct Face {
    pub family: String,
    pub regular: Weight,
    pub bold: Option<Weight>,
}

impl Fonts {
    /// What cannot be had is added to `problems`, and the stock font takes its place.
    pub fn load(&self, problems: &mut Vec<String>) -> (Database, Face) {
        let mut database = Database::new();
        for (key, font) in &*self.contributed {
            problems.extend(add(&mut database, key, font.0).err());
        }
        for path in &self.files {
            let name = path.display().to_string();
            let bytes = read_regular_file(path, LARGEST_FILE);
            let bytes = bytes.map_err(|error| format!("the font `{name}`: {error}"));
            problems.extend(bytes.and_then(|bytes| add(&mut database, &name, bytes)).err());
        }
        let family = self.family.clone().or_else(|| families(&database).next());
        for stock in [FIRA_SANS_REGULAR, LUCIDE_FONT_BYTES] {
            database.load_font_source(Source::Binary(Arc::new(stock)));
        }
        let family = family.unwrap_or_else(|| STOCK_FAMILY.to_owned());
        if face(&database, &family).is_none() {
            database.load_system_fonts();
        }
        let face = face(&database, &family).unwrap_or_else(|| {
            let unknown = unknown_name("family", &family, families(&database));
            problems.push(format!("`theme.font`: {unknown}"));
            Face { family: STOCK_FAMILY.to_owned(), regular: Weight::NORMAL, bold: None }
        });
        (database, face)
    }
}

fn add(
    database: &mut Database,
    name: &str,
    bytes: impl AsRef<[u8]> + Send + Sync + 'static,
) -> Result<(), String> {
    if database.load_font_source(Source::Binary(Arc::new(bytes))).is_empty() {
        return Err(format!("the font `{name}` is neither TrueType nor OpenType"));
    }
    Ok(())
}

fn families(database: &Database) -> impl Iterator<Item = String> {
    database.faces().filter_map(|face| Some(face.families.first()?.0.clone()))
}

fn face(database: &Database, family: &str) -> Option<Face> {
    let nearest = |weight| {
        let query = Query { families: &[Family::Name(family)], weight, ..Query::default() };
        Some(database.face(database.query(&query)?)?.weight)
    };
    let regular = nearest(Weight::NORMAL)?;
    let bold = nearest(Weight::BOLD).filter(|bold| *bold > regular);
    Some(Face { family: family.to_owned(), regular, bold })
}
