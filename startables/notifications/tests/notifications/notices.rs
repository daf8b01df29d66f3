//! The shell's own notices.

use sysui::{
    Phone,
    platform::{Drive, Storage},
    testing::{FakeStorage, TestDevice},
};

use sysui_test_support::{phone, refused};

use crate::list::listed;

#[tokio::test(start_paused = true)]
async fn a_low_battery_warns_once_for_each_stage() {
    let device = phone().await;
    for (line, bodies) in [
        ("sim battery 16", &[][..]),
        ("sim battery 15", &["15% remaining"]),
        ("sim battery 14", &["14% remaining"]),
        ("notifications invoke 1 saver", &[]),
        ("sim battery 16", &[]),
        ("sim battery 13", &[]),
        ("sim battery 5", &["5% remaining"]),
        ("sim battery --plugged", &[]),
        ("sim battery --plugged off", &["5% remaining"]),
        ("sim battery --absent", &[]),
    ] {
        device.run(line).await;
        assert_eq!(listed(&device, "body").await, bodies, "{line}");
    }
    assert_eq!(device.run("sim show").await["power_saver"], true);
}

#[tokio::test(start_paused = true)]
async fn a_portal_asks_for_a_sign_in_until_it_is_passed() {
    let device = phone().await;
    device.run("sim internet portal").await;
    device.run("notifications invoke 1").await;
    assert_eq!(device.run("sim show").await["launched"][1], "http://portal.example/");
    assert_eq!(listed(&device, "summary").await, ["Sign in to network"]);
    device.run("notifications invoke 1 accept").await;
    assert!(listed(&device, "summary").await.is_empty());
}

#[tokio::test(start_paused = true)]
async fn a_drive_is_ejected_or_torn_out() {
    let device = phone().await;
    for (line, summaries) in [
        ("sim storage insert Photos", &["Photos inserted"][..]),
        ("sim storage remove Photos", &["Photos removed unsafely"]),
        ("sim storage insert Photos", &["Photos inserted"]),
        ("sim storage eject Photos", &[]),
        ("sim storage insert Photos", &["Photos inserted"]),
        ("notifications invoke 4 eject", &["Photos is safe to remove"]),
    ] {
        device.run(line).await;
        assert_eq!(listed(&device, "summary").await, summaries, "{line}");
    }
    refused(&device, "sim storage remove Photos", "unknown drive").await;
}

#[tokio::test(start_paused = true)]
async fn a_busy_drive_says_why_it_stays() {
    let storage = FakeStorage::default();
    storage.report(vec![Drive::new("sdb", "")]);
    storage.refuse(Some("target is busy"));
    let device = TestDevice::new(Phone).fake::<dyn Storage>(storage).start().await;
    device.settle().await;
    refused(&device, "notifications invoke 1 eject", "target is busy").await;
    assert_eq!(listed(&device, "summary").await, ["Could not eject Drive", "Drive inserted"]);
}
