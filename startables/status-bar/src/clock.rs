//! The time and the date as text, and the moment at which that text next changes.

use std::time::Duration;

use sysui_core::Changes;
use sysui_resources::Catalogue;
use sysui_settings::{Setting, Settings};

use crate::repository::Repository;

pub(crate) const SECONDS: Setting<bool> = Setting::flag("clock_seconds", || false);
pub(crate) const TWELVE_HOURS: Setting<bool> = Setting::per_user("clock_12_hour", || false);

pub(crate) struct Reading {
    pub time: String,
    pub full_time: String,
    pub date: String,
}

pub(crate) fn read(
    repository: &Repository,
    settings: &Settings,
    text: &Catalogue,
    changes: &Changes,
) -> Reading {
    let (now, is_running) = repository.time(changes);
    let (seconds, twelve_hours) =
        (changes.read(&settings.watch(&SECONDS)), changes.read(&settings.watch(&TWELVE_HOURS)));

    let whole_seconds_left = if seconds { 1 } else { 60 - now.second() as u64 };
    let left = Duration::from_secs(whole_seconds_left)
        - Duration::from_nanos(now.subsec_nanosecond() as u64);
    if is_running && !repository.compositor.is_screen_off(changes) {
        changes.also(repository.clock.alarm(left));
    }

    let (id, hour) = if twelve_hours { ("clock-12-hour", "%-I") } else { ("clock-24-hour", "%H") };
    let [hour, minute] =
        [hour, if seconds { "%M:%S" } else { "%M" }].map(|it| now.strftime(it).to_string());
    let [weekday, month, day] = [now.weekday().to_monday_one_offset(), now.month(), now.day()]
        .map(|it| i32::from(it).into());
    let time =
        text.format(id, [("hour", hour.as_str().into()), ("minute", minute.as_str().into())]);
    let half = i32::from(now.hour() / 12).into();
    let full_time = if twelve_hours {
        text.format("clock-period", [("time", time.as_str().into()), ("half", half)])
    } else {
        time.clone()
    };
    let date = text.format("clock-date", [("weekday", weekday), ("month", month), ("day", day)]);
    Reading { time, full_time, date }
}
