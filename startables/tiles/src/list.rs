//! The stored list of specs, and the rules for reading and editing it.

use std::collections::HashSet;

use sysui_settings::{Setting, SettingValue};

const MOST_SPECS: usize = 2000;

pub(crate) const STORED: Setting<Specs> =
    Setting::per_user("sysui_qs_tiles", || Specs("default".to_owned()));

/// The tiles that have been added automatically once, and so never will be again.
pub(crate) const AUTO_ADDED: Setting<String> = Setting::per_user("qs_auto_tiles", String::new);

/// Specs between commas, and few enough to read again whenever a tile changes.
#[derive(Clone, PartialEq)]
pub(crate) struct Specs(pub String);

impl SettingValue for Specs {
    fn parse(text: &str) -> Result<Self, String> {
        match items(text).nth(MOST_SPECS) {
            Some(_) => Err(format!("the list has more than {MOST_SPECS} tiles")),
            None => Ok(Self(text.to_owned())),
        }
    }

    fn to_text(&self) -> String {
        self.0.clone()
    }
}

/// The specs that `stored` stands for. Unknown ones stay, so that an edit does not lose them.
pub(crate) fn parse(
    stored: &str,
    defaults: &[String],
    is_known: impl Fn(&str) -> bool,
) -> Vec<String> {
    let items: Vec<_> = items(stored).collect();
    let specs = expand(&items, defaults);
    if specs.iter().any(|spec| is_known(spec)) {
        return specs;
    }
    expand(&[&["default"], &items[..]].concat(), defaults)
}

pub(crate) fn items(stored: &str) -> impl Iterator<Item = &str> {
    stored.split(',').map(str::trim).filter(|item| !item.is_empty())
}

fn expand(items: &[&str], defaults: &[String]) -> Vec<String> {
    let mut expanded = Vec::new();
    let mut defaults = defaults.iter().map(String::as_str);
    for &item in items {
        if item == "default" { expanded.extend(&mut defaults) } else { expanded.push(item) }
    }
    // `wifi` and `cell` are older names for what is now one tile.
    let heir = ["internet", "wifi", "cell"].into_iter().find(|name| expanded.contains(name));
    let migrated = expanded.into_iter().filter_map(|spec| match spec {
        "wifi" | "cell" => (Some(spec) == heir).then_some("internet"),
        _ => Some(spec),
    });
    let mut seen = HashSet::new();
    migrated.filter(|spec| seen.insert(*spec)).map(String::from).collect()
}

/// Puts `spec` at `position` among the specs that show, or at the end.
pub(crate) fn place(
    specs: &mut Vec<String>,
    spec: &str,
    position: Option<usize>,
    shows: impl Fn(&str) -> bool,
) {
    specs.retain(|other| other != spec);
    let mut shown = (0..specs.len()).filter(|&at| shows(&specs[at]));
    let index = position.and_then(|position| shown.nth(position)).unwrap_or(specs.len());
    specs.insert(index, spec.to_owned());
}
