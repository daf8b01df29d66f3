//! The `[providers]` section of the config.

use std::{path::PathBuf, time::Duration};

use serde::Deserialize;
use sysui_core::binding;
use sysui_settings::{ConfigSection, within};

/// Where manifests are when the config does not say. Unless it is bound, that is nowhere.
#[derive(Debug, Clone, Default)]
pub struct DefaultFolders(pub Vec<PathBuf>);

binding!(DefaultFolders = |_| DefaultFolders::default(), in Global);

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct ProvidersConfig {
    /// Of two manifests with one name, the one in the earlier folder counts.
    pub folders: Option<Vec<PathBuf>>,
    /// How long a provider may take to start, to answer, or to read.
    #[serde(deserialize_with = "within::<100, 600_000, _, _>")]
    timeout_ms: u32,
    /// The wait before a provider that failed is bound again.
    #[serde(deserialize_with = "within::<10, 600_000, _, _>")]
    retry_ms: u32,
    /// The time from closing a provider's input to killing it.
    #[serde(deserialize_with = "within::<0, 4000, _, _>")]
    grace_ms: u32,
    /// How many failures in a row end the retries.
    #[serde(deserialize_with = "within::<1, 1000, _, _>")]
    pub attempts: u32,
}

impl ProvidersConfig {
    pub fn timeout(&self) -> Duration {
        Duration::from_millis(self.timeout_ms.into())
    }

    pub fn retry(&self) -> Duration {
        Duration::from_millis(self.retry_ms.into())
    }

    pub fn grace(&self) -> Duration {
        Duration::from_millis(self.grace_ms.into())
    }
}

impl Default for ProvidersConfig {
    fn default() -> Self {
        Self { folders: None, timeout_ms: 5000, retry_ms: 1000, grace_ms: 2000, attempts: 5 }
    }
}

impl ConfigSection for ProvidersConfig {
    const NAME: &'static str = "providers";
}
