//! Device controls against the lock, bad controls and bad providers.

use std::time::Duration;

use proptest::{prelude::*, test_runner::RngSeed};
use serde_json::{Value, json};
use sysui::{
    Phone,
    controls::Scale,
    providers::sdk::controls::Range,
    testing::{RunningDevice, TestDevice},
};

use sysui_test_support::{
    column,
    controls::{MOMENT, Puppet, control, on_screen, range, toggle, with},
    refused, row,
    screen::{Screenshot, run_all, shown},
};

const SHOW: &str = "settings put lockscreen_show_controls 1";
const ALLOW: &str = "settings put lockscreen_allow_trivial_controls 1";

async fn locked(settings: &[&str]) -> (Puppet, RunningDevice) {
    let puppet = Puppet::new([with(toggle("door"), "auth_required", true), toggle("lamp")]);
    let device = puppet.phone().await;
    run_all(&device, settings).await;
    run_all(&device, &["controls favorites", "keyguard set-pin\n2580", "keyguard lock"]).await;
    (puppet, device)
}

async fn unlock(device: &RunningDevice) {
    device.run("keyguard unlock\n2580").await;
    device.advance(MOMENT).await;
}

#[tokio::test(start_paused = true)]
async fn a_locked_device_shows_nothing_and_remembers_only_the_latest_action() {
    let (puppet, device) = locked(&[]).await;
    for line in ["list", "favorites", "get p/lamp", "structure x"] {
        refused(&device, &format!("controls {line}"), "locked").await;
    }
    assert_eq!(row(&device.run("tiles list").await, "spec", "controls")["state"], "inactive");
    device.run("overlay show controls").await;
    assert_eq!(shown(&device).await, "keyguard,bouncer");
    assert_eq!(device.run("state controls").await["controls"], json!([]));
    for line in ["remove p/lamp", "edit", "app p/lamp", "open p/lamp", "on p/lamp", "on p/door"] {
        assert_eq!(device.run(&format!("controls {line}")).await["awaits_unlock"], true);
    }
    assert!(puppet.heard("subscribe").is_empty() && puppet.actions().is_empty());
    unlock(&device).await;
    assert_eq!(puppet.actions(), "door true");

    run_all(&device, &["keyguard lock", "controls on p/door", "overlay hide bouncer"]).await;
    unlock(&device).await;
    assert_eq!(puppet.actions(), "");
}

#[tokio::test(start_paused = true)]
async fn over_the_lock_screen_only_a_trivial_control_acts() {
    let (puppet, device) = locked(&[SHOW, ALLOW]).await;
    run_all(&device, &["tiles click controls", "input tap --label lamp", "input tap --label door"])
        .await;
    assert_eq!(shown(&device).await, "keyguard,controls,bouncer");
    assert_eq!(puppet.actions(), "lamp true");
    unlock(&device).await;
    assert_eq!(puppet.actions(), "door true");

    puppet.will_answer(&["challenge_ack"]);
    run_all(&device, &["controls on p/door", "keyguard lock"]).await;
    refused(&device, "controls answer", "no control is waiting").await;
    assert_eq!((shown(&device).await, puppet.actions()), ("keyguard".into(), "door true".into()));
    device.run("restart controls").await;
    refused(&device, "controls favorites", "locked").await;
}

#[tokio::test(start_paused = true)]
async fn the_lock_screen_is_offered_until_it_is_answered_or_dismissed_twice() {
    for (answers, setting) in [(&["confirm"][..], "1"), (&["decline"], "0"), (&["dismiss"; 2], "0")]
    {
        let (_, device) = locked(&[]).await;
        for answer in answers.iter().map(Some).chain([None]) {
            run_all(&device, &["keyguard lock", "controls on p/lamp"]).await;
            unlock(&device).await;
            let answered =
                device.try_run(&format!("dialog {}", answer.unwrap_or(&"confirm"))).await;
            assert_eq!(answered.is_ok(), answer.is_some(), "{answers:?}");
            device.advance(MOMENT).await;
        }
        let stored = device.try_run("settings get lockscreen_allow_trivial_controls").await;
        assert_eq!(stored.unwrap().text, setting);
    }
}

#[tokio::test(start_paused = true)]
async fn a_bad_control_shows_an_error_or_a_fallback_and_spoils_no_other() {
    let sound = || range(0.0, 10.0, 5.0, 1.0);
    let bad = [
        (range(2.0, 1.0, 1.5, 1.0), "min 2.0 is over its max 1.0"),
        (range(0.0, 1.0, 0.0, 0.0), "step 0.0 is not positive"),
        (range(0.0, 1.0, 7.0, 1.0), "outside the range"),
        (range(0.0, 1.0, f64::NAN, 1.0), "missing, null or NaN: `value`"),
        (range(f64::MIN, f64::MAX, 0.0, 1.0), "not finite"),
        (with(sound(), "step", "NaN"), "invalid type: string"),
        (json!({ "type": "hologram" }), "unknown variant `hologram`"),
        (json!({ "type": "temperature", "mode": "eco", "modes": ["heat"] }), "`eco` is not among"),
        (json!({ "type": "thumbnail", "active": true, "image": "AAAA" }), "not a valid PNG"),
    ];
    let odd = [
        control("flat", range(5.0, 5.0, 5.0, 1.0)),
        control("format", with(sound(), "format", "%s%n%999999f")),
        with(
            with(control("type", sound()), "device_type", "warp_drive"),
            "icon",
            json!({ "png": "AAAA" }),
        ),
    ];
    let controls = bad.iter().enumerate().map(|(at, it)| control(&at.to_string(), it.0.clone()));
    let puppet =
        Puppet::new(odd.into_iter().chain(controls).chain([json!(7), json!({ "id": "" })]));
    let device =
        puppet.plug("p", TestDevice::new(Phone).config("controls.suggestions = 50")).start().await;
    device.run("overlay show controls").await;
    for (at, (_, part)) in bad.iter().enumerate() {
        let shown = on_screen(&device, &at.to_string()).await;
        assert!(
            shown["status"] == "error" && shown["error"].as_str().unwrap().contains(part),
            "{shown}"
        );
        refused(&device, &format!("controls set p/{at} 1"), part).await;
    }
    for id in ["flat", "format", "type"] {
        assert_eq!(on_screen(&device, id).await["status_text"], "5.0");
    }
    device.run("input swipe 40 160 190 160").await;
    assert_eq!(puppet.actions(), "flat 5.0");
    Screenshot::of(&device).await;
    assert_eq!(device.run("state overlay").await["broken"], json!([]));
    assert!(device.try_run("dump controls").await.unwrap().text.contains("p/1: the range's step"));
}

#[tokio::test(start_paused = true)]
async fn a_silent_provider_times_out_while_anothers_controls_show() {
    let (silent, lively) = (Puppet::new([toggle("mute")]), Puppet::new([toggle("lamp")]));
    let device = silent.plug("a", lively.plug("b", TestDevice::new(Phone))).start().await;
    device.run("controls favorites").await;
    silent.set_silent(true);
    device.run("controls edit").await;
    let statuses = async || {
        [on_screen(&device, "mute").await, on_screen(&device, "lamp").await]
            .map(|it| it["status"].clone())
    };
    assert_eq!(statuses().await, ["unknown", "ok"]);
    assert_eq!(
        column(&device.run("state controls-picker").await["rows"], "kind"),
        ["notice", "heading", "control"]
    );
    device.advance(Duration::from_secs(20)).await;
    assert_eq!(statuses().await, ["error", "ok"]);
    assert_eq!(column(&device.run("controls list").await, "id"), ["lamp"]);
    refused(&device, "controls list a", "did not list its controls within 20s").await;
    refused(&device, "controls on a/mute", "sent no state within 20s").await;
    assert!(silent.heard("cancel").len() >= 3);
}

#[tokio::test(start_paused = true)]
async fn a_subscription_is_given_more_demand_and_is_opened_again_when_it_ends() {
    let puppet = Puppet::new([toggle("lamp")]);
    let device = puppet.phone().await;
    device.run("overlay show controls").await;
    puppet.tell(&device, "next", json!({ "controls": vec![Value::Null; 50_000] })).await;
    assert_eq!(puppet.heard("request")[0]["demand"], 50_000);
    puppet.tell(&device, "end", json!({ "error": "the hub is on fire" })).await;
    assert_eq!(on_screen(&device, "lamp").await["error"], "the hub is on fire");
    device.advance(MOMENT).await;
    let providers = device.run("providers list").await;
    assert_eq!(row(&providers, "id", "p")["state"], "bound", "it would forget what was refused");
    device.advance(Duration::from_secs(2)).await;
    assert_eq!(on_screen(&device, "lamp").await["status"], "ok");
}

fn scale(min: f64, max: f64, step: f64, format: &str) -> Scale {
    Range::new(min..=max, step, min).format(format).try_into().unwrap()
}

#[test]
fn values_snap_down_on_a_tie_and_the_last_step_is_the_max() {
    let snapped = [1.4, 1.5, 1.6, 7.5, 7.6, 10.0].map(|it| scale(0.0, 10.0, 3.0, "").snap(it));
    assert_eq!(snapped, [0.0, 0.0, 3.0, 6.0, 10.0, 10.0]);
    assert_eq!([0.31, 0.35].map(|it| scale(0.0, 1.0, 0.1, "").snap(it)), [0.3, 0.3]);
    assert_eq!([0.2, 0.8].map(|it| scale(0.0, 1.0, 5.0, "").snap(it)), [0.0, 1.0]);
}

#[test]
fn formats_follow_printf_and_a_bad_one_gives_one_decimal() {
    let good = [
        ("%.0f%%", "7%"),
        ("%d °C", "7 °C"),
        ("%f", "7.260000"),
        ("%+07.2f", "+007.26"),
        ("[%-4.f]", "[7   ]"),
        ("%5.1f", "  7.3"),
    ];
    let bad = ["", "%", "%s", "%f %f", "%.99f", "100%", "%1.2.3f", "%é"].map(|it| (it, "7.3"));
    for (format, text) in good.into_iter().chain(bad) {
        assert_eq!(scale(0.0, 10.0, 1.0, format).text(7.26), text, "{format}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Default::default() })]

    #[test]
    fn a_snapped_value_is_near_in_range_and_stays_put(
        min in -1e3..1e3_f64, span in 0.0..1e3_f64, step in 0.01..50.0_f64, at in 0.0..=1.0_f64,
        format in "[%.0-9fd +é-]{0,8}",
    ) {
        let scale = scale(min, min + span, step, &format);
        let snapped = scale.at(at);
        prop_assert!((scale.min..=scale.max).contains(&snapped));
        prop_assert!((snapped - (min + at * span)).abs() <= 1.5 * step + 1e-6);
        prop_assert_eq!(scale.snap(snapped), snapped);
        prop_assert!(!scale.text(snapped).is_empty());
    }
}
