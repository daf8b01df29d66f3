use std::{
    io::{BufRead, BufReader},
    os::unix::net::UnixDatagram,
};

use rustix::process::Signal;
use sysui_test_support::column;

use crate::process::{Home, Shell};

#[test]
fn a_tile_changes_the_status_bar_and_the_list_outlives_a_restart() {
    let home = Home::new();
    let shell = home.boot();
    assert!(
        ["status-bar", "tiles", " ms", "sysui help"].iter().all(|part| shell.banner.contains(part))
    );
    assert!(column(&home.json("status"), "state").iter().all(|state| *state == "running"));
    assert!(!column(&home.json("state status-bar")["icons"], "slot").contains(&"airplane"));
    home.run("tiles click airplane").succeeds();
    assert!(column(&home.json("state status-bar")["icons"], "slot").contains(&"airplane"));
    home.run("tiles move dark 0").succeeds();
    assert_eq!(shell.end(Signal::TERM), Some(0));
    assert!(!home.socket().exists());

    let shell = home.boot();
    assert_eq!(column(&home.json("tiles list"), "spec")[0], "dark");
    assert_eq!(shell.end(Signal::INT), Some(0));
}

#[test]
fn exit_codes_tell_usage_from_refusal_with_or_without_a_shell() {
    let home = Home::new();
    home.run("status").fails(1, "no shell is running");
    assert!(home.run("--variant car help climate").succeeds().contains("--fan"));
    for _shell in [false, true].into_iter().map(|runs| runs.then(|| home.boot())) {
        home.run("stauts").fails(2, "did you mean `status`");
        home.run("tiles clik bt").fails(2, "'click'");
        assert!(home.run("help").succeeds().contains("  tiles  "));
        assert!(home.run("help tiles").succeeds().contains("click"));
    }
    let _shell = home.boot();
    home.run("tiles click airplan").fails(1, "did you mean `airplane`");
    home.run("--variant phon").fails(2, "did you mean `phone`");
    assert_eq!(home.run("settings --json get locale").succeeds(), "\"en\"\n");
    assert!(home.run("completions bash").succeeds().contains("long-click"));
}

#[test]
fn watch_prints_a_line_per_change() {
    let home = Home::new();
    let shell = home.boot();
    let mut watcher = home.command("watch status-bar").spawn().unwrap();
    let mut lines = BufReader::new(watcher.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.next().unwrap().contains(r#""level":80"#));
    home.run("sim battery 12").succeeds();
    assert!(lines.any(|line| line.contains(r#""level":12"#)));
    drop(shell);
    assert_eq!(watcher.wait().unwrap().code(), Some(1));
}

#[test]
fn a_script_sees_its_own_effects_and_stops_at_the_first_failure() {
    let home = Home::new();
    let script = "# A comment\n\nsettings put motto 'two words' # another\nsysui settings get motto --json\ntiles click nothing\nstatus";
    assert_eq!(home.script(script).fails(1, "line 5: unknown tile `nothing`"), "\"two words\"\n");
    home.script("status\n'open").fails(2, "line 2: a quote is not closed");
    home.script("watch tiles").fails(1, "never ends");
    home.run("--script missing.txt").fails(1, "missing.txt: No such file");
}

#[test]
fn users_text_cannot_act_on_a_terminal() {
    let script = "sim wifi --ssid '\u{1b}[2J\u{9b}\u{202e}'\ntiles list\nstate status-bar\ndump\ndump tables";
    let output = Home::new().script(script).succeeds();
    assert!(
        output.contains("[2J") && !output.contains(['\u{1b}', '\u{9b}', '\u{202e}']),
        "{output}"
    );
}

#[test]
fn systemd_is_told_of_readiness() {
    let home = Home::new();
    let manager = UnixDatagram::bind(home.path("notify")).unwrap();
    let mut command = home.command("run");
    command.env("NOTIFY_SOCKET", home.path("notify"));
    let _shell = Shell::boot(command);
    let mut message = [0; 64];
    let length = manager.recv(&mut message).unwrap();
    assert_eq!(message[..length].trim_ascii(), b"READY=1");
}
