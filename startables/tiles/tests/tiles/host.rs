//! The stored list, the built-in tiles and a program's own.

use std::{sync::Arc, time::Duration};

use parking_lot::Mutex;
use serde_json::json;
use sysui::{
    Changes, Phone, async_trait,
    platform::{Switch, Torch},
    testing::{FakeSwitch, RunningDevice, TestDevice},
    tiles::{Press, Tile, TileHost, TileModel, TileResult},
};

use sysui_test_support::{column, phone, refused, row};

pub async fn specs(device: &RunningDevice) -> String {
    column(&device.run("tiles list").await, "spec").join(",")
}

async fn with_defaults() -> RunningDevice {
    TestDevice::new(Phone).config("[tiles]\ndefault = ['bt', 'dnd']").start().await
}

#[tokio::test(start_paused = true)]
async fn each_built_in_tile_changes_the_device_or_a_setting() {
    for (spec, query, pointer, changed) in [
        ("internet", "sim show", "/wifi/enabled", json!(false)),
        ("bt", "sim show", "/bluetooth/enabled", json!(true)),
        ("airplane", "sim show", "/network", json!(null)),
        ("flashlight", "sim show", "/torch", json!(true)),
        ("battery", "sim show", "/power_saver", json!(true)),
        ("dnd", "settings get zen_mode", "", json!("1")),
        ("dark", "settings get dark_mode", "", json!("0")),
        ("rotation", "settings get accelerometer_rotation", "", json!("1")),
    ] {
        let device = phone().await;
        let look = async || {
            let state = row(&device.run("tiles list").await, "spec", spec)["state"].clone();
            (state, device.run(query).await.pointer(pointer).unwrap().clone())
        };
        let before = look().await;
        device.run(&format!("tiles click {spec}")).await;
        let after = look().await;
        assert!(
            after.0 != before.0 && after.1 != before.1 && after.1 == changed,
            "{spec}: {before:?} -> {after:?}"
        );
        device.run(&format!("tiles click {spec}")).await;
        assert_eq!(look().await, before, "{spec}");
    }
}

#[tokio::test(start_paused = true)]
async fn the_stored_list_is_read_by_androids_rules() {
    let device = with_defaults().await;
    for (stored, shown) in [
        ("", "bt,dnd"),
        (" dark ,, dark,airplane", "dark,airplane"),
        ("dnd,default,dark,default", "dnd,bt,dark"),
        ("cell,dark,wifi", "dark,internet"),
        ("wifi,dark,internet", "dark,internet"),
        ("cell,dark", "internet,dark"),
        ("custom(gone/tile),dark", "dark"),
        ("nothing,custom(", "bt,dnd"),
    ] {
        device.run(&format!("settings put sysui_qs_tiles '{stored}'")).await;
        assert_eq!(specs(&device).await, shown, "{stored}");
    }
}

#[tokio::test(start_paused = true)]
async fn edits_count_visible_positions_and_keep_unknown_specs() {
    let device = with_defaults().await;
    device.run("settings put sysui_qs_tiles gone,bt,dnd").await;
    for (edit, shown) in [
        ("add dark 1", "bt,dark,dnd"),
        ("add dark 0", "bt,dark,dnd"),
        ("add battery -1", "bt,dark,dnd,battery"),
        ("move bt 2", "dark,dnd,bt,battery"),
        ("move dark 99", "dnd,bt,battery,dark"),
        ("remove bt", "dnd,battery,dark"),
    ] {
        device.run(&format!("tiles {edit}")).await;
        assert_eq!(specs(&device).await, shown, "{edit}");
    }
    assert_eq!(device.run("settings get sysui_qs_tiles").await, "gone,dnd,battery,dark");
    refused(&device, "tiles click bt", "not on the list").await;
    refused(&device, "tiles add flashligt", "did you mean `flashlight`").await;
}

#[tokio::test(start_paused = true)]
async fn a_refusal_leaves_the_true_state_and_absent_hardware_hides_the_tile() {
    let torch = FakeSwitch::default();
    let device = TestDevice::new(Phone).fake::<dyn Switch<Torch>>(torch.clone()).start().await;
    torch.refuse(Some("the camera is in use"));
    refused(&device, "tiles click flashlight", "the camera is in use").await;
    assert_eq!(row(&device.run("tiles list").await, "spec", "flashlight")["state"], "inactive");
    torch.report(None);
    device.settle().await;
    assert!(!specs(&device).await.contains("flashlight"));
}

#[derive(Default)]
struct Slow(Mutex<Vec<&'static str>>);

#[async_trait]
impl Tile for Slow {
    fn model(&self, _: &Changes) -> Option<TileModel> {
        Some(TileModel::toggle("Slow", "snail", false).with_long_click())
    }

    async fn click(&self) -> TileResult {
        tokio::time::sleep(Duration::from_secs(1)).await;
        self.0.lock().push("click");
        Ok(())
    }

    async fn long_click(&self) -> TileResult {
        self.0.lock().push("long click");
        std::future::pending().await
    }

    fn set_listening(&self, listening: bool) {
        self.0.lock().push(if listening { "listen" } else { "rest" });
    }
}

/// Counts how often it is asked for its model.
#[derive(Default)]
struct Counting(Mutex<u32>);

#[async_trait]
impl Tile for Counting {
    fn model(&self, _: &Changes) -> Option<TileModel> {
        *self.0.lock() += 1;
        Some(TileModel::toggle("Counting", "hash", false))
    }

    async fn click(&self) -> TileResult {
        Ok(())
    }
}

#[tokio::test(start_paused = true)]
async fn a_change_to_one_tile_asks_no_other_again() {
    let counting = Arc::new(Counting::default());
    let tile = counting.clone();
    let device = TestDevice::new(Phone)
        .configure(|binder| binder.contribute_with::<dyn Tile>("counting", move |_| tile.clone()))
        .start()
        .await;
    device.settle().await;
    let before = *counting.0.lock();
    device.run("tiles click flashlight").await;
    assert_eq!(row(&device.run("tiles list").await, "spec", "flashlight")["state"], "active");
    assert_eq!(*counting.0.lock(), before);
}

struct Broken;

#[async_trait]
impl Tile for Broken {
    fn model(&self, _: &Changes) -> Option<TileModel> {
        std::panic::resume_unwind(Box::new("boom"))
    }

    async fn click(&self) -> TileResult {
        Ok(())
    }
}

#[tokio::test(start_paused = true)]
async fn contributed_tiles_are_pressed_in_order_and_harm_only_themselves() {
    let slow = Arc::new(Slow::default());
    let tile = slow.clone();
    let device = TestDevice::new(Phone)
        .configure(|binder| binder.contribute_with::<dyn Tile>("slow", move |_| tile.clone()))
        .configure(|binder| binder.contribute_with::<dyn Tile>("broken", |_| Arc::new(Broken)))
        .start()
        .await;
    let host = device.get::<dyn TileHost>();
    let guards = (host.listen(), host.listen());
    device.settle().await;
    let (click, long_click) =
        tokio::join!(host.press("slow", Press::Click), host.press("slow", Press::LongClick));
    assert!(
        click.is_ok() && long_click.unwrap_err().to_string().contains("did not answer within 10s")
    );
    drop(guards);
    device.settle().await;
    assert_eq!(*slow.0.lock(), ["listen", "click", "long click", "rest"]);

    refused(&device, "tiles click broken", "is unavailable").await;
    device.run("tiles click dnd").await;
}
