//! The car and the wall panel.

use sysui::{Car, Panel, testing::TestDevice};
use sysui_test_support::{
    column, refused,
    screen::{run_all, shown},
};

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
