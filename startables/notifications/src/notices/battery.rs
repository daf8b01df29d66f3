//! Low battery: once when it gets low, and again when it gets critical.

use std::sync::Arc;

use parking_lot::Mutex;
use serde::Deserialize;
use sysui_core::{Changes, Injector, SysUi};
use sysui_platform::{Battery, PowerSaver, Switch};
use sysui_resources::Catalogue;
use sysui_settings::{Config, ConfigSection, within};

use super::{Source, notice};
use crate::{Notification, Urgency};

/// A gauge wobbles, so a warning ends only this far above where it began.
const MARGIN: u8 = 2;

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct NoticesConfig {
    #[serde(deserialize_with = "within::<0, 100, _, _>")]
    low_battery: u8,
    #[serde(deserialize_with = "within::<0, 100, _, _>")]
    critical_battery: u8,
}

impl Default for NoticesConfig {
    fn default() -> Self {
        Self { low_battery: 15, critical_battery: 5 }
    }
}

impl ConfigSection for NoticesConfig {
    const NAME: &'static str = "notices";
}

pub(super) struct LowBattery {
    battery: Arc<dyn Battery>,
    saver: Arc<dyn Switch<PowerSaver>>,
    config: Arc<Config<NoticesConfig>>,
    warning: Mutex<Option<Urgency>>,
}

impl LowBattery {
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            battery: inject.get(),
            saver: inject.get(),
            config: inject.get(),
            warning: None.into(),
        }
    }
}

fn warning(level: u8, before: Option<Urgency>, config: &NoticesConfig) -> Option<Urgency> {
    let holds = |&(urgency, limit): &(Urgency, u8)| {
        level <= limit + if before >= Some(urgency) { MARGIN } else { 0 }
    };
    let stages =
        [(Urgency::Critical, config.critical_battery), (Urgency::Normal, config.low_battery)];
    stages.into_iter().find(holds).map(|(urgency, _)| urgency)
}

impl Source for LowBattery {
    fn notices(&self, changes: &Changes, text: &Catalogue) -> Vec<(String, Notification)> {
        let config = changes.read(&self.config);
        let level = changes.read(&self.battery.state()).filter(|it| !it.plugged).map(|it| it.level);
        let mut current = self.warning.lock();
        *current = level.and_then(|level| warning(level, *current, &config));
        let Some((level, urgency)) = level.zip(*current) else { return Vec::new() };

        let (key, icon) = match urgency {
            Urgency::Critical => ("notice-battery-critical", "battery-warning"),
            _ => ("notice-battery-low", "battery-low"),
        };
        let mut notice = notice(text, "battery", icon, text.text(key))
            .body(text.format("notice-battery-left", [("level", level.into())]))
            .urgency(urgency);
        if changes.read(&self.saver.state()) == Some(false) {
            let saver = self.saver.clone();
            notice = notice.action("saver", text.text("notice-battery-saver"), move || {
                let saver = saver.clone();
                async move { saver.set(true).await }
            });
        }
        vec![(key.to_owned(), notice)]
    }
}
