//! What the program takes from its environment.

use sysui_test_support::{column, row};

use crate::process::{Home, Shell};

#[test]
fn the_language_is_the_environments_until_one_is_chosen() {
    let home = Home::new();
    home.write("words/de.ftl", "tile-flashlight = Taschenlampe");
    home.write(".config/sysui/config.toml", format!("text.folder = {:?}", home.path("words")));
    let label = || row(&home.json("tiles list"), "spec", "flashlight")["label"].clone();
    let boot = |variables: &[(&str, &str)]| {
        let mut command = home.command("run");
        command.envs(variables.iter().copied());
        Shell::boot(command)
    };

    let shell = boot(&[("LANG", "de_DE.UTF-8"), ("LC_ALL", "C.UTF-8")]);
    assert_eq!(label(), "Flashlight");
    drop(shell);

    let _shell = boot(&[("LANG", "de_DE.UTF-8"), ("LC_ALL", "")]);
    assert_eq!(label(), "Taschenlampe");
    for (locale, expected) in [
        ("en", "Flashlight"),
        ("de_DE.UTF-8", "Taschenlampe"),
        ("POSIX", "Flashlight"),
        ("de_AT@euro", "Taschenlampe"),
    ] {
        home.run(&format!("settings put locale {locale}")).succeeds();
        assert_eq!(label(), expected, "{locale}");
    }
}

#[test]
fn a_manifest_in_the_users_data_folder_is_found() {
    let home = Home::new();
    let manifest = "command = ['true']\n[controls]";
    home.write(".local/share/sysui/providers/usual.toml", manifest);
    home.write("data/sysui/providers/moved.toml", manifest);
    let has = |id| column(&home.json("providers list"), "id").contains(&id);

    let shell = home.boot();
    assert!(has("usual") && !has("moved"));
    drop(shell);

    let mut command = home.command("run");
    command.env("XDG_DATA_HOME", home.path("data"));
    let _shell = Shell::boot(command);
    assert!(has("moved") && !has("usual"));
}

#[test]
fn check_says_that_the_simulated_device_fetches_no_url() {
    let home = Home::new();
    home.write(".config/sysui/config.toml", "network.http_url = 'http://check.example/'");
    assert!(home.run("check").stderr.contains("only with `--platform linux`"));
    assert_eq!(home.run("check --platform linux").stderr, "");
}
