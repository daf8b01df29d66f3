//! Where a value is stored.

use std::{collections::BTreeMap, fmt};

use serde::{Deserialize, Serialize};

/// One user of the device. The first has the id 0.
#[derive(
    Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
pub struct UserId(pub u32);

impl fmt::Display for UserId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Space {
    Setting,
    Flag,
    Private,
}

#[derive(Debug, Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Address {
    pub space: Space,
    pub key: String,
    /// `None` for a global value.
    pub user: Option<UserId>,
}

pub(crate) type Stored = BTreeMap<Address, String>;
