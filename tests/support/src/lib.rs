//! What the tests of several crates share.
#![expect(missing_docs, reason = "only this repository's tests use it")]

pub mod controls;
pub mod repository;
pub mod samples;
pub mod screen;

use serde_json::Value;
use sysui::{
    Phone,
    settings::{Setting, Settings},
    testing::{RunningDevice, TestDevice},
};

/// A PNG, in base64.
pub const RED_PIXEL: &str = "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR4nGP4z8DwHwAFAAH/iZk9HQAAAABJRU5ErkJggg==";

/// Lets what is on its way arrive. With a paused clock that takes no real time.
pub async fn a_moment(device: &RunningDevice) {
    device.advance(std::time::Duration::from_secs(1)).await;
}

pub async fn phone() -> RunningDevice {
    TestDevice::new(Phone).start().await
}

/// A phone with only these tiles, which commas separate.
pub async fn with_tiles(specs: &str) -> RunningDevice {
    TestDevice::new(Phone)
        .config(format!("[tiles]\ndefault = {:?}", Vec::from_iter(specs.split(','))))
        .start()
        .await
}

/// One field of each object in a list.
pub fn column<'a>(list: &'a Value, field: &str) -> Vec<&'a str> {
    list.as_array().unwrap().iter().map(|item| item[field].as_str().unwrap()).collect()
}

/// The object in a list whose `field` has this value, or null.
pub fn row<'a>(list: &'a Value, field: &str, value: &str) -> &'a Value {
    list.as_array().unwrap().iter().find(|item| item[field] == value).unwrap_or(&Value::Null)
}

/// The command must fail, with a message that holds `part`.
pub async fn refused(device: &RunningDevice, line: &str, part: &str) {
    let error = device.try_run(line).await.expect_err(line).to_string();
    assert!(error.contains(part), "`{line}` said: {error}");
}

pub async fn tile(device: &RunningDevice, spec: &str) -> Value {
    row(&device.run("tiles list").await, "spec", spec).clone()
}

/// The text of one of the current user's settings, even of one that no command shows.
pub fn stored(device: &RunningDevice, key: &'static str) -> String {
    device.get::<Settings>().get(&Setting::per_user(key, String::new).private())
}
