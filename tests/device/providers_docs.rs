//! Holds docs/providers.md to what the shell and the examples really do.

use serde_json::{Value, json};
use sysui_test_support::repository::{ROOT, block, read};

use crate::{process::Home, providers::eventually};

fn one_way(transcript: &str, arrow: &str) -> String {
    transcript
        .lines()
        .filter_map(|line| Some(line.strip_prefix(arrow)?.to_owned() + "\n"))
        .collect()
}

fn messages(lines: &str) -> Vec<Value> {
    lines.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn the_first_transcript_is_what_the_shell_and_the_python_example_say() {
    let (home, transcript) = (Home::new(), block("providers", "text", 0));
    let tapped = json!(["sh", "-c", "tee sent | python3 caffeine.py | tee received"]);
    home.provide("caffeine.py", read("modules/sdk/examples/python/caffeine.py"));
    home.provide("caffeine.toml", format!("command = {tapped}\n[[tiles]]\nid = 'awake'"));
    home.script("tiles add custom(caffeine/awake)\ntiles click custom(caffeine/awake)").succeeds();
    assert_eq!(messages(&home.provided("sent")), messages(&one_way(&transcript, "→ ")));
    assert_eq!(messages(&home.provided("received")), messages(&one_way(&transcript, "← ")));
}

#[tokio::test]
async fn the_second_transcript_gets_the_answers_that_it_shows() {
    let (home, transcript) = (Home::new(), block("providers", "text", 1));
    let replay = r#"start_listening() { answer; }
        click() {
            answer
            while read -r question <&3; do
                echo "$question"
                read -r line
                echo "$line" >>answers
            done 3<questions
        }"#;
    home.provide("notes.toml", block("providers", "toml", 0));
    home.provide("notes.sh", format!("sh '{ROOT}/tests/providers/puppet.sh' notes '{replay}'"));
    home.provide("questions", one_way(&transcript, "← "));
    let device = home.device("").await;
    let _listening = device.get::<dyn sysui::tiles::TileHost>().listen();
    device.run("tiles add custom(notes/new)").await;
    device.run("tiles click custom(notes/new)").await;
    eventually("the dialog", async || device.try_run("dialog confirm").await.is_ok()).await;
    let expected = one_way(&transcript, "→ ");
    let count = expected.lines().count();
    eventually("every answer", async || home.provided("answers").matches('\n').count() == count)
        .await;
    assert_eq!(messages(&home.provided("answers")), messages(&expected));
    let launched = device.get::<dyn sysui::platform::Launcher>().state().borrow().clone();
    assert_eq!(launched.unwrap(), ["notes", "--new"]);
}

#[test]
fn the_config_and_the_examples_manifests_pass_the_check() {
    let home = Home::new();
    home.write("config.toml", block("providers", "toml", 1));
    home.provide("countdown.toml", read("modules/sdk/examples/countdown.toml"));
    std::os::unix::fs::symlink("/bin/true", home.path(crate::providers::FOLDER).join("countdown"))
        .unwrap();
    for line in ["check", "check --config config.toml"] {
        let outcome = home.run(line);
        assert_eq!((outcome.code, &*outcome.stderr), (Some(0), ""));
    }
}

#[test]
fn the_manual_lists_every_device_type() {
    let page = read("docs/controls.md");
    for name in json!(sysui_sdk::controls::DeviceType::ALL).as_array().unwrap() {
        assert!(page.contains(&format!("`{}`", name.as_str().unwrap())), "{name}");
    }
}
