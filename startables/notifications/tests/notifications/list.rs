//! The list, its limits, heads-up, the lock and the users.

use std::{
    sync::{
        Arc,
        atomic::{AtomicU32, Ordering::SeqCst},
    },
    time::Duration,
};

use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};
use serde_json::{Value, json};
use sysui::{
    Phone, features,
    notifications::{Notification, Notifier},
    resources::Image,
    testing::{RunningDevice, TestDevice},
};

use sysui_test_support::{column, phone, refused};

pub async fn listed(device: &RunningDevice, field: &str) -> Vec<String> {
    let state = device.run("state notifications").await;
    column(&state["notifications"], field).into_iter().map(String::from).collect()
}

pub async fn heads_up(device: &RunningDevice) -> Option<u64> {
    device.run("state notifications").await["heads_up"].as_u64()
}

pub async fn outcomes(device: &RunningDevice) -> Value {
    device.run("sim show").await["notification_outcomes"].clone()
}

#[tokio::test(start_paused = true)]
async fn a_sender_replaces_withdraws_and_hears_of_each_end() {
    let device = phone().await;
    for line in ["A --timeout 2000", "B", "C", "D --action yes=Yes", "B2 --replace 2"] {
        device.run(&format!("sim notify {line}")).await;
    }
    assert_eq!(listed(&device, "summary").await, ["B2", "D", "C", "A"]);
    device.advance(Duration::from_millis(2001)).await;
    device.run("sim notify --close 2").await;
    device.run("notifications dismiss 3").await;
    refused(&device, "notifications invoke 4 yess", "did you mean `yes`").await;
    device.run("notifications invoke 4 yes").await;
    let told = json!([[1, "expired"], [2, "withdrawn"], [3, "dismissed"], [4, {"invoked": "yes"}], [4, "dismissed"]]);
    assert_eq!(outcomes(&device).await, told);
    refused(&device, "notifications dismiss 4", "no notification 4").await;
}

#[tokio::test(start_paused = true)]
async fn a_heads_up_times_out_unless_it_is_critical() {
    let device = phone().await;
    device.run("sim notify Quiet --urgency low").await;
    assert_eq!(heads_up(&device).await, None);
    device.run("sim notify Copying 1%").await;
    assert_eq!(heads_up(&device).await, Some(2));
    device.advance(Duration::from_millis(5001)).await;
    device.run("sim notify Copying 2% --replace 2").await;
    assert_eq!(heads_up(&device).await, None);

    device.run("sim notify Fire --urgency critical --timeout 10").await;
    device.run("sim notify Later").await;
    device.advance(Duration::from_secs(600)).await;
    assert_eq!(heads_up(&device).await, Some(3));
    assert_eq!(listed(&device, "summary").await, ["Fire", "Later", "Copying", "Quiet"]);
}

#[tokio::test(start_paused = true)]
async fn each_rule_keeps_a_heads_up_away_for_good() {
    for (block, unblock) in [
        ("settings put zen_mode on", "settings put zen_mode off"),
        ("statusbar send-disable-flag notification-alerts", "statusbar send-disable-flag none"),
        ("statusbar expand-notifications", "statusbar collapse"),
        ("notifications silence Messages", "notifications unsilence Messages"),
        ("keyguard lock", "keyguard unlock"),
    ] {
        let device = phone().await;
        device.run("sim notify Before").await;
        for line in [block, "sim notify During", unblock] {
            device.run(line).await;
            device.advance(Duration::from_secs(1)).await;
            assert_eq!(heads_up(&device).await, None, "{block}: {line}");
        }
        device.run("sim notify After").await;
        assert_eq!(heads_up(&device).await, Some(3), "{block}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_locked_device_tells_nothing_and_acts_only_once_unlocked() {
    let device = phone().await;
    device.run("sim notify Secret Secret --action secret=Secret").await;
    device.run("keyguard set-pin\n1234").await;
    device.run("keyguard lock").await;
    for line in ["state notifications", "notifications list", "dump notifications"] {
        let reply = device.try_run(line).await.unwrap();
        assert!(!format!("{reply:?}").to_lowercase().contains("secret"), "{line}");
    }
    assert_eq!(device.run("notifications silence Messages").await["awaits_unlock"], true);
    assert_eq!(device.run("notifications invoke 1 secret").await["awaits_unlock"], true);
    assert_eq!(outcomes(&device).await, json!([]));
    device.run("keyguard unlock\n1234").await;
    device.advance(Duration::from_secs(1)).await;
    assert_eq!(outcomes(&device).await[0], json!([1, {"invoked": "secret"}]));
}

#[tokio::test(start_paused = true)]
async fn each_user_has_their_own_and_all_see_the_devices() {
    let device = phone().await;
    for line in ["sim notify Mine", "sim battery 10", "user add Guest", "user switch Guest"] {
        device.run(line).await;
    }
    device.run("sim notify Still-mine --replace 1").await;
    assert_eq!(listed(&device, "channel").await, ["battery"]);
    refused(&device, "notifications dismiss 1", "no notification 1").await;
    for line in ["sim notify Theirs", "user switch Owner", "keyguard unlock", "user remove Guest"] {
        device.run(line).await;
    }
    assert_eq!(listed(&device, "summary").await, ["Still-mine", "Battery low"]);
    assert_eq!(outcomes(&device).await, json!([[3, "dropped"]]));
}

#[tokio::test(start_paused = true)]
async fn markup_is_taken_out_and_all_else_stays() {
    let device = phone().await;
    for (markup, plain) in [
        ("<b>Bold <i>open</b> end", "Bold open end"),
        ("Tom & Jerry &amp; co &bogus; &#233;&#xd800;&", "Tom & Jerry & co &bogus; é&#xd800;&"),
        ("1 < 2, a<b and c>d, Vec<String> <b", "1 < 2, a<b and c>d, Vec<String> <b"),
        (r#"<a href="x">link</a><br/><img src="y" alt="cat"/>"#, "link\ncat"),
    ] {
        device.run(&format!("sim notify S '{markup}' --replace 1")).await;
        assert_eq!(listed(&device, "body").await, [plain]);
    }
    device.run(&format!("sim notify {0} {0}", "é".repeat(100_000))).await;
    assert_eq!(listed(&device, "summary").await[0].chars().count(), 200);
    assert_eq!(listed(&device, "body").await[0].chars().count(), 2000);
}

#[tokio::test(start_paused = true)]
async fn a_flood_is_limited_and_pushes_out_none_of_the_shells_own() {
    let device = phone().await;
    device.run("sim battery 10").await;
    for round in 0..6 {
        for _ in 0..25 {
            device.run(&format!("sim notify Spam --app {}", round / 2)).await;
        }
        refused(&device, &format!("sim notify Spam --app {}", round / 2), "too many").await;
        device.advance(Duration::from_secs(5)).await;
    }
    assert_ne!(device.run("sim notify Impostor --replace 1").await["id"], 1);
    refused(&device, "sim notify --close 1", "no program has").await;
    let summaries = listed(&device, "summary").await;
    assert_eq!((summaries.len(), &*summaries[99]), (100, "Battery low"));

    for step in 0..=100 {
        device.run(&format!("sim notify Progress {step} --replace 999")).await;
    }
    device.advance(Duration::from_millis(251)).await;
    assert_eq!(listed(&device, "body").await[0], "100");
}

#[tokio::test(start_paused = true)]
async fn the_shell_posts_with_actions_of_its_own() {
    let (device, runs) = (phone().await, Arc::new(AtomicU32::new(0)));
    let (notifier, counter) = (device.get::<dyn Notifier>(), runs.clone());
    let notification = Notification::new("door", "Ring")
        .image(Image::from_rgba(400, 200, vec![9; 400 * 200 * 4]).unwrap())
        .action("fail", "Fail", || async { Err("the door is stuck") })
        .action("open", "Open", move || {
            counter.fetch_add(1, SeqCst);
            async {}
        });
    notifier.post("front", notification.clone());
    notifier.post("front", notification.clone().body("again"));
    device.run("restart notifications").await;
    assert_eq!(listed(&device, "body").await, ["again"]);
    assert_eq!(device.run("notifications list").await[0]["image_size"], json!([192, 96]));
    refused(&device, "notifications invoke 1 fail", "the door is stuck").await;
    device.run("notifications invoke 1 open").await;
    notifier.update("front", notification);
    device.settle().await;
    assert_eq!((runs.load(SeqCst), listed(&device, "body").await.len()), (1, 0));
}

#[tokio::test(start_paused = true)]
async fn the_notices_can_be_left_out_alone_or_with_the_rest() {
    let device = TestDevice::new(Phone).configure(|it| it.exclude(features::Notices)).start().await;
    device.run("sim battery 3").await;
    assert!(listed(&device, "summary").await.is_empty());

    let device =
        TestDevice::new(Phone).configure(|it| it.exclude(features::Notifications)).start().await;
    assert!(!column(&device.run("status").await, "name").iter().any(|it| it.starts_with("noti")));
    refused(&device, "sim notify Hello", "shows no notifications").await;
}

fn step() -> impl Strategy<Value = String> {
    prop_oneof![
        4 => (1..6, "[ab]", "low|normal|critical", 0..3, "[<>&;/b# é]{0,12}").prop_map(|(id, summary, urgency, seconds, body)| {
            format!("sim notify {summary} '{body}' --replace {id} --urgency {urgency} --timeout {seconds}000 --action default")
        }),
        3 => "(sim notify --close|notifications dismiss|notifications invoke) [1-5]",
        1 => "notifications clear|keyguard lock|keyguard unlock|status",
    ]
}

proptest! {
    #![proptest_config(Config { cases: 16, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..Config::default() })]

    #[test]
    fn each_notification_is_listed_until_its_sender_is_told_once(steps in prop::collection::vec(step(), 1..24)) {
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        runtime.enable_all().start_paused(true).build().unwrap().block_on(async {
            let (device, mut open, mut heard) = (phone().await, std::collections::BTreeSet::new(), 0);
            for step in steps {
                open.extend(device.try_run(&step).await.ok().and_then(|it| it.json["id"].as_u64()));
                device.advance(Duration::from_millis(700)).await;
                let told = outcomes(&device).await.as_array().unwrap()[heard..].to_vec();
                heard += told.len();
                for end in told.iter().filter(|it| it[1].is_string()) {
                    assert!(open.remove(&end[0].as_u64().unwrap()), "{end} came twice");
                }
                let list = device.run("notifications list").await;
                let mut ids: Vec<_> = list.as_array().unwrap().iter().map(|it| it["id"].as_u64().unwrap()).collect();
                ids.sort();
                assert_eq!(ids, Vec::from_iter(open.clone()));
                assert!(heads_up(&device).await.is_none_or(|id| open.contains(&id)));
            }
        });
    }
}
