use sysui::{Phone, settings::SettingsBinder, testing::TestDevice};
use sysui_test_support::column;

use crate::process::{Home, eventually};

#[test]
fn a_mistake_names_file_line_key_and_the_nearest_name_and_nothing_starts() {
    let home = Home::new();
    for (text, message) in [
        (
            "\n[tiles]\ndefualt = []",
            "my.toml:3:1: `tiles.defualt`: unknown key `defualt`; did you mean `default`?",
        ),
        ("[tils]", "my.toml:1:2: unknown section `tils`; did you mean `tiles`?"),
        (
            "[tiles]\ndefault = 3",
            "my.toml:2:11: `tiles.default`: invalid type: integer `3`, expected a sequence",
        ),
        (
            "[log]\necho = 'wran'",
            "my.toml:2:8: `log.echo`: unknown value `wran`; did you mean `warn`?",
        ),
        ("[log]\nbuffer_size = 999999", "`log.buffer_size`: 999999 is not between 0 and 100000"),
        ("[log]\necho = \"warn\n", "    2 | echo = \"warn"),
    ] {
        home.write("my.toml", text);
        home.run("check --config my.toml").fails(1, message);
        assert_eq!(home.run("--config my.toml run").fails(1, message), "");
        assert!(!home.path(".local").exists() && !home.socket().exists());
    }
    home.run("check --config absent.toml").fails(1, "absent.toml: No such file");
}

#[test]
fn the_usual_config_is_found_without_an_option() {
    let home = Home::new();
    home.write(".config/sysui/config.toml", "\u{feff}[tiles]\r\ndefault = ['dnd']");
    home.run("check").succeeds();
    assert_eq!(home.script("tiles list").succeeds().lines().count(), 1);
}

#[tokio::test(start_paused = true)]
async fn a_file_overrides_a_modules_defaults_key_by_key() {
    let device = TestDevice::new(Phone)
        .configure(|binder| {
            binder.config_defaults("[tiles]\ndefault = ['bt', 'dnd']\nsettings.bt = ['old']")
        })
        .config("[tiles.settings]\nbt = ['new']")
        .start()
        .await;
    assert_eq!(column(&device.run("tiles list").await, "spec"), ["bt", "dnd"]);
    device.run("tiles long-click bt").await;
    assert_eq!(device.run("sim show").await["launched"][0], "new");
}

#[test]
fn an_edit_applies_at_once_and_a_bad_one_keeps_the_last_good_config() {
    const FILE: &str = ".config/sysui/config.toml";
    let home = Home::new();
    let _shell = home.boot();
    let has_tiles = |specs: &[&str]| column(&home.json("tiles list"), "spec") == specs;
    let notices = || home.json("state notifications")["notifications"].to_string();

    home.write(FILE, "tiles.default = ['dnd']");
    eventually(|| has_tiles(&["dnd"]));
    home.write(FILE, "tiles.default = ['bt']\ntiles.defualt = 1");
    eventually(|| notices().contains("config.toml:2:7: `tiles.defualt`"));
    assert!(has_tiles(&["dnd"]) && home.run("status").succeeds().contains("last good config"));

    // As editors save: to another name first.
    home.write("draft", "tiles.default = ['bt']");
    std::fs::rename(home.path("draft"), home.path(FILE)).unwrap();
    eventually(|| has_tiles(&["bt"]) && notices() == "[]");
}
