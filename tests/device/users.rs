use sysui::{Phone, testing::TestDevice};
use sysui_test_support::{phone, refused, row, screen::run_all};

#[tokio::test(start_paused = true)]
async fn each_user_has_their_own_settings_tiles_and_pin() {
    let folder = tempfile::tempdir().unwrap();
    let device = TestDevice::new(Phone).state_dir(folder.path()).start().await;
    assert_eq!(device.run("user add Zoë").await["id"], 1);
    run_all(
        &device,
        &[
            "user switch Zoë",
            "settings put dark_mode 0",
            "tiles move dnd 0",
            "keyguard set-pin\n2580",
        ],
    )
    .await;
    let status = device.run("status").await;
    assert_eq!(
        [
            &row(&status, "name", "tiles")["restarts"],
            &row(&status, "name", "status-bar")["restarts"]
        ],
        [1, 0]
    );
    device.stop().await;

    let device = TestDevice::new(Phone).state_dir(folder.path()).start().await;
    let look = async || {
        (
            device.run("settings get dark_mode").await,
            device.run("tiles list").await[0]["spec"].clone(),
            device.run("state keyguard").await["secure"].clone(),
        )
    };
    assert_eq!(look().await, ("0".into(), "dnd".into(), true.into()));
    run_all(&device, &["user switch 0", "keyguard unlock"]).await;
    assert_eq!(look().await, ("1".into(), "internet".into(), false.into()));

    device.run("user remove Zoë").await;
    assert!(!folder.path().join("credentials/1").exists());
    assert!(!device.try_run("dump settings").await.unwrap().text.contains("user 1"));
    assert_eq!(device.run("user add Zoë").await["id"], 2);
}

#[tokio::test(start_paused = true)]
async fn a_bad_name_or_user_is_refused() {
    let device = phone().await;
    refused(&device, "user add Owner", "already a user").await;
    refused(&device, "user add ' '", "1 to 64 characters").await;
    refused(&device, "user switch Ownr", "did you mean `Owner`").await;
    refused(&device, "user remove 0", "the owner cannot be removed").await;
    run_all(&device, &["user add A", "user add B", "user switch A"]).await;
    refused(&device, "user remove B", "only the owner").await;
}
