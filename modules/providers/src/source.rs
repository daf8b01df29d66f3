//! Where a manifest comes from.

use std::{fmt, path::PathBuf, sync::Arc};

use serde::de::DeserializeOwned;
use sysui_settings::parse_toml;

use crate::InProcess;

/// Where a manifest's text is.
pub(crate) enum Source {
    File(PathBuf),
    Contributed(Arc<InProcess>),
}

impl Source {
    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, String> {
        match self {
            Self::File(path) => parse_toml(path).map_err(|error| error.to_string()),
            Self::Contributed(provider) => {
                toml::from_str(&provider.manifest).map_err(|error| format!("{self}: {error}"))
            }
        }
    }
}

impl fmt::Display for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => path.display().fmt(f),
            Self::Contributed(_) => f.write_str("built in"),
        }
    }
}
