//! What a released root may count on, although it leaves out the feature that now owns it.

use sysui::{
    Binder, Builder, Phone, Platform, features,
    platform::{Audio, Inbox, Session, Storage},
    testing::TestDevice,
};
use sysui_test_support::{column, screen::run_all};

#[test]
fn each_device_can_be_injected_on_each_platform() {
    for platform in [Platform::Simulated, Platform::Linux] {
        let shell = Builder::new(features::Screen).platform(platform).build().unwrap();
        shell.graph().get::<dyn Audio>().unwrap();
        shell.graph().get::<dyn Inbox>().unwrap();
        shell.graph().get::<dyn Session>().unwrap();
        shell.graph().get::<dyn Storage>().unwrap();
    }
}

#[tokio::test(start_paused = true)]
async fn sim_changes_a_device_whose_feature_is_left_out() {
    let device = TestDevice::new(features::Screen).start().await;
    run_all(&device, &["sim volume 7", "sim storage insert", "sim sleep"]).await;
    assert_eq!(device.get::<dyn Audio>().state().borrow().unwrap().level, 7);
}

#[tokio::test(start_paused = true)]
async fn the_features_run_without_the_screen_or_the_dialogs_view() {
    let headless = |binder: &mut Binder| {
        binder.exclude(features::Screen);
        binder.exclude(features::Dialogs);
    };
    let device = TestDevice::new(Phone).configure(headless).start().await;
    let status = device.run("status").await;
    let names = column(&status, "name");
    assert!(names.contains(&"tiles") && names.contains(&"dialogs") && !names.contains(&"display"));
}
