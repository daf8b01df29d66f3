//! Bluetooth on the simulated device.

use sysui::{
    Phone,
    testing::{RunningDevice, TestDevice},
};
use sysui_test_support::screen::{has, run_all};

const HEADPHONES: &str = "00:00:5e:00:53:01";

/// The paired devices, with a star on the one that is connected.
async fn paired(device: &RunningDevice) -> String {
    let list = device.run("bluetooth list").await;
    let paired = list.as_array().unwrap().iter().filter(|other| other["paired"] == true);
    let name = |other: &serde_json::Value| {
        other["name"].as_str().unwrap().to_owned()
            + if other["connected"] == true { "*" } else { "" }
    };
    paired.map(name).collect::<Vec<_>>().join(" ")
}

#[tokio::test(start_paused = true)]
async fn nothing_pairs_without_a_yes() {
    let device = TestDevice::new(Phone).start().await;
    device.run("statusbar expand-settings").await;
    for label in ["More of Bluetooth", "Use Bluetooth", "Laptop"] {
        device.tap(label).await;
    }
    assert!(has(&device, "Pair only if it shows 314159.").await);
    for (labels, expected) in [
        (&["Cancel"][..], ""),
        (&["Laptop", "Pair"], "Laptop*"),
        (&["Laptop"], "Laptop"),
        (&["Headphones"], "Headphones* Laptop"),
        (&["Forget Headphones", "Forget"], "Laptop"),
    ] {
        for label in labels {
            device.tap(label).await;
        }
        assert_eq!(paired(&device).await, expected, "{labels:?}");
    }
}

#[tokio::test(start_paused = true)]
async fn it_searches_only_while_it_is_open_and_on() {
    let device = TestDevice::new(Phone).start().await;
    for (line, searching) in
        [("overlay show bluetooth", false), ("sim bluetooth on", true), ("keyguard lock", false)]
    {
        device.run(line).await;
        assert_eq!(device.run("sim show").await["searching"], searching, "{line}");
    }
}

#[tokio::test(start_paused = true)]
async fn the_commands_wait_for_the_unlock_and_connect_only_what_is_paired() {
    let device = TestDevice::new(Phone).start().await;
    assert_eq!(device.run("bluetooth scan").await[0]["name"], "Headphones");
    let refusal = device.try_run(&format!("bluetooth connect {HEADPHONES}")).await.unwrap_err();
    assert_eq!(refusal.to_string(), "it is not paired");

    run_all(&device, &["keyguard set-pin\n2580", "keyguard lock"]).await;
    assert_eq!(device.run(&format!("bluetooth pair {HEADPHONES}")).await["awaits_unlock"], true);
    assert_eq!(paired(&device).await, "");
    device.run("keyguard unlock\n2580").await;
    for (verb, expected) in [
        ("pair", "Headphones*"),
        ("disconnect", "Headphones"),
        ("connect", "Headphones*"),
        ("forget", ""),
    ] {
        device.run(&format!("bluetooth {verb} {HEADPHONES}")).await;
        assert_eq!(paired(&device).await, expected, "{verb}");
    }
}
