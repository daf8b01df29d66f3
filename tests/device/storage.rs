//! What happens to stored settings when the disk or the process fails, or the release changes.

use std::fs;

use rustix::process::Signal;
use sysui_test_support::{column, refused, row};

use crate::process::{BINARY, Home, Shell};

#[test]
fn an_acknowledged_setting_survives_a_kill() {
    let home = Home::new();
    let shell = home.boot();
    home.run("settings put motto kept").succeeds();
    shell.end(Signal::KILL);
    let _shell = home.boot();
    assert_eq!(home.run("settings get motto").succeeds(), "kept\n");
}

#[test]
fn a_damaged_database_is_set_aside_and_the_shell_says_so() {
    let home = Home::new();
    home.script("settings put dark_mode 0").succeeds();
    let whole = fs::read(home.database()).unwrap();
    let scribbled = [&whole[..4096], &[0xAB; 4096]].concat();
    for (number, damaged) in
        (1..).zip([b"not a database at all".to_vec(), whole[..5000].to_vec(), scribbled])
    {
        fs::write(home.database(), &damaged).unwrap();
        let shell = home.boot();
        assert!(shell.banner.contains("is damaged"), "{}", shell.banner);
        assert!(
            row(&home.json("status"), "name", "settings")["note"]
                .as_str()
                .unwrap()
                .contains("on defaults")
        );
        assert_eq!(home.run("settings get dark_mode").succeeds(), "1\n");
        home.run("settings put dark_mode 0").succeeds();
        assert_eq!(
            fs::read(home.database().with_extension(format!("db.damaged-{number}"))).unwrap(),
            damaged
        );
    }
}

#[tokio::test(start_paused = true)]
async fn what_was_stored_in_format_1_opens_whole() {
    let home = Home::new();
    home.write("state/credentials/0", include_str!("format-1/pin-2580"));
    let stored = include_str!("format-1/settings.sql");
    rusqlite::Connection::open(home.path("state/settings.db"))
        .unwrap()
        .execute_batch(stored)
        .unwrap();

    let device = home.device("").await;
    refused(&device, "keyguard unlock\n0000", "wrong PIN").await;
    device.run("keyguard unlock\n2580").await;
    assert_eq!(device.run("settings get motto").await, "Zoë");
    assert_eq!(device.run("settings get dark_mode").await, "0");
    assert_eq!(device.run("flag clock_seconds").await, true);
    let tiles = device.run("settings get sysui_qs_tiles").await;
    assert!(tiles.as_str().unwrap().starts_with("custom(sample/focus),internet,flashlight,"));
    assert_eq!(column(&device.run("controls favorites").await, "id"), ["blinds", "ceiling"]);
    assert_eq!(device.run("settings get silenced_channels").await, r#"["Mail"]"#);
    device.run("user switch Guest").await;
    assert_eq!(device.run("settings get locale").await, "de");
}

#[test]
fn a_database_from_a_newer_release_is_refused_untouched() {
    let home = Home::new();
    home.script("settings put motto kept").succeeds();
    rusqlite::Connection::open(home.database())
        .unwrap()
        .pragma_update(None, "user_version", 99)
        .unwrap();
    let before = fs::read(home.database()).unwrap();
    home.run("run").fails(1, "from a newer release");
    assert_eq!(fs::read(home.database()).unwrap(), before);
}

#[test]
fn a_full_disk_is_an_error_and_the_old_value_stays() {
    let home = Home::new();
    home.script("settings put motto kept").succeeds();
    let mut limited = home.program("sh");
    limited.args(["-c", "ulimit -f 64 && exec \"$0\" 2> /dev/null", BINARY]);
    let _shell = Shell::boot(limited);
    home.run(&format!("settings put motto {}", "x".repeat(100_000)))
        .fails(1, "cannot store the setting");
    assert_eq!(home.run("settings get motto").succeeds(), "kept\n");
    home.run("settings put motto short").succeeds();
}

#[test]
fn a_state_folder_that_cannot_be_made_leaves_a_working_shell() {
    let home = Home::new();
    home.write(".local/state", "a file where a folder should be");
    let shell = home.boot();
    assert!(shell.banner.contains("running on defaults"));
    home.run("tiles click dnd").fails(1, "cannot store the setting");
    home.run("tiles click flashlight").succeeds();
}

#[test]
fn a_kill_a_lost_database_or_an_unreadable_pin_leaves_it_locked() {
    let home = Home::new();
    home.script("keyguard set-pin\n2580").succeeds();
    let shell = home.boot();
    assert_eq!(home.json("state keyguard")["locked"], true);
    shell.end(Signal::KILL);
    home.write(home.database().to_str().unwrap(), "damaged");
    assert!(home.script("state keyguard --json").succeeds().contains(r#""locked":true"#));
    home.script("keyguard unlock\n2580").succeeds();

    let credential = home.database().with_file_name("credentials/0");
    let hash = fs::read_to_string(&credential).unwrap();
    assert!(hash.starts_with("$argon2id$"));
    for damaged in ["", "2580", hash.rsplit_once('$').unwrap().0] {
        fs::write(&credential, damaged).unwrap();
        home.script("keyguard unlock\n2580").fails(1, "cannot use the stored PIN");
    }
    fs::remove_file(&credential).unwrap();
    std::os::unix::fs::symlink("nowhere", &credential).unwrap();
    home.script("keyguard unlock\n2580").fails(1, "cannot use the stored PIN");
}
