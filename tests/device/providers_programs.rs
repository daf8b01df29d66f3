//! What providers that people have written do: their logs, their children, their manifests and icons.

use std::{fs, os::unix::fs::symlink, path::Path};

use rustix::process::Signal;
use serde_json::Value;
use sysui::{resources::Icon, testing::RunningDevice, tiles::TileHost};
use sysui_test_support::{row, screen::Screenshot, tile};

use crate::{
    process::Home,
    providers::{FOLDER, eventually, is_alive},
};

const SPEC: &str = "custom(p/t)";
const WHITE_SQUARE: &str = r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10"><path d="M1 1h8v8H1z" fill="white"/></svg>"#;
const WHITE_PIXEL: &str =
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGP4DwABAQEAsTj2FAAAAABJRU5ErkJggg==";

fn first_icon(device: &RunningDevice) -> Icon {
    device.get::<dyn TileHost>().model().borrow().tiles[0].model.icon.clone()
}

#[tokio::test]
async fn heavy_logging_holds_nothing_up_and_its_last_lines_are_kept() {
    let home = Home::new();
    home.puppet(
        "p",
        "seq 200000 >&2; click() { seq 300 >&2; printf 'Traceback: no lamp' >&2; exit 1; }",
        "",
    );
    let device = home.device("").await;
    device.run(&format!("tiles add {SPEC}")).await;
    eventually("it answers", async || tile(&device, SPEC).await["state"] == "inactive").await;
    assert_eq!(row(&device.run("providers list").await, "id", "p")["error"], Value::Null);
    device.try_run(&format!("tiles click {SPEC}")).await.unwrap_err();
    let log = device.try_run("dump provider-p-log").await.unwrap().text;
    assert!(log.contains("Traceback: no lamp"), "{log}");
}

#[tokio::test]
async fn a_tap_that_waits_for_the_provider_is_dropped_when_the_shade_closes() {
    let home = Home::new();
    home.puppet("p", "until [ -e go ]; do sleep 0.05; done", "");
    let device = home.device("timeout_ms = 60000\n[tiles]\ndefault = ['custom(p/t)']").await;
    let listening = device.get::<dyn TileHost>().listen();
    device.settle().await;
    let host = device.get::<dyn TileHost>();
    let (tap, ()) = tokio::join!(biased; host.press(SPEC, sysui::tiles::Press::Click), async { drop(listening) });
    assert!(tap.unwrap_err().to_string().contains("the shade closed"));
    home.provide("go", "");
    eventually("it listens", async || tile(&device, SPEC).await["state"] == "inactive").await;
    assert!(!home.heard("p").contains("click"));
}

#[tokio::test]
async fn the_provider_of_a_changed_manifest_ends_before_the_next_starts() {
    let home = Home::new();
    let slow = "echo start >>runs; finish() { sleep 0.5; echo end >>runs; }";
    home.puppet("p", slow, "");
    let device = home.device("grace_ms = 4000").await;
    device.run(&format!("tiles add {SPEC}")).await;
    home.puppet("p", slow, "label = 'New'");
    eventually("both have run", async || home.provided("runs").lines().count() == 3).await;
    assert_eq!(home.provided("runs"), "start\nend\nstart\n");
}

#[tokio::test]
async fn a_manifest_that_is_a_link_is_read_again_when_anything_on_the_way_changes() {
    let home = Home::new();
    let named =
        |path: &str, name: &str| home.write(path, format!("name = '{name}'\ncommand = ['true']"));
    named("v1/p.toml", "First");
    named("v2/p.toml", "Other version");
    symlink("v1", home.path("current")).unwrap();
    fs::create_dir_all(home.path(FOLDER)).unwrap();
    symlink("../../../current/p.toml", home.path(FOLDER).join("p.toml")).unwrap();
    let device = home.device("").await;
    let is_named = async |name| {
        eventually(name, async || device.run("providers list").await[0]["name"] == name).await
    };
    is_named("First").await;
    named("v1/p.toml", "Edited");
    is_named("Edited").await;
    named("v1/draft", "Replaced");
    fs::rename(home.path("v1/draft"), home.path("v1/p.toml")).unwrap();
    is_named("Replaced").await;
    symlink("v2", home.path("next")).unwrap();
    fs::rename(home.path("next"), home.path("current")).unwrap();
    is_named("Other version").await;
}

#[tokio::test]
async fn a_white_icon_is_tinted_and_one_in_colour_is_not() {
    let home = Home::new();
    home.provide("white.svg", WHITE_SQUARE);
    let update = format!(r#"click() {{ update '"icon":{{"png":"{WHITE_PIXEL}"}}'; answer; }}"#);
    home.puppet("p", &update, "icon = 'white.svg'");
    let device = home.device("[tiles]\ndefault = ['custom(p/t)']").await;
    device.run("settings put dark_mode 0").await;
    device.run("statusbar expand-settings").await;
    eventually("it listens", async || tile(&device, SPEC).await["state"] == "inactive").await;
    let icon_is_dark = async || {
        let nodes = device.ui_tree().await;
        let bounds = &nodes.iter().find(|node| node["label"] == "p").unwrap()["bounds"];
        let at = |key: &str| bounds[key].as_f64().unwrap() as u32;
        let color = Screenshot::of(&device).await.color(at("x") + 27, at("y") + at("height") / 2);
        color.as_str() < "#4"
    };
    assert!(icon_is_dark().await, "the manifest's");
    device.run(&format!("tiles click {SPEC}")).await;
    assert!(icon_is_dark().await, "an update's");

    home.puppet("p", "", "icon = 'late.svg'");
    eventually("the plain icon", async || first_icon(&device) == "puzzle".into()).await;
    home.provide("late.svg", WHITE_SQUARE.replace("white", "orange"));
    eventually("its colours", async || matches!(first_icon(&device), Icon::Image(_))).await;
}

#[test]
fn check_names_the_nearest_icon_and_what_is_wrong_with_a_file() {
    let home = Home::new();
    home.provide("cut.svg", &WHITE_SQUARE[..50]);
    home.provide("white.svg", WHITE_SQUARE);
    let greedy = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10"><image href="{}" width="10" height="10"/></svg>"#,
        home.path(FOLDER).join("white.svg").display()
    );
    home.provide("greedy.svg", greedy);
    let more = "icon = 'cofee'\n[[tiles]]\nid = 'u'\nicon = 'greedy.svg'\n[controls]\nicon = 'cut.svg'\n[wallet]\nicon = 'gone.png'";
    home.puppet("p", "", more);
    let warnings = home.run("check").stderr;
    for part in [
        "`cofee`; did you mean `coffee`?",
        "`greedy.svg`: nothing of it is drawn",
        "`cut.svg`: ",
        "`gone.png`: No such file",
    ] {
        assert!(warnings.contains(part), "{part}: {warnings}");
    }
}

#[tokio::test]
async fn what_leaves_the_process_group_ends_with_the_shell_where_there_is_a_control_group() {
    for signal in [Signal::TERM, Signal::KILL] {
        let home = Home::new();
        home.puppet(
            "p",
            "setsid sh -c 'echo $$ >pid; exec sleep 20' >/dev/null 2>&1 </dev/null &",
            "",
        );
        let shell = home.boot();
        home.run(&format!("tiles add {SPEC}")).succeeds();
        eventually("it has left", async || home.provided("pid").ends_with('\n')).await;
        let pid = home.provided("pid").trim().to_owned();
        let groups = fs::read_to_string(format!("/proc/{pid}/cgroup")).unwrap();
        let group = groups
            .lines()
            .find_map(|line| line.strip_prefix("0::/"))
            .filter(|group| group.contains("sysui-provider-"));
        let dump = home.run("dump providers").succeeds();
        assert_eq!(group.is_none(), dump.contains("none can be had"), "{dump}");
        shell.end(signal);
        let Some(group) = group else {
            eprintln!(
                "no control group can be had here, so only the dump's word on that is tested"
            );
            continue;
        };
        let is_left = || {
            ["/sys/fs/cgroup", "/sys/fs/cgroup/unified"]
                .iter()
                .any(|mount| Path::new(mount).join(group).exists())
        };
        eventually("its group is removed", async || !is_left()).await;
        assert!(!is_alive(&pid));
    }
}
