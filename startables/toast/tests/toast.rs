//! A refusal is said on the screen, wherever the user met it.

use std::time::Duration;

use serde_json::Value;
use sysui::{
    Car, Phone,
    platform::{Backlight, Launcher, Switch, Torch, Vehicle},
    testing::{FakeBacklight, FakeLauncher, FakeSwitch, FakeVehicle, RunningDevice, TestDevice},
};
use sysui_test_support::{
    refused,
    screen::{Screenshot, run_all},
};

async fn reason(device: &RunningDevice) -> Value {
    device.run("state toast").await["reason"].clone()
}

#[tokio::test(start_paused = true)]
async fn a_tiles_refusal_shows_for_five_seconds_from_the_last_try() {
    let torch = FakeSwitch::default();
    let device = TestDevice::new(Phone).fake::<dyn Switch<Torch>>(torch.clone()).start().await;
    let before = Screenshot::baseline(&device).await;
    torch.refuse(Some("the camera has it"));
    for _ in 0..2 {
        refused(&device, "tiles click flashlight", "the camera has it").await;
        device.advance(Duration::from_secs(4)).await;
        assert_eq!(reason(&device).await, "the camera has it");
    }
    assert!(Screenshot::of(&device).await.difference(&before).is_some());
    device.advance(Duration::from_secs(2)).await;
    assert_eq!(reason(&device).await, Value::Null);
    assert_eq!(Screenshot::of(&device).await.difference(&before), None);
}

#[tokio::test(start_paused = true)]
async fn the_brightness_and_the_buttons_report_too() {
    let (backlight, launcher) = (FakeBacklight::default(), FakeLauncher::default());
    let device = TestDevice::new(Phone)
        .config("bars.home = ['home']")
        .fake::<dyn Backlight>(backlight.clone())
        .fake::<dyn Launcher>(launcher.clone())
        .start()
        .await;
    launcher.refuse(Some("no such program"));
    device.tap("Home").await;
    assert_eq!(reason(&device).await, "no such program");

    backlight.refuse(Some("read-only"));
    run_all(&device, &["statusbar expand-settings", "input swipe 380 120 200 120 300"]).await;
    assert_eq!(reason(&device).await, "read-only");
}

#[tokio::test(start_paused = true)]
async fn the_climate_reports_too() {
    let vehicle = FakeVehicle::default();
    let device = TestDevice::new(Car).fake::<dyn Vehicle>(vehicle.clone()).start().await;
    vehicle.climate.refuse(Some("the engine is off"));
    refused(&device, "climate --driver 25", "the engine is off").await;
    assert_eq!(reason(&device).await, "the engine is off");
}
