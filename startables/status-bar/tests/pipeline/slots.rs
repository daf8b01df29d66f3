//! The other icons, their order and what hides them.

use serde_json::json;

use crate::{Device, Root};

#[tokio::test(start_paused = true)]
async fn icons_stand_in_androids_order_with_unlisted_ones_first() {
    let device = Device::with(Root(&["door", "vpn"]), "").await;
    device.run("sim ethernet on; sim bluetooth on; settings put zen_mode 1").await;
    assert_eq!(device.slots().await, "door vpn zen ethernet wifi mobile battery");
    device.run("sim bluetooth on --device Buds").await;
    assert_eq!(device.slots().await, "door vpn bluetooth zen ethernet wifi mobile battery");
    device.run("sim airplane on; sim battery --absent; sim ethernet off").await;
    assert_eq!(device.slots().await, "door vpn zen airplane");

    let device = Device::with(Root(&[]), "slots = ['battery', 'wifi']").await;
    assert_eq!(device.slots().await, "mobile battery wifi");
}

#[tokio::test(start_paused = true)]
async fn the_blacklist_replaces_its_default() {
    let device = Device::with(Root(&["headset"]), "").await;
    assert_eq!(device.slots().await, "wifi mobile battery");
    device.run("settings put icon_blacklist wifi,,mobile,bat").await;
    assert_eq!(device.slots().await, "headset battery");
}

#[tokio::test(start_paused = true)]
async fn each_location_hides_its_own_slots() {
    let device = Device::with(Root(&["volume"]), "hidden.lock_screen = ['wifi']").await;
    let model = device.model().await;
    assert_eq!(device.slots().await, "wifi mobile battery");
    assert_eq!(model["lock_screen_slots"], json!(["volume", "mobile", "battery"]));
    assert_eq!(model["shade_slots"], json!(["volume", "wifi", "mobile", "battery"]));
}

#[tokio::test(start_paused = true)]
async fn the_verdict_marks_only_the_default_network() {
    let device = Device::new().await;
    device.walk("wifi", &[("sim wifi --level 1; sim internet portal", &["1 !"])]).await;
    assert!(device.dump().await.contains("check met a captive portal"));
    device.walk("ethernet", &[("sim ethernet on", &["!"])]).await;
    assert_eq!(device.icons("wifi").await, ["1"]);
    device.walk("ethernet", &[("network accept", &[""]), ("sim ethernet off", &[])]).await;
    device.walk("wifi", &[("settings put captive_portal_mode 0", &["1"])]).await;
}
