//! The car and the wall panel.

use sysui::{
    Car, Panel,
    platform::{Gear, Vehicle},
    resources::Image,
    testing::{FakeVehicle, TestDevice},
};

use crate::{
    column, refused,
    screen::{Screenshot, run_all, shown},
};

#[tokio::test(start_paused = true)]
async fn the_cars_notice_shows_until_it_is_accepted() {
    let folder = tempfile::tempdir().unwrap();
    for (dismissal, expected) in [
        ("overlay hide legal-notice", "legal-notice"),
        ("input key enter", "legal-notice"),
        ("status", ""),
    ] {
        let device = TestDevice::new(Car).state_dir(folder.path()).start().await;
        assert_eq!(shown(&device).await, expected);
        device.run(dismissal).await;
        assert_eq!(shown(&device).await, "");
        device.stop().await;
    }
}

#[tokio::test(start_paused = true)]
async fn reverse_shows_the_camera_over_everything_and_unlocks_nothing() {
    let vehicle = FakeVehicle::default();
    let device = TestDevice::new(Car).fake::<dyn Vehicle>(vehicle.clone()).start().await;
    run_all(&device, &["keyguard set-pin\n2580", "keyguard lock", "overlay show bouncer"]).await;
    vehicle.gear.report(Gear::Reverse);
    assert_eq!(shown(&device).await, "keyguard,bouncer,legal-notice,rear-view");
    for (pixel, color) in [([255, 0, 0, 255], "#ff0000"), ([0, 0, 255, 255], "#0000ff")] {
        vehicle.camera.report(Image::from_rgba(1, 1, pixel).unwrap());
        let screenshot = Screenshot::of(&device).await;
        assert_eq!([screenshot.color(1, 1), screenshot.color(1278, 718)], [color; 2]);
    }
    run_all(&device, &["overlay hide rear-view", "volume up", "input key enter"]).await;
    assert!(shown(&device).await.ends_with("rear-view"));
    assert_eq!(Screenshot::of(&device).await.color(640, 680), "#0000ff");
    vehicle.gear.report(Gear::Drive);
    assert_eq!(shown(&device).await, "keyguard,bouncer,legal-notice");
}

#[tokio::test(start_paused = true)]
async fn the_climate_panel_slides_up_and_sets_the_vehicle() {
    let device = TestDevice::new(Car).start().await;
    run_all(&device, &["input key enter", "input swipe 805 680 805 420"]).await;
    assert_eq!(shown(&device).await, "climate");
    run_all(
        &device,
        &[
            "input tap 226 517",
            "input tap 226 517",
            "input tap 640 470",
            "input swipe 640 360 640 620",
        ],
    )
    .await;
    assert_eq!(shown(&device).await, "");
    let climate = device.run("climate --fan 5").await;
    assert!(
        climate["driver"] == 22.0 && climate["defrost"] == true && climate["fan"] == 5,
        "{climate}"
    );
    refused(&device, "climate --driver NaN", "from 16 to 30").await;
}

#[tokio::test(start_paused = true)]
async fn the_car_has_no_wallet_and_judges_no_touch() {
    let device = TestDevice::new(Car).start().await;
    refused(&device, "wallet list", "unknown command").await;
    assert!(!column(&device.run("status").await, "name").contains(&"wallet"));
    run_all(&device, &["input key enter", "keyguard lock", "input swipe 400 500 510 385"]).await;
    assert_eq!(shown(&device).await, "", "a short diagonal swipe unlocks");
}

#[tokio::test(start_paused = true)]
async fn the_panels_home_is_the_controls_and_it_has_no_mobile_or_wallet() {
    let device = TestDevice::new(Panel).start().await;
    assert!(
        column(&device.run("state windows").await["windows"], "name")
            .ends_with(&["home", "status-bar"])
    );
    device.run("sim wifi off").await;
    assert_eq!(column(&device.run("state status-bar").await["icons"], "slot"), ["battery"]);
    refused(&device, "wallet list", "unknown command").await;
}
