//! Holds docs/controls.md to what the shell does, and the SDK's streams to their demand.

use std::{
    io::{BufRead, BufReader, Write},
    os::unix::net::UnixStream,
};

use serde_json::{Value, json};
use sysui::providers::sdk::{
    Provider, Result,
    controls::{Action, Control, ControlsService, DeviceType, Response, Stream, Template},
};
use sysui_test_support::{column, repository::block};

use crate::process::Home;

fn parsed(line: &str) -> Value {
    serde_json::from_str(line).unwrap()
}

#[test]
fn the_transcript_is_what_the_shell_says() {
    let (home, transcript) = (Home::new(), block("controls", "text", 0));
    let replay = r#"read -r hello; echo '{"jsonrpc":"2.0","id":0,"result":{"version":1}}'
        while read -r arrow line <&3; do
            if [ "$arrow" = → ]; then read -r line; else echo "$line"; fi
            echo "$arrow $line" >>said
        done 3<transcript; cat >>said"#;
    home.provide("transcript", &transcript);
    home.provide("lamp.toml", format!("command = {}\n[controls]", json!(["sh", "-c", replay])));
    home.script("controls off lamp/desk\ncontrols answer\ncontrols list home").succeeds();
    let messages = |text: &str| {
        text.lines().map(|it| parsed(it.split_once(' ').unwrap().1)).collect::<Vec<_>>()
    };
    assert_eq!(messages(&home.provided("said")), messages(&transcript));
}

#[test]
fn the_config_and_home_assistants_manifest_pass_the_check() {
    let home = Home::new();
    home.write(".config/sysui/config.toml", block("controls", "toml", 0));
    home.provide("ha.toml", include_str!("../../startables/home-assistant/home-assistant.toml"));
    home.run("check").succeeds();
    home.provide("ha.toml", "command = ['sh']\n[controls]\nap = ['x']");
    home.run("check").fails(1, "did you mean `app`");
}

struct Eager;

fn lamp(id: &str, text: &str) -> Control {
    Control::new(id, id, DeviceType::Light).state(Template::Stateless).status_text(text)
}

impl ControlsService for Eager {
    fn load_all(&mut self, stream: Stream) -> Result {
        stream.finish(["a", "b", "c"].map(|id| lamp(id, "lit")))
    }

    fn subscribe(&mut self, _: Vec<String>, stream: Stream) -> Result {
        ["first", "stale", "newest"].into_iter().try_for_each(|text| stream.send([lamp("a", text)]))
    }

    fn perform(&mut self, _: &str, _: Action, _: Option<&str>) -> Result<Response> {
        Ok(Response::Fail)
    }
}

#[test]
fn the_sdk_sends_no_more_than_is_demanded_and_nothing_after_a_cancel() {
    let (mut shell, far) = UnixStream::pair().unwrap();
    let serving =
        std::thread::spawn(move || Provider::new().controls(Eager).serve(far.try_clone()?, far));
    let mut lines =
        BufReader::new(shell.try_clone().unwrap()).lines().map(|it| parsed(&it.unwrap()));
    let mut ask = |method: &str, stream: u32, demand: u32| {
        let (method, params) =
            (format!("controls/{method}"), json!({ "stream": stream, "demand": demand }));
        writeln!(
            shell,
            "{}",
            json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params })
        )
        .unwrap();
        lines
            .by_ref()
            .take_while(|it| it["id"].is_null())
            .map(|it| it["params"].clone())
            .collect::<Vec<_>>()
    };
    let sent = ask("load_all", 1, 2);
    assert_eq!((sent.len(), column(&sent[0]["controls"], "status")), (1, vec!["unknown"; 2]));
    let sent = ask("request", 1, 5);
    assert_eq!(
        (column(&sent[0]["controls"], "id"), &sent[1]),
        (vec!["c"], &json!({ "stream": 1 }))
    );
    assert_eq!(ask("load_suggested", 2, 5), [json!({ "stream": 2 })]);
    assert_eq!(column(&ask("subscribe", 3, 1)[0]["controls"], "status_text"), ["first"]);
    assert_eq!(column(&ask("request", 3, 9)[0]["controls"], "status_text"), ["newest"]);
    assert!(
        ask("load_all", 4, 0).is_empty()
            && ask("cancel", 4, 0).is_empty()
            && ask("request", 4, 9).is_empty()
    );
    shell.shutdown(std::net::Shutdown::Both).unwrap();
    serving.join().unwrap().unwrap();
}

#[test]
fn the_sample_home_is_a_child_process_that_keeps_its_state() {
    let home = Home::new();
    let script = "controls run home/movie\ncontrols on home/garage\ncontrols answer\ncontrols mode home/thermostat cool";
    assert!(home.script(script).succeeds().contains("asks for a confirmation"));
    let states = ["ceiling", "garage", "thermostat", "camera", "air"]
        .map(|id| format!("controls get home/{id}"));
    let expected = "Ceiling light: 15%\nGarage door: Open\nThermostat: Cool to 21.5°\nGarden camera: Live\nAir quality: Good\n";
    assert_eq!(home.script(&states.join("\n")).succeeds(), expected);
}
