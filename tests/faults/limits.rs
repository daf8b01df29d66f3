//! Input at a limit is taken, and input past it is refused.

use crate::{client::Client, process::Home};

#[test]
fn a_command_past_a_limit_is_refused() {
    let home = Home::new();
    let _shell = home.boot();
    let mut client = Client::new(&home);
    for (start, unit, most, part) in [
        ("help", " help", 999, "at most 1000 words"),
        ("input text ", "é", 1000, "at most 1000 characters"),
        ("settings put sysui_qs_tiles ", "bt,", 2000, "more than 2000 tiles"),
        ("settings put motto ", "x", 512 << 10, "larger than 512 KiB"),
        ("user add ", "é", 64, "1 to 64 characters"),
    ] {
        client.run(&format!("{start}{}", unit.repeat(most)));
        client.refused(&format!("{start}{}", unit.repeat(most + 1)), part);
    }
    client.refused(&"help ".repeat(100_000), "at most 1000 words");
    client.refused(&format!("settings put {} 1", "k".repeat(257)), "1 to 256 bytes");
    client.refused("input swipe 1 1 2 2 60001", "60000");
    for (pattern, most, part) in [
        ("user add u#", 14, "already 16 users"),
        ("sim storage insert #", 16, "already 16 drives"),
        ("sim mobile #", 8, "not in 1..=8"),
        ("demo network mobile=show slot=#", 8, "at most 8 SIMs"),
    ] {
        let line = |number: usize| pattern.replace('#', &number.to_string());
        (1..=most).for_each(|number| drop(client.run(&line(number))));
        client.refused(&line(most + 1), part);
    }
}

#[test]
fn undeclared_settings_fill_up_and_leave_room_for_the_declared() {
    for (value, most) in [("x".to_owned(), 1000), ("x".repeat(512 << 10), 8)] {
        let home = Home::new();
        let _shell = home.boot();
        let mut client = Client::new(&home);
        (0..most).for_each(|key| drop(client.run(&format!("settings put k{key} {value}"))));
        client.refused("settings put more x", "at most 1000 undeclared settings, of 4 MiB");
        for line in ["put k0 y", "put dark_mode 0", "delete k1", "put more x"] {
            client.run(&format!("settings {line}"));
        }
    }
}

#[test]
fn a_file_past_a_limit_is_refused() {
    let home = Home::new();
    home.run("check --config /dev/zero").fails(1, "larger than 1024 KiB");
    home.run("--script /dev/zero").fails(1, "larger than 16384 KiB");
    home.script(&"x".repeat(17 << 20)).fails(1, "longer than 16 MiB");
    for nested in [format!("a = {}", "[".repeat(100_000)), format!("a{} = 1", ".a".repeat(100_000))]
    {
        home.write("deep.toml", nested);
        home.run("check --config deep.toml").fails(1, "recurs");
    }
    let install = |id: usize| {
        home.write(&format!(".config/sysui/providers/{id}.toml"), "command = ['sh']\n[controls]")
    };
    (0..256).for_each(install);
    home.run("check").succeeds();
    install(256);
    home.run("check").fails(1, "more than 256 manifests");
}
