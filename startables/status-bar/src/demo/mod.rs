//! Android's demo mode: a made-up state that stands in for the device's.

pub(crate) mod keys;
pub(crate) mod network;

use std::collections::BTreeSet;

use jiff::{Timestamp, civil::DateTime, tz::TimeZone};
use keys::Keys;
use sysui_platform::BatteryState;
use sysui_resources::Catalogue;

use crate::{
    StatusIcon,
    state::{Networks, Power},
};

/// The keys of `status` whose slots have a source that reads the demo: key, value that shows.
const SOURCED: [(&str, &str); 2] = [("bluetooth", "connected"), ("zen", "dnd")];

/// The other keys of `status`: key, value that shows, slot, icon.
const EXTRAS: [(&str, &str, &str, &str); 8] = [
    ("alarm", "show", "alarm_clock", "alarm-clock"),
    ("cast", "show", "cast", "cast"),
    ("hotspot", "show", "hotspot", "radio-tower"),
    ("location", "show", "location", "map-pin"),
    ("mute", "show", "mute", "mic-off"),
    ("speakerphone", "show", "speakerphone", "volume-2"),
    ("tty", "show", "tty", "keyboard"),
    ("volume", "vibrate", "volume", "vibrate"),
];

#[derive(Clone, PartialEq)]
pub(crate) struct Demo {
    pub time: DateTime,
    pub power: Power,
    pub networks: Networks,
    /// The keys of `status` that are on.
    pub shown: BTreeSet<&'static str>,
    pub hides_notifications: bool,
    pub operator: Option<String>,
}

impl Demo {
    /// The clock and the battery stay as they were. Everything else is gone until a command shows it.
    pub fn new(time: DateTime, power: Power) -> Self {
        let (networks, shown) = Default::default();
        Self { time, power, networks, shown, hides_notifications: false, operator: None }
    }

    /// The slots that only a demo fills, each with its icon if that is on.
    pub fn extras(&self, text: &Catalogue) -> Vec<(&'static str, Option<StatusIcon>)> {
        let icon = |key, icon| StatusIcon::new(icon, text.text(&format!("status-{key}")));
        EXTRAS
            .map(|(key, _, slot, it)| (slot, self.shown.contains(key).then(|| icon(key, it))))
            .into()
    }

    pub fn clock(&mut self, keys: &Keys, zone: &TimeZone) -> Result<(), String> {
        keys.allow(["millis", "hhmm"])?;
        let at_millis = |it: &str| Timestamp::from_millisecond(it.parse().ok()?).ok();
        let at_hhmm = |it: &str| {
            let digits = it.len() == 4 && it.bytes().all(|it| it.is_ascii_digit());
            let time = jiff::civil::Time::strptime("%H%M", it).ok().filter(|_| digits)?;
            Some(self.time.date().to_datetime(time))
        };
        let millis = keys.parse("millis", "milliseconds since 1970", at_millis)?;
        let hhmm = keys.parse("hhmm", "a time such as 0941", at_hhmm)?;
        self.time = millis.map(|it| zone.to_datetime(it)).or(hhmm).unwrap_or(self.time);
        Ok(())
    }

    pub fn battery(&mut self, keys: &Keys) -> Result<(), String> {
        keys.allow(["level", "plugged", "powersave", "present", "defender"])?;
        let old = self.power.battery.unwrap_or_default();
        let level = keys.level(100)?.unwrap_or(old.level);
        let battery = BatteryState::new(level, keys.flag("plugged")?.unwrap_or(old.plugged));
        self.power.battery = keys.flag("present")?.unwrap_or(true).then_some(battery);
        self.power.saver = keys.flag("powersave")?.unwrap_or(self.power.saver);
        Ok(())
    }

    pub fn status(&mut self, keys: &Keys) -> Result<(), String> {
        let switches = || SOURCED.into_iter().chain(EXTRAS.map(|(key, on, ..)| (key, on)));
        keys.allow(switches().map(|(key, _)| key).chain(["sync", "eri"]))?;
        for (key, on) in switches() {
            match keys.get(key) {
                Some(value) if value == on => self.shown.insert(key),
                Some(_) => self.shown.remove(key),
                None => false,
            };
        }
        Ok(())
    }
}
