//! The pages of the screen, and the lines on each.

use sysui_preferences::{PreferenceKind, PreferenceModel};

/// Which page is showing. The default is the first, with every row.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Place {
    /// The row whose options are listed.
    pub row: Option<String>,
    /// The group of options that is open, such as `Europe`.
    pub group: Option<String>,
}

impl Place {
    pub fn above(&self) -> Option<Self> {
        let row = self.row.clone()?;
        Some(Self { row: self.group.as_ref().map(|_| row), group: None })
    }
}

/// A row, and the name that it was contributed under.
#[derive(Debug, Clone, PartialEq)]
pub struct Row {
    pub name: String,
    pub model: PreferenceModel,
}

/// One line of a row's page.
#[derive(Debug, Clone, PartialEq)]
pub struct Choice {
    pub label: String,
    /// `None` for a group.
    pub value: Option<String>,
    pub is_current: bool,
}

impl Row {
    /// The options in a group; or with none, the groups and the options that are in no group.
    pub fn choices(&self, group: Option<&str>) -> Vec<Choice> {
        let PreferenceKind::Choice { current, options } = &self.model.kind else {
            return Vec::new();
        };
        let mut choices = Vec::<Choice>::new();
        for (value, label) in options.iter() {
            let is_current = value == current;
            let (label, value) = match (label.split_once('/'), group) {
                (Some((own, rest)), Some(open)) if own == open => (rest, Some(value.clone())),
                (_, Some(_)) => continue,
                (Some((own, _)), None) => (own, None),
                (None, None) => (label.as_str(), Some(value.clone())),
            };
            match choices.last_mut().filter(|last| value.is_none() && last.label == label) {
                Some(same_group) => same_group.is_current |= is_current,
                None => choices.push(Choice { label: label.to_owned(), value, is_current }),
            }
        }
        choices
    }

    /// The label of its value.
    pub fn summary(&self) -> Option<String> {
        let PreferenceKind::Choice { current, options } = &self.model.kind else { return None };
        let chosen = options.iter().find(|(value, _)| value == current);
        Some(chosen.map_or(current, |(_, label)| label).clone()).filter(|label| !label.is_empty())
    }
}
