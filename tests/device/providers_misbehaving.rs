//! Real child processes that misbehave. Each harms its own tile alone.

use std::fs;

use sysui::testing::RunningDevice;
use sysui_test_support::{refused, row, tile};

use crate::{process::Home, providers::eventually};

const BAD: &str = "custom(bad/t)";
const QUICK: &str = "timeout_ms = 2000\nretry_ms = 10\nattempts = 2";
/// Says that it has 30000 pixels a side.
const HUGE_IMAGE: &str = "iVBORw0KGgoAAAANSUhEUgAAdTAAAHUwCAYAAABmJ/i6AAAADUlEQVR4nGP4z8DwHwAFAAH/iZk9HQAAAABJRU5ErkJggg==";

async fn dump(device: &RunningDevice) -> String {
    device.try_run("dump providers tiles").await.unwrap().text
}

/// Adds the tile of the provider `bad`, and checks all that is promised about a failure.
async fn is_contained(home: &Home, reason: &str) -> RunningDevice {
    home.puppet("good", "", "");
    let device = home.device(QUICK).await;
    device.run(&format!("tiles add {BAD}")).await;
    let has_failed = async || {
        let providers = device.run("providers list").await;
        let is_over =
            row(&providers, "id", "bad")["state"] == "unbound" || reason.contains("update");
        is_over && dump(&device).await.contains(&format!("{BAD}: {reason}"))
    };
    eventually(reason, has_failed).await;
    assert_eq!(tile(&device, BAD).await["state"], "unavailable");
    refused(&device, &format!("tiles click {BAD}"), reason).await;
    for spec in ["custom(good/t)", "flashlight"] {
        device.run(&format!("tiles add {spec}")).await;
        device.run(&format!("tiles click {spec}")).await;
        assert_eq!(tile(&device, spec).await["state"], "active");
    }
    device
}

macro_rules! misbehaviours {
    ($($name:ident: $handlers:expr => $reason:expr;)*) => {$(
        #[tokio::test]
        async fn $name() {
            let home = Home::new();
            home.puppet("bad", $handlers, "");
            is_contained(&home, $reason).await;
        }
    )*};
}

fn updates_with(fields: &str) -> String {
    format!("start_listening() {{ update '{fields}'; answer; }}")
}

misbehaviours! {
    exits_at_once: "exit 3" => "it ended with exit status: 3";
    crashes_and_leaves_a_child: "start_listening() { sleep 30 & exit 6; }" => "it ended with exit status: 6";
    never_shakes_hands: "exec sleep 600" => "it did not answer `initialize` within 2s";
    speaks_another_version: r#"initialize() { answer '{"version":7}'; }"# => "it speaks version 7";
    never_answers: "start_listening() { :; }" => "it did not answer `tiles/start_listening`";
    dies_in_the_middle_of_a_line: "start_listening() { printf '{\"json'; kill -9 $$; }"
        => "it ended with signal: 9";
    closes_its_output: "start_listening() { exec sleep 600 >&-; }" => "it closed the connection";
    stops_reading: r#"start_listening() { answer; while :; do request lock_state '"tile":"t"'; done; }"#
        => "it stopped reading";
    floods: r#"start_listening() { answer; yes "$(update)"; }"# => "it sent a flood";
    floods_with_empty_lines: "start_listening() { yes ''; }" => "it sent a flood";
    sends_invalid_utf8: r"start_listening() { printf '\377\376\n'; }" => "it sent invalid UTF-8";
    sends_broken_json: "start_listening() { echo '{\"a\":'; }" => "it sent broken JSON";
    sends_deep_json: r"start_listening() { yes '[' | head -n 100000 | tr -d '\n'; echo; }"
        => "it sent broken JSON: recursion limit";
    sends_other_json: "start_listening() { echo '[1]'; }" => "it sent JSON that is not JSON-RPC";
    sends_an_endless_line: "start_listening() { cat /dev/zero; }" => "it sent a line of over 2 MiB";
    sends_a_broken_image: &updates_with(r#""icon":{"png":"AAAA"}"#)
        => "a bad update: the image is not a valid PNG";
    sends_a_huge_image: &updates_with(&format!(r#""icon":{{"png":"{HUGE_IMAGE}"}}"#))
        => "a bad update: the image has 30000x30000 pixels";
    sends_an_unknown_state: "state=purple" => "a bad update: unknown variant `purple`";
    presets_a_command_of_its_own: &updates_with(r#""launch":"rm""#)
        => "a bad update: unknown command `rm`";
}

#[tokio::test]
async fn never_starts() {
    for (way, reason) in [
        ("command = ['no-such-program']", "cannot start `no-such-program`"),
        ("socket = 'nothing'", "cannot connect to"),
    ] {
        let home = Home::new();
        home.provide("bad.toml", format!("{way}\n[[tiles]]\nid = 't'"));
        is_contained(&home, reason).await;
    }
}

#[tokio::test]
async fn retries_end_and_begin_again_on_request() {
    let home = Home::new();
    home.puppet("bad", "[ -e mended ] || { echo try >>tries; echo 'no config' >&2; exit 1; }", "");
    let device = is_contained(&home, "it ended with exit status: 1").await;
    assert_eq!(home.provided("tries"), "try\ntry\n");
    assert!(device.try_run("dump provider-bad-log").await.unwrap().text.contains("no config"));
    home.provide("mended", "");
    device.run(&format!("tiles request-listening {BAD}")).await;
    assert_eq!(tile(&device, BAD).await["state"], "inactive");
}

#[tokio::test]
async fn a_click_that_kills_or_hangs_its_provider_fails_and_is_not_sent_again() {
    for (handler, reason) in [
        ("click() { exit 4; }", "exit status: 4"),
        ("click() { :; }", "did not answer `tiles/click`"),
    ] {
        let home = Home::new();
        home.puppet("bad", handler, "");
        let device = home.device(QUICK).await;
        device.run(&format!("tiles add {BAD}")).await;
        refused(&device, &format!("tiles click {BAD}"), reason).await;
        eventually("it recovers", async || tile(&device, BAD).await["state"] == "inactive").await;
        assert!(dump(&device).await.contains(reason));
        assert_eq!(home.provided("bad.log").matches("click").count(), 1);
    }
}

#[tokio::test]
async fn a_provider_reaches_no_other_tile_and_takes_no_screen_unasked() {
    let home = Home::new();
    let meddling = r#"start_listening() {
        for id in t good/t ../good/t 'custom(good/t)' flashlight; do
            request update "\"tile\":\"$id\",\"provider\":\"good\",\"state\":\"active\""
        done
        request show_dialog '"tile":"t","title":"Boo"'
        request launch '"tile":"t","command":"go"'
        request unlock '"tile":"t"'
        id=${line#*\"id\":} id=${id%%,*}
        answer
    }"#;
    home.puppet("bad", meddling, "commands.go = ['go']");
    home.puppet("good", "", "");
    let device = home.device("").await;
    device.run("tiles add custom(good/t)").await;
    device.run(&format!("tiles add {BAD}")).await;
    let answers = home.provided("bad.answers");
    assert_eq!(answers.matches("unknown tile").count(), 4, "{answers}");
    assert_eq!(answers.matches("of a press").count(), 3, "{answers}");
    for (spec, state) in
        [(BAD, "active"), ("custom(good/t)", "inactive"), ("flashlight", "inactive")]
    {
        assert_eq!(tile(&device, spec).await["state"], state);
    }
}

#[tokio::test]
async fn the_shells_memory_stays_bounded() {
    let home = Home::new();
    home.write(".config/sysui/config.toml", format!("[providers]\n{QUICK}"));
    let endless = [
        ("line", "cat /dev/zero"),
        ("flood", r#"yes "$(update '"label":"'$(printf %09000d 0)'"')""#),
        ("log", "cat /dev/zero >&2"),
    ];
    for (name, handler) in endless {
        home.puppet(name, &format!("start_listening() {{ {handler}; }}"), "");
    }
    let shell = home.boot();
    let peak_kib = || {
        let status = fs::read_to_string(format!("/proc/{}/status", shell.child.id())).unwrap();
        let after = status.split("VmHWM:").nth(1).unwrap();
        after.split_whitespace().next().unwrap().parse::<u64>().unwrap()
    };
    let before = peak_kib();
    for (name, _) in endless {
        home.run(&format!("tiles add custom({name}/t)")).succeeds();
        let has_ended = async || {
            let provider = row(&home.json("providers list"), "id", name).clone();
            provider["state"] == "unbound" && provider["error"].is_string()
        };
        eventually(name, has_ended).await;
    }
    assert!(peak_kib() - before < 32 * 1024, "from {before} KiB to {} KiB", peak_kib());
}
