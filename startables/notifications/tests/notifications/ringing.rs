//! Calls and alarms, which do not wait for the unlock.

use std::time::Duration;

use serde_json::json;
use sysui::{
    Car,
    testing::{RunningDevice, TestDevice},
};
use sysui_test_support::{
    phone,
    screen::{run_all, shown},
};

use crate::list::{heads_up, listed, outcomes};

const CALL: &str = "sim notify Ada --app Calls --category call.incoming --urgency critical \
                    --action default --action answer=Answer --action decline=Decline";
const ALARM: &str = "sim notify 07:00 --app Clock --category alarm.ringing --action snooze=Snooze";

async fn locked_phone() -> RunningDevice {
    let device = phone().await;
    run_all(&device, &["keyguard set-pin\n2580", "keyguard lock"]).await;
    device
}

#[tokio::test(start_paused = true)]
async fn a_call_is_answered_by_touch_and_the_device_stays_locked() {
    let device = locked_phone().await;
    run_all(&device, &[CALL, "overlay show bouncer"]).await;
    device.advance(Duration::from_secs(20)).await;
    assert_eq!(heads_up(&device).await, Some(1));
    device.tap("Answer").await;
    assert_eq!(outcomes(&device).await, json!([[1, {"invoked": "answer"}], [1, "dismissed"]]));
    assert_eq!(device.run("state keyguard").await["locked"], true);
}

#[tokio::test(start_paused = true)]
async fn one_that_is_put_away_keeps_its_buttons_on_the_lock_screen() {
    let device = locked_phone().await;
    run_all(&device, &[ALARM, "input tap --label 'Put away'"]).await;
    assert_eq!(heads_up(&device).await, None);
    device.tap("Snooze").await;
    assert_eq!(outcomes(&device).await[0], json!([1, {"invoked": "snooze"}]));
}

#[tokio::test(start_paused = true)]
async fn opening_its_app_still_waits_for_the_unlock() {
    let device = locked_phone().await;
    device.run(CALL).await;
    assert_eq!(device.run("notifications invoke 1").await["awaits_unlock"], true);
    assert_eq!(shown(&device).await, "keyguard,bouncer");
    assert_eq!(outcomes(&device).await, json!([]));
}

#[tokio::test(start_paused = true)]
async fn only_those_that_ring_are_readable_while_locked_and_outlast_clear_all() {
    let device = locked_phone().await;
    let ringing = ["call.incoming", "alarm", "alarm.ringing", "x-vendor.alarm"];
    for category in
        ringing.iter().chain(&["call.unanswered", "alarm.missed", "x-home.security-alarm"])
    {
        device.run(&format!("sim notify {category} --category {category}")).await;
    }
    device.run("sim notify Critical --urgency critical").await;
    let newest_first = Vec::from_iter(ringing.into_iter().rev());
    assert_eq!(listed(&device, "summary").await, [&newest_first[..], &[""; 4]].concat());
    device.run("notifications clear").await;
    assert_eq!(listed(&device, "summary").await, newest_first);
}

#[tokio::test(start_paused = true)]
async fn do_not_disturb_lets_an_alarm_through_and_keeps_a_call_to_the_list() {
    for device in [phone().await, locked_phone().await] {
        run_all(&device, &["tiles click dnd", CALL]).await;
        assert_eq!(heads_up(&device).await, None);
        device.run(ALARM).await;
        assert_eq!(heads_up(&device).await, Some(2));
        assert_eq!(listed(&device, "summary").await, ["Ada", "07:00"]);
    }
}

#[tokio::test(start_paused = true)]
async fn a_call_waits_for_the_rear_view_to_go() {
    let device = TestDevice::new(Car).start().await;
    run_all(&device, &["keyguard lock", "sim gear reverse", CALL]).await;
    assert_eq!(heads_up(&device).await, None);
    device.run("sim gear drive").await;
    assert_eq!(heads_up(&device).await, Some(1));
}
