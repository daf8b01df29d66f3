//! The simulated players.

use serde_json::json;
use sysui::{Phone, testing::TestDevice};
use sysui_test_support::screen::{has, run_all};

#[tokio::test(start_paused = true)]
async fn the_card_works_in_the_shade_and_on_the_lock_screen() {
    let device = TestDevice::new(Phone).start().await;
    run_all(&device, &["sim media '<b>Song</b>' --artist Band", "statusbar expand-notifications"])
        .await;
    assert!(has(&device, "<b>Song</b>").await);
    device.tap("Pause").await;
    let paused =
        json!([{"player": "music", "title": "<b>Song</b>", "artist": "Band", "playing": false}]);
    assert_eq!(device.run("media list").await, paused);

    run_all(&device, &["keyguard set-pin\n2580", "keyguard lock"]).await;
    device.tap("Play").await;
    device.tap("Next track").await;
    assert!(has(&device, "Track 2").await && has(&device, "Pause").await);
    device.run("settings put media_controls_lock_screen 0").await;
    assert!(!has(&device, "Track 2").await);
}

#[tokio::test(start_paused = true)]
async fn the_card_is_of_the_player_that_began_last_until_the_user_turns_it() {
    let device = TestDevice::new(Phone).start().await;
    assert_eq!(device.try_run("media pause").await.unwrap_err().to_string(), "nothing is playing");
    run_all(&device, &["sim media One --player a", "sim media Two --player b", "statusbar toggle"])
        .await;
    for (line, title) in [
        ("media pause", "Two"),
        ("input tap --label 'Next player'", "One"),
        ("media play b", "Two"),
        ("sim media --player b", "One"),
    ] {
        device.run(line).await;
        assert!(has(&device, title).await, "{line}");
    }
    assert!(!has(&device, "Next player").await);
}
