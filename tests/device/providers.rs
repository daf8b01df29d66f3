//! Provider tiles with real child processes that behave.

use std::{
    fs,
    os::{fd::OwnedFd, unix::net::UnixListener},
    time::Duration,
};

use rustix::process::Signal;
use serde_json::{Value, json};
use sysui::{
    Phone,
    resources::Icon,
    testing::{RunningDevice, TestDevice},
    tiles::TileHost,
};
use sysui_test_support::{RED_PIXEL, column, refused, repository::ROOT, row, tile};

use crate::process::{Home, Shell};

pub const FOLDER: &str = ".config/sysui/providers";

impl Home {
    /// Installs `tests/providers/puppet.sh` as `name`. `more` follows the id of its tile.
    pub fn puppet(&self, name: &str, handlers: &str, more: &str) {
        let command = json!(["sh", format!("{ROOT}/tests/providers/puppet.sh"), name, handlers]);
        self.provide(
            &format!("{name}.toml"),
            format!("command = {command}\n[[tiles]]\nid = 't'\n{more}"),
        );
    }

    pub fn provide(&self, name: &str, content: impl AsRef<[u8]>) {
        self.write(&format!("{FOLDER}/{name}"), content);
    }

    /// A file in the providers folder, or nothing.
    pub fn provided(&self, name: &str) -> String {
        fs::read_to_string(self.path(FOLDER).join(name)).unwrap_or_default()
    }

    /// The methods that a puppet has been sent since this was last asked.
    pub fn heard(&self, name: &str) -> String {
        let log = self.provided(&format!("{name}.log"));
        self.provide(&format!("{name}.log"), "");
        log.lines().collect::<Vec<_>>().join(" ")
    }

    /// `config` continues the section `[providers]`.
    pub async fn device(&self, config: &str) -> RunningDevice {
        let config = format!("[providers]\nfolders = {}\n{config}", json!([self.path(FOLDER)]));
        TestDevice::new(Phone).config(config).state_dir(self.path("state")).start().await
    }
}

/// For what another process does in its own time.
pub async fn eventually(what: &str, mut holds: impl AsyncFnMut() -> bool) {
    for _ in 0..3000 {
        if holds().await {
            return;
        }
        tokio::time::sleep(Duration::from_millis(20)).await;
    }
    panic!("it never happened: {what}");
}

pub fn is_alive(pid: &str) -> bool {
    fs::read_to_string(format!("/proc/{pid}/stat")).is_ok_and(|stat| !stat.contains(") Z "))
}

#[tokio::test]
async fn the_python_example_is_dropped_into_a_running_shell_and_is_right_after_a_restart() {
    const SPEC: &str = "custom(caffeine/awake)";
    let home = Home::new();
    let shell = home.boot();
    for file in ["caffeine.py", "caffeine.toml"] {
        home.provide(file, fs::read(format!("{ROOT}/modules/sdk/examples/python/{file}")).unwrap());
    }
    let offered = || row(&home.json("state tiles")["available"], "spec", SPEC).clone();
    eventually("the editor offers the tile", async || offered()["category"] == "display").await;
    let shows = async |state: &str| {
        eventually(state, async || row(&home.json("tiles list"), "spec", SPEC)["state"] == state)
            .await;
    };
    home.run(&format!("tiles add {SPEC}")).succeeds();
    shows("inactive").await;
    home.run(&format!("tiles click {SPEC}")).succeeds();
    assert_eq!(row(&home.json("tiles list"), "spec", SPEC)["state"], "active");
    assert_eq!(shell.end(Signal::TERM), Some(0));
    let _shell = home.boot();
    shows("active").await;
}

#[test]
fn the_samples_are_child_processes_and_each_command_shows_in_the_next() {
    let home = Home::new();
    assert!(!home.script("tiles list").succeeds().contains("custom("));
    let shown = |script: &str, spec: &str| {
        let output = home.script(&format!("{script}\ntiles list\nproviders list")).succeeds();
        let line = output.lines().find(|line| line.starts_with(spec)).unwrap();
        line.split_whitespace().skip(1).collect::<Vec<_>>().join(" ")
    };
    let (dice, focus) = ("custom(sample/dice)", "custom(sample/focus)");
    assert_eq!(shown("", "sample"), "unbound tiles");
    assert_eq!(shown(&format!("tiles add {focus}\ntiles click {focus}"), focus), "active Focus On");
    assert_eq!(shown("", focus), "active Focus On");
    assert_eq!(shown("", "sample"), "unbound tiles");
    assert_eq!(
        shown(&format!("tiles long-click {focus}\ndialog confirm"), focus),
        "inactive Focus Off"
    );
    assert_eq!(shown("statusbar add-tile sample/dice", dice), "inactive Dice Tap to roll");
    assert!(shown(&format!("tiles click {dice}"), dice).starts_with("active Dice Rolled"));
    assert!(home.script("dump providers").succeeds().contains("--sample-provider"));
}

#[tokio::test]
async fn a_standard_tile_is_told_of_each_step_and_of_being_added_only_once() {
    let home = Home::new();
    home.puppet("p", "", "long_click = true");
    let device = home.device("").await;
    assert_eq!(home.heard("p"), "");
    device.run("tiles add custom(p/t)").await;
    assert_eq!(home.heard("p"), "initialize added start_listening stop_listening");
    let listening = device.get::<dyn TileHost>().listen();
    device.run("tiles click custom(p/t)").await;
    device.run("tiles long-click custom(p/t)").await;
    assert_eq!(home.heard("p"), "start_listening click long_click");
    drop(listening);
    assert_eq!(tile(&device, "custom(p/t)").await["state"], "active");
    assert_eq!(home.heard("p"), "stop_listening");
    device.stop().await;

    let device = home.device("").await;
    assert_eq!(tile(&device, "custom(p/t)").await["state"], "inactive");
    device.run("tiles remove custom(p/t)").await;
    assert_eq!(home.heard("p"), "initialize start_listening stop_listening removed");
    device.run("tiles add custom(p/t)").await;
    assert_eq!(home.heard("p"), "added start_listening stop_listening");
}

#[tokio::test]
async fn an_active_tile_is_restored_unbound_and_listens_when_asked() {
    let home = Home::new();
    home.puppet("p", "", "active = true");
    let device = home.device("").await;
    device.run("tiles add custom(p/t)").await;
    device.run("tiles click custom(p/t)").await;
    device.stop().await;
    home.heard("p");

    let device = home.device("").await;
    assert_eq!(tile(&device, "custom(p/t)").await["state"], "active");
    assert_eq!(home.heard("p"), "");
    device.run("tiles request-listening custom(p/t)").await;
    assert_eq!(home.heard("p"), "initialize start_listening stop_listening");
    assert_eq!(tile(&device, "custom(p/t)").await["state"], "inactive");
}

#[tokio::test]
async fn each_user_has_their_own_process_marks_and_saved_state() {
    let home = Home::new();
    home.puppet("p", "", "active = true");
    let device = home.device("").await;
    device.run("tiles add custom(p/t)").await;
    device.run("tiles click custom(p/t)").await;
    home.heard("p");
    device.run("user add Guest").await;
    device.run("user switch Guest").await;
    device.run("tiles add custom(p/t)").await;
    assert_eq!(tile(&device, "custom(p/t)").await["state"], "inactive");
    device.run("user switch 0").await;
    assert_eq!(tile(&device, "custom(p/t)").await["state"], "active");
    assert_eq!(home.heard("p"), "initialize added start_listening stop_listening");
}

#[tokio::test]
async fn an_update_sets_every_field_and_can_turn_a_tap_into_a_launch() {
    let home = Home::new();
    let fields =
        r#""label":"L","subtitle":"S","description":"D","state_description":"E","launch":"go""#;
    let handler = format!(
        r#"start_listening() {{ update '{fields},"icon":{{"png":"{RED_PIXEL}"}}'; answer; }}"#
    );
    home.puppet("p", &handler, "commands.go = ['go']\nsettings = ['prefs', '-x']");
    let device = home.device("").await;
    device.run("tiles add custom(p/t) 0").await;
    let shown = tile(&device, "custom(p/t)").await;
    let texts =
        ["label", "subtitle", "description", "state_description"].map(|it| shown[it].clone());
    assert_eq!(texts, ["L", "S", "D", "E"]);
    let icon = device.get::<dyn TileHost>().model().borrow().tiles[0].model.icon.clone();
    assert!(matches!(icon, Icon::Image(image) if **image.rgba() == [255, 0, 0, 255]));

    let launched = device.get::<dyn sysui::platform::Launcher>().state();
    for (press, command) in [("click", json!(["go"])), ("long-click", json!(["prefs", "-x"]))] {
        device.run(&format!("tiles {press} custom(p/t)")).await;
        assert_eq!(json!(*launched.borrow()), command);
    }
    assert!(!home.heard("p").contains("click"));
}

#[tokio::test]
async fn a_tile_keeps_its_place_while_its_manifest_is_away() {
    let home = Home::new();
    home.puppet("p", "finish() { echo closed >p.end; }", "");
    let device = home.device("").await;
    device.run("tiles add custom(p/t) 1").await;
    fs::remove_file(home.path(FOLDER).join("p.toml")).unwrap();
    eventually("it is closed", async || home.provided("p.end") == "closed\n").await;
    assert_eq!(tile(&device, "custom(p/t)").await, Value::Null);
    refused(&device, "tiles click custom(p/t)", "unknown tile").await;
    home.puppet("p", "", "label = 'Back'");
    eventually("it is back", async || device.run("tiles list").await[1]["label"] == "Back").await;
}

#[tokio::test]
async fn a_provider_serves_one_shell_after_another_on_a_socket_that_is_its_stdin() {
    let home = Home::new();
    home.provide("far.toml", "socket = 's'\n[[tiles]]\nid = 'dice'");
    let listener = UnixListener::bind(home.path(FOLDER).join("s")).unwrap();
    let child = home.command("--sample-provider sample .").stdin(OwnedFd::from(listener)).spawn();
    let _provider = Shell { child: child.unwrap(), banner: String::new() };
    let device = home.device("").await;
    device.run("tiles add custom(far/dice)").await;
    device.run("tiles click custom(far/dice)").await;
    let rolled = tile(&device, "custom(far/dice)").await;
    assert_eq!(rolled["state"], "active");
    device.stop().await;
    assert_eq!(tile(&home.device("").await, "custom(far/dice)").await, rolled);
}

#[tokio::test]
async fn no_child_or_grandchild_outlives_the_shell() {
    for signal in [Signal::TERM, Signal::KILL] {
        let home = Home::new();
        let stubborn = "trap '' TERM HUP PIPE; sleep 600 & echo $$ $! >pids; finish() { echo closed >end; sleep 600; }";
        home.puppet("p", stubborn, "");
        let shell = home.boot();
        home.run("tiles add custom(p/t)").succeeds();
        let pids = home.provided("pids");
        assert_eq!(pids.split_whitespace().filter(|pid| is_alive(pid)).count(), 2);
        shell.end(signal);
        eventually("both die", async || !pids.split_whitespace().any(is_alive)).await;
        assert!(signal == Signal::KILL || home.provided("end") == "closed\n", "it had no grace");
    }
}

#[tokio::test]
async fn an_unbound_provider_leaves_no_zombie() {
    let home = Home::new();
    home.puppet("p", "cut -d ' ' -f 1,5 /proc/$$/stat >pids", "");
    let device = home.device("").await;
    device.run("tiles add custom(p/t)").await;
    let pids = home.provided("pids");
    let left = || pids.split_whitespace().filter(|it| fs::exists(format!("/proc/{it}")).unwrap());
    assert_eq!(left().count(), 2, "the provider, and the leader of its group");
    device.stop().await;
    eventually("both are reaped", async || left().count() == 0).await;
}

#[test]
fn a_broken_manifest_is_reported_with_its_line_and_the_others_load() {
    let home = Home::new();
    home.puppet("good", "", "label = 'A label that is far too long'\n[tile]");
    home.write(".config/sysui/config.toml", "[tiles]\ndefault = ['custom(good/t)', 'flashligt']");
    let warnings = home.run("check").stderr;
    for part in ["over 18 characters", "did you mean `tiles`", "did you mean `flashlight`"] {
        assert!(warnings.contains(part), "{warnings}");
    }
    home.run("check").succeeds();
    for (text, part) in [
        ("name = 'x'\ncommand = [", "bad.toml:2:"),
        (
            "name = 'x'\ncomand = ['x']",
            "bad.toml:2:10: `comand`: unknown key `comand`; did you mean `command`?",
        ),
        ("name = 'x'", "bad.toml:1:1: give either `command` or `socket`"),
        ("\ncommand = []", "bad.toml:2:11: `command`: a command must start with a program"),
        ("command = ['x']\n[[tiles]]\nid = 'a'\nlable = 'b'", "bad.toml:4:1:"),
        ("command = ['x']\n[[tiles]]\nid = '../good/t'", "bad.toml:3:6:"),
        ("command = ['x']\n[[tiles]]\nid = 'a'\n[[tiles]]\nid = 'a'", "two tiles have the id `a`"),
    ] {
        home.provide("bad.toml", text);
        home.run("check").fails(1, part);
    }
    let _shell = home.boot();
    let providers = home.json("providers list");
    assert_eq!(row(&providers, "id", "bad")["state"], "broken");
    assert!(home.run("dump providers").succeeds().contains("bad.toml:2:"));
    assert!(column(&home.json("tiles list"), "spec").contains(&"custom(good/t)"));
}

#[tokio::test]
async fn a_manifest_replaces_a_built_in_provider_of_its_name() {
    let home = Home::new();
    home.puppet("sample", "", "");
    let device = home.device("").await;
    device.run("tiles add custom(sample/t)").await;
    refused(&device, "tiles add custom(sample/dice)", "dice").await;
}
