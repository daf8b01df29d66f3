//! The `[controls]` table of a manifest.

use serde::Deserialize;
use sysui_providers::{CommandLine, IconName};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Declaration {
    /// What "Open app" starts. `{id}` in an argument stands for the control's id.
    pub app: Option<CommandLine>,
    pub icon: Option<IconName>,
}
