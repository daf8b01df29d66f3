//! The system's buttons, on the phone's screen of 412x892.

use serde_json::json;
use sysui::{Phone, testing::TestDevice};
use sysui_test_support::screen::{run_all, shown};

#[tokio::test(start_paused = true)]
async fn back_closes_a_panel_or_else_runs_its_program_and_home_does_both() {
    let device =
        TestDevice::new(Phone).config("bars = { back = ['back'], home = ['home'] }").start().await;
    let launched = async || device.run("sim show").await["launched"].take();
    let back = "input tap --label Back";
    let home = "input tap --label Home";

    run_all(&device, &["statusbar expand-settings", back]).await;
    assert_eq!(shown(&device).await, "");
    assert_eq!(launched().await, json!([]));
    device.run(back).await;
    assert_eq!(launched().await, json!(["back"]));

    run_all(&device, &["statusbar expand-settings", home]).await;
    assert_eq!(shown(&device).await, "");
    assert_eq!(launched().await, json!(["home"]));
}
