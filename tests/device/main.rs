//! Tests of the whole device: in this process with `TestDevice`, and as a child process.

mod architecture;
mod command_line;
mod config;
mod controls;
mod controls_protocol;
mod controls_rules;
mod fuzz;
mod keyguard;
mod manual;
mod manual_samples;
mod notifications;
mod notifications_notices;
mod notifications_touch;
mod process;
mod providers;
mod providers_docs;
mod providers_misbehaving;
mod providers_order;
mod providers_rules;
mod repository;
mod screen;
mod settings;
mod shade;
mod socket;
mod status_bar;
mod storage;
mod tiles;
mod users;
mod variants;
mod views;
mod volume;
mod wallet;
mod wallet_random;
mod wallet_rules;

use serde_json::Value;
use sysui::{
    Phone,
    testing::{RunningDevice, TestDevice},
};

async fn phone() -> RunningDevice {
    TestDevice::new(Phone).start().await
}

/// One field of each object in a list.
fn column<'a>(list: &'a Value, field: &str) -> Vec<&'a str> {
    list.as_array().unwrap().iter().map(|item| item[field].as_str().unwrap()).collect()
}

/// The object in a list whose `field` has this value, or null.
fn row<'a>(list: &'a Value, field: &str, value: &str) -> &'a Value {
    list.as_array().unwrap().iter().find(|item| item[field] == value).unwrap_or(&Value::Null)
}

/// The command must fail, with a message that holds `part`.
async fn refused(device: &RunningDevice, line: &str, part: &str) {
    let error = device.try_run(line).await.expect_err(line).to_string();
    assert!(error.contains(part), "`{line}` said: {error}");
}
