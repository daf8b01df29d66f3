//! Files that have been through a word processor or a web page: the message names the cause.

use std::io::Write;

use crate::process::{Home, Outcome};

#[test]
fn a_lookalike_in_toml_is_named() {
    let home = Home::new();
    for (line, cause) in [
        ("name =\u{a0}\"a\"", "U+00A0 is a non-breaking space"),
        ("name\u{a0}= \"a\"", "U+00A0 is a non-breaking space"),
        ("name = \"a\"\u{a0}", "U+00A0 is a non-breaking space"),
        ("\u{3000}name = 1", "U+3000 is an unusual space"),
        ("na\u{200b}me = 1", "U+200B is an invisible character"),
        ("name = “a b”", "U+201C is a typographic quote"),
        ("name = \"a”", "U+201D is a typographic quote"),
        ("name = [‘a’]", "U+2018 is a typographic quote"),
    ] {
        home.write("my config.toml", line);
        Outcome::from(home.command("check --config").arg("my config.toml").output().unwrap())
            .fails(1, cause);
        home.write(".config/sysui/providers/é.toml", line);
        home.run("check").fails(1, cause);
    }
}

#[test]
fn a_lookalike_in_a_script_is_named_unless_it_is_text() {
    let home = Home::new();
    for (line, cause) in [
        ("settings\u{a0}list", "line 1: U+00A0 is a non-breaking space"),
        ("settings put motto “kept”", "U+201C is a typographic quote"),
        ("demo operator name=‘Tel’", "U+2018 is a typographic quote"),
        ("settings put motto kept\0", "U+0000 is a control character"),
    ] {
        home.script(line).fails(2, cause);
    }
    for (written, text) in [("'“a\u{a0}b”' # “so”", "“a\u{a0}b”\n"), ("Zoë’s", "Zoë’s\n")]
    {
        let script = format!("settings put motto {written}\nsettings get motto");
        assert_eq!(home.script(&script).succeeds(), text);
    }
}

#[test]
fn a_legacy_code_page_on_stdin_is_refused_with_its_line() {
    let home = Home::new();
    let mut child = home.command("--script -").spawn().unwrap();
    child.stdin.take().unwrap().write_all(b"status\nuser add Zo\xeb\n").unwrap();
    Outcome::from(child.wait_with_output().unwrap()).fails(1, "stdin, line 2: the byte 0xEB");
}

#[test]
fn an_empty_name_in_a_manifest_counts_as_none() {
    let home = Home::new();
    let manifest = "name = ''\ncommand = ['sh']\n[[tiles]]\nid = 't'\nlabel = ' '";
    home.write(".config/sysui/providers/notes.toml", manifest);
    let tiles = home.script("state tiles --json").succeeds();
    assert!(tiles.contains(r#""spec":"custom(notes/t)","label":"notes""#), "{tiles}");
}
