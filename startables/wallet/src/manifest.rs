//! The `[wallet]` table of a manifest.

use std::collections::BTreeMap;

use serde::Deserialize;
use sysui_core::text::unknown_name;
use sysui_providers::{CommandLine, IconName};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Declaration {
    pub label: Option<String>,
    pub short_label: Option<String>,
    pub long_label: Option<String>,
    pub icon: Option<IconName>,
    pub app: Option<CommandLine>,
    pub settings: Option<CommandLine>,
    /// Whether to ask the provider for a target before showing the shell's screen.
    #[serde(default)]
    pub own_screen: bool,
    /// All that a card or the target may start, by name.
    #[serde(default)]
    commands: BTreeMap<String, CommandLine>,
}

impl Declaration {
    pub fn command(&self, name: &str) -> Result<&CommandLine, String> {
        self.commands.get(name).ok_or_else(|| unknown_name("command", name, self.commands.keys()))
    }
}
