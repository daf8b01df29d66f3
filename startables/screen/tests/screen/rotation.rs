//! The simulated screen turns.

use sysui::{
    Phone,
    testing::{RunningDevice, TestDevice},
};

/// The rotation, and the width of the screen.
async fn after(device: &RunningDevice, line: &str) -> [i64; 2] {
    device.run(line).await;
    let rotation = device.run("state screen").await["rotation"].take();
    let width = device.run("state windows").await["screen"]["right"].take();
    [rotation, width].map(|number| number.as_i64().unwrap())
}

#[tokio::test(start_paused = true)]
async fn it_follows_the_device_only_while_auto_rotate_is_on() {
    let device = TestDevice::new(Phone).start().await;
    assert_eq!(after(&device, "sim orientation 90").await, [0, 412]);
    assert_eq!(after(&device, "tiles click rotation").await, [90, 892]);
    assert_eq!(after(&device, "sim orientation 270").await, [270, 892]);
    assert_eq!(after(&device, "tiles click rotation").await, [270, 892]);
    assert_eq!(after(&device, "sim orientation 0").await, [270, 892]);
}

#[tokio::test(start_paused = true)]
async fn a_command_holds_until_the_device_turns() {
    let device = TestDevice::new(Phone).start().await;
    device.run("tiles click rotation").await;
    assert_eq!(after(&device, "sim orientation 180").await, [180, 412]);
    assert_eq!(after(&device, "screen rotate 90").await, [90, 892]);
    assert_eq!(after(&device, "sim orientation 0").await, [0, 412]);
    let refusal = device.try_run("screen rotate 45").await.unwrap_err();
    assert!(refusal.exit_code() == 2 && refusal.to_string().contains("0, 90, 180 or 270"));
}
