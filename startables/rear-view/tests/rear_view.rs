//! The car's rear camera.

use sysui::{
    Car,
    platform::{Gear, Vehicle},
    resources::Image,
    testing::{FakeVehicle, TestDevice},
};
use sysui_test_support::screen::{Screenshot, run_all, shown};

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
        assert_eq!([screenshot.color(640, 1), screenshot.color(640, 718)], [color; 2]);
    }
    run_all(&device, &["overlay hide rear-view", "volume up", "input key enter"]).await;
    assert!(shown(&device).await.ends_with("rear-view"));
    assert_eq!(Screenshot::of(&device).await.color(640, 680), "#0000ff");
    vehicle.gear.report(Gear::Drive);
    assert_eq!(shown(&device).await, "keyguard,bouncer,legal-notice");
}
