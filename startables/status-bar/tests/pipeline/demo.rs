//! Demo mode.

use std::time::Duration;

use crate::Device;

#[tokio::test(start_paused = true)]
async fn a_demo_stands_still_and_its_end_shows_the_device_as_it_is_by_then() {
    let device = Device::new().await;
    device.run("sim clock 2026-03-14T09:30:00Z --zone UTC; demo enter").await;
    device.run("sim battery 5; sim wifi --level 1").await;
    tokio::time::sleep(Duration::from_secs(150)).await;
    assert_eq!(device.slots().await, "battery");
    assert_eq!(device.icons("battery").await, ["80 80%"]);
    assert_eq!(device.model().await["clock"], "09:30");

    device
        .run("demo clock hhmm=1941; demo operator name=Acme; demo notifications visible=false")
        .await;
    let model = device.model().await;
    assert_eq!([&model["clock"], &model["carrier"]], ["19:41", "Acme"]);
    assert_eq!(model["hides_notifications"], true);
    device.run("demo clock millis=60000 hhmm=1941").await;
    assert_eq!(device.model().await["clock"], "00:01");
    device.walk("battery", &[("demo battery level=250", &["100 100%"])]).await;

    device.walk("wifi", &[("demo exit", &["1"])]).await;
    let model = device.model().await;
    assert_eq!([&model["clock"], &model["carrier"]], ["09:32", "Example Mobile"]);
    assert_eq!(device.icons("battery").await, ["5 5%"]);
}

#[tokio::test(start_paused = true)]
async fn demo_networks_go_through_the_real_rules() {
    let device = Device::new().await;
    let wifi: &[(&str, &[&str])] = &[
        ("demo network wifi=show level=3 fully=true", &["3"]),
        ("demo network wifi=show level=9", &["4 !"]),
        ("demo network fully=true", &["4"]),
        ("demo network wifi=hide", &[]),
    ];
    device.walk("wifi", wifi).await;
    let mobile: &[(&str, &[&str])] = &[
        ("demo network mobile=show level=2 datatype=4g+ roam=show", &["2 R 4G+"]),
        ("demo network mobile=show slot=2 level=4 inflate=true", &["2 R 4G+", "5"]),
        ("demo network mobile=show", &["0 !", "5"]),
        ("demo network mobile=hide", &["0 !", "5"]),
        ("demo network mobile=hide slot=1", &["5"]),
        ("demo network airplane=show", &[]),
        ("demo network wifi=carriermerged level=3", &["3 W+"]),
        ("demo network airplane=hide wifi=hide; settings put icon_blacklist mobile", &[]),
        ("settings delete icon_blacklist", &["5"]),
        ("demo exit; demo enter", &[]),
    ];
    device.walk("mobile", mobile).await;
}

#[tokio::test(start_paused = true)]
async fn status_icons_come_and_go() {
    let device = Device::new().await;
    device.run("demo status bluetooth=connected zen=dnd alarm=show volume=vibrate").await;
    assert_eq!(device.slots().await, "alarm_clock bluetooth volume zen battery");
    assert_eq!(device.model().await["icons"][0]["description"], "Alarm set");
    device.run("demo status bluetooth=disconnected volume=silent").await;
    assert_eq!(device.slots().await, "alarm_clock zen battery");
}

#[tokio::test(start_paused = true)]
async fn a_mistake_is_named_and_changes_nothing() {
    let device = Device::new().await;
    let before = device.model().await;
    for (line, message) in [
        ("demo netwrk", "network"),
        ("demo network wifi", "`wifi` is not KEY=VALUE"),
        ("demo network wifi=show levle=2", "did you mean `level`"),
        ("demo network wifi=show level=high", "`level` takes a number from 0 to 4"),
        ("demo network wifi=show mobile=show datatype=9g", "`datatype` takes"),
        ("demo battery plugged=maybe", "true or false"),
        ("demo clock hhmm=2560", "such as 0941"),
        ("demo clock millis=999999999999999999", "since 1970"),
    ] {
        let error = device.attempt(line).await.unwrap_err();
        assert!(error.to_string().contains(message), "`{line}` said: {error}");
        assert_eq!(error.exit_code(), 2);
    }
    assert_eq!(device.model().await, before);
}
