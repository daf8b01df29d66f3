//! The `[status-bar]` section of the config, and the setting that hides slots.

use std::collections::BTreeMap;

use clap::ValueEnum;
use serde::{Deserialize, Deserializer, de::Error};
use sysui_core::text::unknown_name;
use sysui_platform::NetworkType;
use sysui_settings::{ConfigSection, Setting};

use crate::Location;

/// The slots that the user hides everywhere, with commas between them.
pub(crate) const ICON_BLACKLIST: Setting<String> =
    Setting::per_user("icon_blacklist", || "rotate,headset".to_owned());

const SLOTS: &str = "alarm_clock rotate headset data_saver ime nfc tty speakerphone cast \
    screen_record vpn bluetooth camera microphone location mute volume zen ethernet wifi hotspot \
    mobile airplane battery sensors_off";

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct StatusBarConfig {
    /// From start to end. A slot that is not listed goes at the very start.
    pub slots: Vec<String>,
    pub hidden: Hidden,
    /// An icon while there is no network.
    pub show_offline: bool,
    /// Also for a SIM that carries no data.
    pub always_show_network_type: bool,
    /// Of a SIM and its carrier's offload SIM, whichever carries the data.
    pub always_show_primary_sim: bool,
    #[serde(deserialize_with = "network_types")]
    network_types: Vec<(NetworkType, String)>,
}

/// The slots that each location leaves out.
#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Hidden {
    home: Vec<String>,
    lock_screen: Vec<String>,
    shade: Vec<String>,
}

impl Default for StatusBarConfig {
    fn default() -> Self {
        Self {
            slots: SLOTS.split(' ').map(String::from).collect(),
            hidden: Hidden::default(),
            show_offline: false,
            always_show_network_type: false,
            always_show_primary_sim: false,
            network_types: Vec::new(),
        }
    }
}

impl Default for Hidden {
    fn default() -> Self {
        let quiet = Vec::from(["volume", "alarm_clock"].map(String::from));
        Self { home: quiet.clone(), lock_screen: quiet, shade: Vec::new() }
    }
}

impl ConfigSection for StatusBarConfig {
    const NAME: &'static str = "status-bar";
}

impl Hidden {
    pub fn at(&self, location: Location) -> &[String] {
        match location {
            Location::Home => &self.home,
            Location::LockScreen => &self.lock_screen,
            Location::Shade => &self.shade,
        }
    }
}

impl StatusBarConfig {
    /// The text beside the bars. It may be empty.
    pub fn label(&self, kind: NetworkType) -> &str {
        let configured = self.network_types.iter().find(|(it, _)| *it == kind);
        configured.map(|(_, label)| label.as_str()).unwrap_or(match kind {
            NetworkType::Gprs => "G",
            NetworkType::Edge => "E",
            NetworkType::OneX => "1X",
            NetworkType::Umts | NetworkType::Hspa | NetworkType::HspaPlus => "3G",
            NetworkType::Lte | NetworkType::LtePlus => "LTE",
            NetworkType::LtePro => "5Ge",
            NetworkType::Nr => "5G",
            NetworkType::NrPlus => "5G+",
            _ => "",
        })
    }
}

fn network_types<'de, D: Deserializer<'de>>(
    table: D,
) -> Result<Vec<(NetworkType, String)>, D::Error> {
    let values = || NetworkType::value_variants().iter().filter_map(ValueEnum::to_possible_value);
    let parse = |(name, label): (String, String)| match NetworkType::from_str(&name, false) {
        Ok(kind) => Ok((kind, label)),
        Err(_) => {
            let names = values().map(|it| it.get_name().to_owned());
            Err(Error::custom(unknown_name("network type", &name, names)))
        }
    };
    BTreeMap::deserialize(table)?.into_iter().map(parse).collect()
}
