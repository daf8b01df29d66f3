//! The car's climate panel, by touch and by command.

use sysui::{Car, testing::TestDevice};
use sysui_test_support::{
    refused,
    screen::{run_all, shown},
};

#[tokio::test(start_paused = true)]
async fn the_climate_panel_slides_up_and_sets_the_vehicle() {
    let device = TestDevice::new(Car).start().await;
    run_all(&device, &["input key enter", "input swipe 805 680 805 420"]).await;
    assert_eq!(shown(&device).await, "climate");
    run_all(
        &device,
        &[
            "input tap --label 'Driver: warmer'",
            "input tap --label 'Driver: warmer'",
            "input tap --label Defrost",
            "input swipe 640 360 640 620",
        ],
    )
    .await;
    assert_eq!(shown(&device).await, "");
    let climate = device.run("climate --fan 5").await;
    assert!(
        climate["driver"] == 22.0 && climate["defrost"] == true && climate["fan"] == 5,
        "{climate}"
    );
    refused(&device, "climate --driver NaN", "from 16 to 30").await;
}
