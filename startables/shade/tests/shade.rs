//! The bars and the shade, by touch and by command, on the phone's screen of 412x892.

use sysui::command_queue::{CommandQueue, DisableFlags, QueuedCommand};

use sysui_test_support::{
    controls::{Puppet, toggle},
    phone, refused,
    screen::{ACCENT, BACKGROUND, SURFACE, Screenshot, run_all, shown},
    with_tiles,
};

#[tokio::test(start_paused = true)]
async fn the_shade_follows_the_finger_and_a_tap_toggles_a_tile() {
    let device = with_tiles("flashlight,bt").await;
    run_all(&device, &["input touch down 200 10", "input touch move 200 310"]).await;
    let halfway = Screenshot::of(&device).await;
    assert_eq!(halfway.color(100, 295), BACKGROUND);
    assert_ne!(halfway.color(100, 305), BACKGROUND);
    device.advance(std::time::Duration::from_secs(1)).await;
    device.run("input touch up 200 310").await;
    assert_eq!(shown(&device).await, "", "a slow release above the middle lets it go back");

    device.run("input swipe 200 10 200 310").await;
    assert_eq!(Screenshot::of(&device).await.color(180, 130), SURFACE);
    device.tap("Flashlight").await;
    assert_eq!(Screenshot::of(&device).await.color(180, 130), ACCENT);
    assert_eq!(device.run("sim show").await["torch"], true);

    for way_out in [
        "input swipe 200 820 200 300",
        "input key escape",
        "input tap --label Home",
        "overlay hide shade",
    ] {
        device.run("statusbar expand-notifications").await;
        assert_eq!(shown(&device).await, "shade");
        device.run(way_out).await;
        assert_eq!(shown(&device).await, "", "{way_out}");
    }
}

#[tokio::test(start_paused = true)]
async fn the_shade_never_opens_beneath_another_panel() {
    let device = Puppet::new([toggle("lamp")]).phone().await;
    for panel in ["controls", "wallet", "user-switcher"] {
        for verb in ["expand-settings", "expand-notifications", "toggle"] {
            run_all(&device, &["statusbar collapse", &format!("overlay show {panel}")]).await;
            assert_eq!(shown(&device).await, panel);
            device.run(&format!("statusbar {verb}")).await;
            assert_eq!(shown(&device).await, "shade", "{verb} over {panel}");
        }
    }
}

#[tokio::test(start_paused = true)]
async fn disable_flags_close_the_shade_and_hide_parts_of_the_bars() {
    let device = phone().await;
    device.run("demo clock hhmm=1200").await;
    let whole = Screenshot::baseline(&device).await;
    for (flag, within) in [
        ("clock", [0, 0, 100, 32]),
        ("system-icons", [250, 0, 412, 32]),
        ("home", [0, 844, 412, 892]),
    ] {
        device.run(&format!("statusbar send-disable-flag {flag}")).await;
        let [left, top, right, bottom] = Screenshot::of(&device).await.difference(&whole).unwrap();
        assert!(
            left >= within[0] && top >= within[1] && right < within[2] && bottom < within[3],
            "{flag}"
        );
    }
    run_all(
        &device,
        &[
            "statusbar expand-settings",
            "statusbar disable-for-setup true",
            "input swipe 200 10 200 700",
        ],
    )
    .await;
    assert_eq!(shown(&device).await, "");
    refused(&device, "statusbar expand-settings", "disabled").await;

    let request = device.get::<CommandQueue>().disable(DisableFlags::EXPAND);
    device.run("statusbar send-disable-flag none").await;
    refused(&device, "overlay show shade", "disabled").await;
    drop(request);
    assert_eq!(Screenshot::of(&device).await.difference(&whole), None);
}

#[tokio::test(start_paused = true)]
async fn panel_requests_coalesce_and_tile_requests_do_not() {
    let device = phone().await;
    let queue = device.get::<CommandQueue>();
    let click = || QueuedCommand::ClickTile("flashlight".to_owned());
    let requests = [QueuedCommand::TogglePanel, click(), QueuedCommand::TogglePanel, click()];
    for answer in requests.map(|request| queue.post(request)) {
        answer.await.unwrap().unwrap().unwrap();
    }
    assert_eq!(shown(&device).await, "shade");
    assert_eq!(device.run("sim show").await["torch"], false);
    assert_eq!(device.run("statusbar check-support").await, true);
    assert_eq!(
        device.run("statusbar get-status-icons").await.as_array().unwrap().last().unwrap(),
        "battery"
    );
}
