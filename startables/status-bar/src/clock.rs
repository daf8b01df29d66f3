//! The time and the date as text, and the moment at which that text next changes.

use std::time::Duration;

use jiff::{Timestamp, tz::TimeZone};
use sysui_core::Changes;
use sysui_platform::Clock;
use sysui_resources::Catalogue;
use sysui_settings::{Setting, Settings};

pub(crate) const SECONDS: Setting<bool> = Setting::flag("clock_seconds", || false);
pub(crate) const TWELVE_HOURS: Setting<bool> = Setting::per_user("clock_12_hour", || false);

/// The time and the date.
pub(crate) fn read(
    clock: &dyn Clock,
    settings: &Settings,
    text: &Catalogue,
    changes: &Changes,
) -> (String, String) {
    let zone = changes.read(&clock.state()).zone.and_then(|name| TimeZone::get(&name).ok());
    let now = Timestamp::try_from(clock.now()).unwrap_or_default();
    let now = zone.unwrap_or_else(TimeZone::system).to_datetime(now);
    let (seconds, twelve_hours) =
        (changes.read(&settings.watch(&SECONDS)), changes.read(&settings.watch(&TWELVE_HOURS)));

    let whole_seconds_left = if seconds { 1 } else { 60 - now.second() as u64 };
    let left = Duration::from_secs(whole_seconds_left)
        - Duration::from_nanos(now.subsec_nanosecond() as u64);
    changes.also(tokio::time::sleep(left));

    let (id, hour) = if twelve_hours { ("clock-12-hour", "%-I") } else { ("clock-24-hour", "%H") };
    let [hour, minute] =
        [hour, if seconds { "%M:%S" } else { "%M" }].map(|it| now.strftime(it).to_string());
    let [weekday, month, day] = [now.weekday().to_monday_one_offset(), now.month(), now.day()]
        .map(|it| i32::from(it).into());
    (
        text.format(id, [("hour", hour.as_str().into()), ("minute", minute.as_str().into())]),
        text.format("clock-date", [("weekday", weekday), ("month", month), ("day", day)]),
    )
}
