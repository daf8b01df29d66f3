//! `sysui providers test`, with no shell running.

use serde_json::json;
use sysui_test_support::repository::ROOT;

use crate::{
    process::{Home, Outcome},
    providers::FOLDER,
};

/// The mistakes that are a silence take this long to find.
const QUICK: &str = "providers.timeout_ms = 1500\nproviders.grace_ms = 500";

fn test(home: &Home, config: &str, more: &str) -> Outcome {
    home.write(".config/sysui/config.toml", config);
    home.run(&format!("providers test {FOLDER}/p.toml {more}"))
}

fn scripted(mistake: &str) -> Home {
    let home = Home::new();
    let command = json!(["python3", format!("{ROOT}/tests/providers/scripted.py"), mistake]);
    home.provide(
        "p.toml",
        format!("command = {command}\n[controls]\n[wallet]\ncommands.show = ['x']"),
    );
    home
}

#[test]
fn the_samples_and_the_examples_pass() {
    let home = Home::new();
    let examples = std::path::Path::new(crate::process::BINARY).with_file_name("examples");
    home.write("countdown.toml", include_str!("../../modules/sdk/examples/countdown.toml"));
    std::os::unix::fs::symlink(examples.join("countdown"), home.path("countdown")).unwrap();
    let caffeine = format!("{ROOT}/modules/sdk/examples/python/caffeine.toml");
    for (manifest, id) in [
        ("sample", "dice"),
        ("home", "ceiling"),
        ("sample-wallet", "train"),
        ("countdown.toml", "ten"),
        (&caffeine, "awake"),
    ] {
        let mut command = home.command("providers test --json");
        let findings =
            Outcome::from(command.args([manifest, "--act", id]).output().unwrap()).succeeds();
        assert!(findings.contains(r#""errors":[],"warnings":[]"#), "{manifest}: {findings}");
    }
}

#[test]
fn nothing_is_acted_on_unless_it_is_named() {
    let home = scripted("none");
    test(&home, "", "").succeeds();
    assert_eq!(home.provided("acted"), "");
    test(&home, "", "--act lmap").fails(1, "did you mean `lamp`?");
    test(&home, "", "--act lamp").succeeds();
    assert_eq!(home.provided("acted"), "lamp");
    home.puppet("p", "", "");
    test(&home, "", "").succeeds();
    assert_eq!(
        home.heard("p"),
        "initialize ping no-such-kind/no-such-method start_listening stop_listening"
    );
}

macro_rules! mistakes {
    ($($name:ident: $home:expr => $message:expr;)*) => {$(
        #[test]
        fn $name() {
            let (home, id) = $home;
            test(&home, QUICK, &format!("--act {id}")).fails(1, $message);
        }
    )*};
}

fn tile(handlers: &str) -> (Home, &str) {
    let home = Home::new();
    home.puppet("p", handlers, "");
    (home, "t")
}

mistakes! {
    logs_to_stdout: tile("echo Starting") => "in `Starting`; stdout is for messages alone";
    crashes: tile("click() { echo 'KeyError: x' >&2; exit 1; }") => "while it was asked `tiles/click`\n  stderr: KeyError: x";
    sends_no_state: tile("start_listening() { answer; }") => "no `tiles/update` for `t` after `tiles/start_listening`";
    sends_an_unknown_state: tile("state=on") => "unknown variant `on`, expected one of";
    names_another_tile: tile(r#"click() { notify update '"tile":"tt","state":"active"'; answer; }"#) => "unknown tile `tt`";
    misspells_an_icon: tile(r#"click() { update '"icon":{"name":"cofee"}'; answer; }"#) => "did you mean `coffee`?";
    names_an_icon_file: tile(r#"click() { update '"icon":{"name":"a.svg"}'; answer; }"#) => "only a manifest can name a file";
    misspells_the_kind: tile(r#"click() { echo '{"jsonrpc":"2.0","method":"tile/update"}'; answer; }"#) => "`tile/update`: unknown method";
    waits_for_its_dialog: tile(r#"click() { request show_dialog '"tile":"t","title":"?"'; read -r _; }"#) => "answer first";
    stays_after_its_input: tile("finish() { sleep 60; }") => "did not exit when its input ended";
    ignores_what_it_does_not_know: (scripted("deaf"), "lamp") => "every request needs an answer";
    never_ends_its_list: (scripted("endless"), "lamp") => "did not send `controls/end`";
    breaks_its_range: (scripted("range"), "lamp") => "the control `lamp`: ";
    invents_a_status: (scripted("status"), "lamp") => "unknown status `fine`";
    answers_an_action_with_true: (scripted("result"), "lamp") => "must be \"ok\", \"fail\" or a challenge";
    sends_too_many_cards: (scripted("too-many"), "a") => "it sent 2 cards, and at most 1 were asked for";
}

#[test]
fn a_manifest_that_cannot_be_used_says_why() {
    let home = Home::new();
    test(&home, "", "").fails(1, "p.toml: No such file");
    home.run("providers test smaple").fails(1, "did you mean `sample`?");
    home.provide("p.toml", "command = ['nowhere']\n[tile]");
    test(&home, "", "").fails(1, "did you mean `tiles`?");
}
