//! The rules of the mobile icons.

use std::time::Duration;

use proptest::{prelude::*, sample::select, test_runner::RngSeed};
use tokio::time::sleep;

use crate::{Device, Root};

const PAIR: &str = "sim wifi off; sim mobile 1 --group g; sim mobile 2 --group g --level 1";

#[tokio::test(start_paused = true)]
async fn one_sim_shows_its_level_type_and_roaming() {
    let steps: &[(&str, &[&str])] = &[
        ("sim mobile --level 2", &["2"]),
        ("sim wifi off", &["2 LTE"]),
        ("sim mobile --type nr-plus --roaming on", &["2 R 5G+"]),
        ("sim mobile --inflated on --level 4", &["5 R 5G+"]),
        ("sim internet failed", &["5 R 5G+ !"]),
        ("sim mobile --carrier-change on", &["0"]),
        ("sim mobile --carrier-change off --roaming off --service off", &["0 !"]),
        ("sim airplane on", &[]),
        ("sim airplane off; sim mobile --remove", &[]),
    ];
    Device::new().await.walk("mobile", steps).await;
}

#[tokio::test(start_paused = true)]
async fn trouble_with_data_marks_every_sim_and_the_dump_says_why() {
    let device = Device::new().await;
    for (lines, icons, reason) in [
        (
            "sim mobile 2 --service off; sim internet failed",
            ["3", "0 !"],
            "the SIM is out of service",
        ),
        (
            "sim mobile 2 --service on; sim wifi off",
            ["3 LTE !", "3 !"],
            "the platform's connectivity",
        ),
        ("sim internet validated; sim mobile --data off", ["3 !", "3 !"], "mobile data is off"),
    ] {
        device.walk("mobile", &[(lines, &icons)]).await;
        let dump = device.dump().await;
        let line = dump.lines().rfind(|it| it.contains("mobile:")).unwrap();
        assert!(line.contains(&format!("has a \"!\" because {reason}")), "{dump}");
    }
}

#[tokio::test(start_paused = true)]
async fn an_offload_sim_shares_its_partners_icon() {
    let steps: &[(&str, &[&str])] = &[
        (PAIR, &["3 LTE", "1"]),
        ("sim mobile 2 --opportunistic on", &["3 LTE"]),
        ("sim mobile 2 --data on", &["1 LTE"]),
        ("sim mobile 3 --level 2", &["3", "1 LTE", "2"]),
        ("sim mobile 3 --remove; sim mobile 2 --group other", &["3", "1 LTE"]),
    ];
    Device::new().await.walk("mobile", steps).await;

    let device = Device::with(Root(&[]), "always_show_primary_sim = true").await;
    device.run(PAIR).await;
    device.walk("mobile", &[("sim mobile 2 --opportunistic on --data on", &["3"])]).await;
}

#[tokio::test(start_paused = true)]
async fn of_a_pair_the_sim_that_wifi_stands_in_for_is_kept() {
    let device = Device::new().await;
    device.run("sim mobile 1 --group g --opportunistic on").await;
    device.run("sim mobile 3 --group g --opportunistic on --data on").await;
    device.walk("mobile", &[("sim wifi --carrier-merged 1", &["4 W+"])]).await;
}

#[tokio::test(start_paused = true)]
async fn a_switch_within_a_group_has_two_seconds_of_grace() {
    let device = Device::new().await;
    device.run(PAIR).await;
    device.run("sim mobile 2 --data on; sim internet failed").await;
    sleep(Duration::from_millis(1500)).await;
    // A switch while unvalidated neither ends the grace nor extends it.
    device.run("sim mobile 1 --data on").await;
    sleep(Duration::from_millis(499)).await;
    assert_eq!(device.icons("mobile").await, ["3 LTE", "1"]);
    sleep(Duration::from_millis(2)).await;
    assert_eq!(device.icons("mobile").await, ["3 LTE !", "1 !"]);

    let between_groups =
        "sim internet validated; sim mobile 2 --group h --data on; sim internet failed";
    device.walk("mobile", &[(between_groups, &["3 !", "1 LTE !"])]).await;
}

#[tokio::test(start_paused = true)]
async fn a_carriers_wifi_is_drawn_as_its_sim() {
    let device = Device::new().await;
    let steps: &[(&str, &[&str])] = &[
        ("sim mobile --roaming on; sim wifi --carrier-merged 1 --level 2", &["2 W+"]),
        ("sim internet portal", &["2 W+ !"]),
        ("sim internet validated; sim ethernet on", &["3 R"]),
        ("sim airplane on; sim wifi on", &["0"]),
        ("sim ethernet off", &["2 W+"]),
    ];
    device.walk("mobile", steps).await;
    assert_eq!(device.slots().await, "mobile airplane battery");
}

#[tokio::test(start_paused = true)]
async fn the_config_names_the_network_types() {
    let config = "always_show_network_type = true\nnetwork_types = { lte = '4G', edge = '' }";
    let steps: &[(&str, &[&str])] = &[
        ("sim mobile --type lte", &["3 4G"]),
        ("sim mobile --type edge", &["3"]),
        ("sim mobile --type hspa-plus", &["3 3G"]),
    ];
    Device::with(Root(&[]), config).await.walk("mobile", steps).await;
}

const EVENTS: &[&str] = &[
    "sim airplane on",
    "sim airplane off",
    "sim internet failed",
    "sim internet validated",
    "sim mobile 1 --data on --group g",
    "sim mobile 2 --data on --group g",
    "sim mobile 1 --data off",
    "sim mobile 1 --remove",
    "sim mobile 2 --opportunistic on --inflated on --level 4",
    "sim mobile 2 --service off",
    "sim wifi off",
    "sim wifi on --carrier-merged 1",
];

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48,
        rng_seed: RngSeed::Fixed(5),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    /// One device has had time to settle after each event, and the other only after the last.
    #[test]
    fn once_the_grace_is_over_the_pace_of_events_does_not_matter(
        events in prop::collection::vec(select(EVENTS), 1..16),
    ) {
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        runtime.enable_all().start_paused(true).build().unwrap().block_on(async {
            let (slow, hurried) = (Device::new().await, Device::new().await);
            for event in &events {
                slow.run(event).await;
                sleep(Duration::from_secs(3)).await;
            }
            hurried.run(&events.join("; ")).await;
            sleep(Duration::from_secs(3)).await;
            let icons = hurried.model().await["icons"].clone();
            assert_eq!(icons, slow.model().await["icons"]);
            for icon in icons.as_array().unwrap().iter().filter(|it| it["slot"] == "mobile") {
                assert!(icon["level"].as_u64() <= icon["bars"].as_u64());
                assert_eq!(icon["exclamation"], icon["reason"].is_string());
            }
        });
    }
}
