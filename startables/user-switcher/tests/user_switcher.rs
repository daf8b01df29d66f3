//! The user switcher, by touch.

use std::time::Duration;

use sysui_test_support::{
    column, phone, row,
    screen::{run_all, shown},
};

#[tokio::test(start_paused = true)]
async fn the_switcher_adds_switches_and_removes_by_touch() {
    let device = phone().await;
    run_all(
        &device,
        &[
            "overlay show user-switcher",
            "input tap --label 'Add user'",
            "input tap --label 'User 2'",
        ],
    )
    .await;
    assert_eq!(row(&device.run("user list").await, "name", "User 2")["current"], true);
    assert_eq!(shown(&device).await, "");
    run_all(
        &device,
        &["user switch 0", "overlay show user-switcher", "input long-press --label 'User 2'"],
    )
    .await;
    assert_eq!(shown(&device).await, "user-switcher,dialog");
    device.run("input key enter").await;
    assert_eq!(column(&device.run("user list").await, "name"), ["Owner"]);
}

#[tokio::test(start_paused = true)]
async fn a_hold_asks_nothing_about_a_user_whom_the_command_would_not_remove() {
    let device = phone().await;
    run_all(&device, &["user add Ada", "overlay show user-switcher"]).await;
    let hold_owner = "input long-press --label Owner";
    let hold_ada = "input long-press --label Ada";
    device.run(hold_owner).await;
    assert_eq!(shown(&device).await, "user-switcher");
    run_all(&device, &["user switch Ada", "overlay show user-switcher", hold_owner, hold_ada])
        .await;
    assert_eq!(shown(&device).await, "user-switcher");
}

#[tokio::test(start_paused = true)]
async fn a_new_user_waits_for_the_unlock_and_gets_a_free_name() {
    let device = phone().await;
    run_all(&device, &["user add 'User 3'", "keyguard set-pin\n2580", "keyguard lock"]).await;
    run_all(&device, &["overlay show user-switcher", "input tap --label 'Add user'"]).await;
    assert_eq!(column(&device.run("user list").await, "name"), ["Owner", "User 3"]);
    device.run("keyguard unlock\n2580").await;
    // A paused clock stands still until the database has been written.
    device.advance(Duration::from_secs(1)).await;
    assert_eq!(column(&device.run("user list").await, "name"), ["Owner", "User 3", "User 4"]);
}
