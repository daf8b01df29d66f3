//! What is known while the startable runs.

use std::{
    collections::{BTreeMap, HashMap},
    sync::Arc,
    time::Duration,
};

use tokio::time::Instant;

use crate::{ControlId, checked::Checked};

/// How long a [`Mark`] lasts.
const MARK_TIME: Duration = Duration::from_secs(3);

/// A control's newest state, or why there is none. `None` while it is on its way.
pub(crate) type Live = Option<Result<Arc<Checked>, String>>;

/// Each provider's list, or why there is none.
pub(crate) type Lists = HashMap<String, Result<Vec<Checked>, String>>;

#[derive(Default)]
pub(crate) struct State {
    /// One entry for each control that is subscribed to.
    pub live: BTreeMap<ControlId, Live>,
    /// Each with the time at which it ends.
    pub marks: HashMap<ControlId, (Mark, Instant)>,
    /// The providers whose suggestions are wanted, and why the last try failed.
    pub seeding: BTreeMap<String, Option<String>>,
}

impl State {
    pub fn mark(&self, id: &ControlId) -> Option<&Mark> {
        self.marks.get(id).filter(|(_, end)| *end > Instant::now()).map(|(mark, _)| mark)
    }

    pub fn set_mark(&mut self, id: &ControlId, mark: Option<Mark>) {
        self.marks.retain(|marked, (_, end)| marked != id && *end > Instant::now());
        self.marks.extend(mark.map(|mark| (id.clone(), (mark, Instant::now() + MARK_TIME))));
    }
}

/// What an action leaves on a control for a moment.
#[derive(Clone, PartialEq)]
pub(crate) enum Mark {
    /// A toggle awaits its response, and takes no other.
    Toggling,
    /// A command has run.
    Lit,
    Failed(String),
}

#[derive(Clone, Default, PartialEq)]
pub(crate) enum Page {
    #[default]
    Grid,
    /// With the provider that has been chosen, if one has.
    Picker(Option<String>),
    Panel(ControlId),
}

impl Page {
    pub fn is_picker(&self) -> bool {
        matches!(self, Self::Picker(_))
    }

    /// Where Back leads.
    pub fn above(&self) -> Self {
        if matches!(self, Self::Picker(Some(_))) { Self::Picker(None) } else { Self::Grid }
    }
}
