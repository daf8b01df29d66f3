//! The clock and the icons, on a whole phone.

use std::time::Duration;
use sysui_test_support::screen::Screenshot;

use serde_json::{Value, json};
use sysui::testing::RunningDevice;

use sysui_test_support::{phone, row};

async fn icon(device: &RunningDevice, slot: &str) -> Value {
    row(&device.run("state status-bar").await["icons"], "slot", slot).clone()
}

#[tokio::test(start_paused = true)]
async fn the_clock_turns_on_the_minute_and_follows_zone_and_settings() {
    let device = phone().await;
    let clock = async || device.run("state status-bar").await["clock"].clone();
    device.run("sim clock 2026-03-14T13:59:30Z --zone UTC").await;
    device.advance(Duration::from_secs(29)).await;
    assert_eq!(clock().await, "13:59");
    device.advance(Duration::from_millis(1100)).await;
    assert_eq!(clock().await, "14:00");
    device.run("settings put clock_12_hour on").await;
    device.run("flag clock_seconds on").await;
    assert_eq!(clock().await, "2:00:00");
    assert_eq!(device.run("state status-bar").await["date"], "Sat, Mar 14");
}

#[tokio::test(start_paused = true)]
async fn wifi_and_battery_follow_the_device() {
    let device = phone().await;
    device.run("sim wifi --ssid Cafe --level 2").await;
    device.run("sim internet failed").await;
    let wifi = icon(&device, "wifi").await;
    assert_eq!(
        [&wifi["ssid"], &wifi["level"], &wifi["validated"]],
        [&json!("Cafe"), &json!(2), &json!(false)]
    );
    assert!(device.try_run("dump wifi-table").await.unwrap().text.contains("|ssid|Cafe"));

    device.run("sim battery 7 --plugged").await;
    assert_eq!(icon(&device, "battery").await["description"], "Battery 7 percent, charging");
    device.run("sim battery --absent").await;
    assert_eq!(icon(&device, "battery").await, Value::Null);
}

#[tokio::test(start_paused = true)]
async fn arrows_show_which_way_data_flows() {
    let device = sysui::testing::TestDevice::new(sysui::Phone).start().await;
    let quiet = Screenshot::baseline(&device).await;
    for (line, expected) in [
        ("sim activity in", ["in", "in"]),
        ("demo network wifi=show level=4 activity=inout", ["inout", ""]),
        ("demo network mobile=show level=4 datatype=lte activity=out", ["inout", "out"]),
    ] {
        device.run(line).await;
        let icons = device.run("state status-bar").await["icons"].take();
        let activity = |slot: &str| {
            let icon = icons.as_array().unwrap().iter().find(|icon| icon["slot"] == slot);
            icon.and_then(|icon| icon["activity"].as_str()).unwrap_or("")
        };
        assert_eq!(["wifi", "mobile"].map(activity), expected, "{line}");
        assert!(quiet.difference(&Screenshot::of(&device).await).is_some());
    }
}
