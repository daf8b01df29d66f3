//! Seeded, grammar-aware input for each parser. docs/faults.md has the long run.

use std::{collections::HashSet, env, process::Command, time::Duration};

use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
    test_runner::{Config, RngSeed, TestRunner},
};
use serde_json::{Value, json};
use sysui::{
    Phone,
    providers::{
        InProcess,
        sdk::{self, Provider, Service, Shell, wire::Message},
    },
    testing::{RunningDevice, TestDevice},
};
use sysui_test_support::{
    column,
    controls::{Puppet, control},
    phone,
    repository::{blocks, page},
    screen::Screenshot,
};

use crate::process::Home;

/// Each case is a batch of inputs, because a device takes longer to boot than to parse.
fn fuzz<S: Strategy>(input: S, check: impl AsyncFn(Vec<S::Value>)) {
    let number = |name, default| env::var(name).map_or(default, |it| it.parse().expect(name));
    let (cases, rng_seed) = (number("CASES", 4), RngSeed::Fixed(number("SEED", 1).into()));
    let config = Config {
        cases,
        rng_seed,
        failure_persistence: None,
        max_shrink_iters: 100,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&vec(input, 1..40), |batch| {
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        runtime.enable_all().start_paused(true).build().unwrap().block_on(check(batch));
        Ok(())
    });
    outcome.unwrap_or_else(|error| panic!("{error}"));
}

/// One of the pieces between bars, or now and then any character.
fn piece(pieces: &'static str) -> impl Strategy<Value = String> + Clone {
    let known = select(Vec::from_iter(pieces.split('|'))).prop_map(String::from);
    prop_oneof![12 => known, 1 => any::<char>().prop_map(String::from)]
}

fn soup(pieces: &'static str) -> impl Strategy<Value = String> + Clone {
    vec(piece(pieces), 0..12).prop_map(|pieces| pieces.concat())
}

/// As one word of a command line, which cannot hold a line break.
fn quoted(text: &str) -> String {
    format!("'{}'", text.replace(['\n', '\r'], " ").replace('\'', r"'\''"))
}

/// The command may be refused, but not by a panic.
async fn attempt(device: &RunningDevice, line: &str) -> Option<Value> {
    let outcome = device.try_run(line).await;
    outcome
        .inspect_err(|error| assert!(!error.to_string().contains("panicked"), "{line}: {error}"))
        .ok()
        .map(|reply| reply.json)
}

/// The shell contains panics, so this looks for their traces.
async fn assert_sound(device: &RunningDevice) {
    Screenshot::of(device).await;
    for startable in device.run("status").await.as_array().unwrap() {
        assert!(startable["state"] == "running" && startable["restarts"] == 0, "{startable}");
    }
    let dump = device.try_run("dump").await.unwrap().text;
    assert_eq!(dump.lines().find(|line| line.contains("panicked")), None);
}

#[test]
fn tile_specs() {
    let specs = || {
        soup(
            ",|,|,|, |bt|dnd|wifi|cell|internet|default|custom(|sample/dice|)|/|custom(sample/dice)",
        )
    };
    fuzz((specs(), select(&["add", "remove", "click"][..]), specs()), async |batch| {
        let device = phone().await;
        for (list, verb, spec) in batch {
            device.run(&format!("settings put sysui_qs_tiles {}", quoted(&list))).await;
            let tiles = device.run("tiles list").await;
            let shown = column(&tiles, "spec");
            assert!(
                !shown.is_empty() && shown.len() == HashSet::<&&str>::from_iter(&shown).len(),
                "{shown:?}"
            );
            assert!(shown.contains(&"dnd") || !list.split(',').any(|it| it.trim() == "dnd"));
            attempt(&device, &format!("tiles {verb} {}", quoted(&spec))).await;
            attempt(&device, &format!("statusbar {verb}-tile {}", quoted(&spec))).await;
        }
        assert_sound(&device).await;
    });
}

#[test]
fn format_strings() {
    let sound = "[a-z°]{0,2}(%%)?%[-+ 0]{0,3}(1?[1-9])?(\\.1?[0-9]?)?f(%%)?[a-z°]{0,2}";
    let odd = soup("%|%|%%|f|d|s|.|-|+|0| |20|21|99999999999999999999|*|$|é");
    // Eighths are exact in binary, so the system's `printf` rounds the same number.
    fuzz((sound, odd, 8..80_000, select(&[0.125, -0.125][..])), async |batch| {
        let range = |id: String, format: &str, value: f64| {
            control(
                &id,
                json!({ "type": "range", "min": -1e4, "max": 1e4, "step": 1, "value": value, "format": format }),
            )
        };
        let cases = || batch.iter().map(|it| (&it.0, &it.1, f64::from(it.2) * it.3)).enumerate();
        let controls = cases().flat_map(|(at, (sound, odd, value))| {
            [range(format!("sound{at}"), sound, value), range(format!("odd{at}"), odd, value)]
        });
        let device = Puppet::new(controls).phone().await;
        let text = async |id| {
            device.run(&format!("controls get p/{id}")).await["status_text"]
                .as_str()
                .unwrap()
                .to_owned()
        };
        for (at, (sound, _, value)) in cases() {
            let expected = Command::new("printf")
                .env("LC_ALL", "C")
                .args([sound, &value.to_string()])
                .output();
            let expected = String::from_utf8(expected.unwrap().stdout).unwrap();
            assert_eq!(text(format!("sound{at}")).await.trim(), expected.trim(), "{sound}");
            assert!(text(format!("odd{at}")).await.contains(|it: char| it.is_ascii_digit()));
        }
        assert_sound(&device).await;
    });
}

#[test]
fn demo_commands() {
    let value = piece(
        "show|show|hide|true|false|carriermerged|0|4|-1|101|0941|2460|5g|dis||4294967295|253402207200000|-377705023201000|9223372036854775808",
    );
    let command = |verb: &'static str, keys| {
        let pair =
            (piece(keys), value.clone()).prop_map(|(key, value)| quoted(&format!("{key}={value}")));
        vec(pair, 0..4).prop_map(move |pairs| format!("demo {verb} {}", pairs.join(" ")))
    };
    let line = prop_oneof![
        4 => command("network", "wifi|mobile|mobile|ethernet|airplane|nosim|fully|level|slot|datatype|inflate|ssid"),
        1 => command("clock", "hhmm|millis"),
        1 => command("battery", "level|plugged|present|powersave"),
        1 => command("status", "volume|zen|alarm|bluetooth"),
        1 => command("operator", "name"),
        1 => command("exit", ""),
    ];
    fuzz(line, async |batch| {
        let device = phone().await;
        device.run("sim clock 2026-03-14T09:30:00Z").await;
        for line in batch {
            let before = device.run("state status-bar").await;
            if attempt(&device, &line).await.is_none() {
                assert_eq!(device.run("state status-bar").await, before, "{line}");
            }
        }
        assert_sound(&device).await;
    });
}

#[test]
fn scripts() {
    let text = || soup("a|é|厨| |\t|'|\"|\\|#|$x|“|’|\u{a0}|--json|sleep");
    fuzz((text(), any::<bool>()), async |batch| {
        let (home, mut script, mut expected) = (Home::new(), String::new(), Vec::new());
        for (text, is_double) in &batch {
            let text = format!("={}", text.replace(['\n', '\r', '\0'], ""));
            let double = format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\""));
            let word = if *is_double { double } else { quoted(&text) };
            script +=
                &format!(" settings\tput k {word} # it's “so”\r\n\nsysui settings get k --json\n");
            expected.push(text);
        }
        let answers = home.script(&script).succeeds();
        let answers: Vec<String> =
            answers.lines().map(|it| serde_json::from_str(it).unwrap()).collect();
        assert_eq!(answers, expected);
        let raw = home.script(&format!("settings put k {}", batch[0].0));
        assert!(
            raw.code == Some(0) || raw.stderr.starts_with("error: stdin, line "),
            "{}",
            raw.stderr
        );
    });
}

#[test]
fn notification_markup() {
    let odd =
        soup("<|>|</|/>|b|br|img| alt=|\"|'|a href=|&|;|#|x|amp|&#0;|&#xD800;|&#1114112;|é| ");
    let wrappers = [
        "@",
        "<b>@</b>",
        "<I>@",
        "<a href=\"x?a=1&amp;b\">@</a>",
        "<img src=\"x\" alt=\"@\"/>",
        "<img alt='@'>",
    ];
    fuzz((odd, "x[a-z<>&;#\"'é ]{0,12}x", select(wrappers.to_vec())), async |batch| {
        let device = phone().await;
        let body = async |markup: &str| {
            device.run(&format!("sim notify --replace 7 -- summary {}", quoted(markup))).await;
            device.advance(Duration::from_secs(1)).await;
            device.run("notifications list").await[0]["body"].as_str().unwrap().to_owned()
        };
        for (odd, text, wrapper) in batch {
            assert!(body(&odd).await.len() <= odd.len());
            let entities =
                [("&", "&amp;"), ("<", "&lt;"), (">", "&#62;"), ("\"", "&quot;"), ("'", "&#x27;")];
            let escaped =
                entities.iter().fold(text.clone(), |text, (it, entity)| text.replace(it, entity));
            assert_eq!(body(&wrapper.replace('@', &escaped)).await, text, "{wrapper}");
        }
        device.run("statusbar expand-notifications").await;
        assert_sound(&device).await;
    });
}

/// Values that are wrong, or only just right, in both JSON and TOML.
const ODD: &str = r#"0|-1|1|0.5|1e308|-1e308|5e-324|255|65536|4294967296|9223372036854775807|true|""|" "|"é\u0000\n"|"../x"|"active"|"range"|[]|[""]|[[1]]|{}"#;

type Mutation = (Index, &'static str);

fn mutations() -> impl Strategy<Value = Vec<Mutation>> {
    vec((any::<Index>(), select(Vec::from_iter(ODD.split('|')))), 0..3)
}

/// Replaces parts of a message, at any depth.
fn mutate(mut value: Value, mutations: &[Mutation]) -> Value {
    fn pointers(value: &Value, at: String) -> Vec<String> {
        let parts: Vec<_> = match value {
            Value::Object(fields) => fields.iter().map(|(key, it)| (key.clone(), it)).collect(),
            Value::Array(items) => (0..).map(|at: u32| at.to_string()).zip(items).collect(),
            _ => Vec::new(),
        };
        let below = parts.into_iter().flat_map(|(key, it)| pointers(it, format!("{at}/{key}")));
        below.chain([at.clone()]).collect()
    }
    for (index, odd) in mutations {
        let pointer = index.get(&pointers(&value, String::new())).clone();
        *value.pointer_mut(&pointer).unwrap() = serde_json::from_str(odd).unwrap();
    }
    value
}

/// What the manual's transcripts have a provider send, and each of its templates.
fn documented_messages() -> Vec<Value> {
    let pages =
        ["providers", "controls", "wallet"].map(page).concat().replace("\"awake\"", "\"new\"");
    let message = |line: &str| match serde_json::from_str(line.trim_start_matches("← ")).ok()? {
        Value::Object(it) if it.contains_key("type") => {
            let params = json!({ "stream": 1, "controls": [control("desk", it.into())] });
            Some(json!({ "jsonrpc": "2.0", "method": "controls/next", "params": params }))
        }
        it => it["method"].is_string().then_some(it),
    };
    pages.lines().filter_map(message).collect()
}

/// Meets each call with its messages of that kind, on the stream or request that was named.
#[derive(Clone)]
struct Babbler(Vec<(Value, Vec<Mutation>)>);

impl Service for Babbler {
    fn handle(&mut self, shell: &Shell, called: &str, asked: Value) -> sdk::Result<Value> {
        let kind = called.split('/').next().unwrap();
        let own = self.0.iter().filter(|it| it.0["method"].as_str().unwrap().starts_with(kind));
        // The wallet takes only one answer.
        for (message, mutations) in own.take(if kind == "wallet" { 1 } else { usize::MAX }) {
            let mut params = message["params"].clone();
            for key in ["stream", "request"].into_iter().filter(|key| !asked[key].is_null()) {
                params[key] = asked[key].clone();
            }
            shell.notify(message["method"].as_str().unwrap(), mutate(params, mutations))?;
        }
        if called.starts_with("controls/load") {
            shell.notify("controls/end", json!({ "stream": asked["stream"] }))?;
        }
        Ok(if called == "controls/perform" { "ok".into() } else { Value::Null })
    }
}

#[test]
fn provider_messages() {
    const MANIFEST: &str = "[[tiles]]\nid = 'new'\ncommands = { open = ['x'] }\n[controls]\n[wallet]\ncommands = { details = ['x'] }";
    const LINES: &str = "tiles add custom(p/new)|statusbar expand-settings|tiles click custom(p/new)|dialog confirm|wallet use p|wallet open|wallet press card|wallet close|controls list p|controls add p/desk|overlay show controls|controls set p/desk 3|controls tap p/desk|controls open p/desk";
    fuzz((select(documented_messages()), mutations()), async |batch| {
        for (message, mutations) in &batch {
            let line = mutate(message.clone(), mutations).to_string();
            if let Ok(read) = Message::parse(line.as_bytes()) {
                assert_eq!(
                    Message::parse(read.to_line().as_bytes()).unwrap().to_line(),
                    read.to_line()
                );
            }
            assert!(
                Message::parse(&line.as_bytes()[..line.len() / 2]).is_err()
                    || !line.starts_with('{')
            );
        }
        let babbler = Babbler(batch);
        let provider = InProcess::new(MANIFEST, move || {
            let kinds = ["tiles", "controls", "wallet"].into_iter();
            kinds.fold(Provider::new(), |provider, kind| provider.service(kind, babbler.clone()))
        });
        let device = TestDevice::new(Phone)
            .configure(move |binder| binder.contribute_with("p", move |_| provider.clone()));
        let device = device.start().await;
        for line in LINES.split('|') {
            attempt(&device, line).await;
            if line == "wallet open" {
                Screenshot::of(&device).await;
            }
        }
        assert_sound(&device).await;
    });
}

/// The manual's manifests, or else its configs, with odd values and stray syntax in some lines.
fn toml(manifests: bool) -> impl Strategy<Value = String> {
    let pages = "config providers controls wallet windows status-bar falsing notifications";
    let pages: String = pages.split(' ').map(page).collect();
    let blocks = blocks(&pages, "toml").into_iter();
    let samples: Vec<_> = blocks.filter(|it| it.contains("\ncommand = ") == manifests).collect();
    let stray = proptest::option::weighted(
        0.2,
        (any::<Index>(), piece("[|]|\"|'|=|.|\n|#|\\|{|“|\u{a0}|\r")),
    );
    (select(samples), mutations(), stray).prop_map(|(sample, mutations, stray)| {
        let mut lines: Vec<_> = sample.lines().map(String::from).collect();
        for (index, odd) in mutations {
            let line = index.get_mut(&mut lines);
            *line = line.split_once('=').map_or(line.clone(), |(key, _)| format!("{key}= {odd}"));
        }
        let mut text: Vec<_> = lines.join("\n").chars().map(String::from).collect();
        stray.into_iter().for_each(|(index, piece)| text.insert(index.index(text.len()), piece));
        text.concat()
    })
}

#[test]
fn configs() {
    fuzz(toml(false), async |batch| {
        for config in batch.into_iter().take(6) {
            match TestDevice::new(Phone).config(&config).try_start().await {
                Err(error) => assert!(error.to_string().contains(" | "), "no line in: {error}"),
                Ok(device) => {
                    for line in [
                        "sim notify a",
                        "volume up",
                        "sim battery 3",
                        "keyguard lock",
                        "input swipe 99 5 99 190 50",
                    ] {
                        attempt(&device, line).await;
                    }
                    assert_sound(&device).await;
                }
            }
        }
    });
}

#[test]
fn pictures() {
    const SVG: &str = r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9">@<path id="a" d="M1 1h7v7z"/></svg>"##;
    let svg = soup(
        r##"<g>|</g>|<g opacity=".5" transform="scale(1e30)"/>|<use href="#a"/>|<use id="b" href="#b"/>|<circle r="1e38" stroke="red" stroke-dasharray="1e-9"/>|<filter id="f"><feGaussianBlur stdDeviation="1e9"/></filter>|<rect width="9" height="9" filter="url(#f)"/>|<image href="/dev/zero"/>|<!--|&x;"##,
    );
    let svg = svg.prop_map(|inside| SVG.replace('@', &inside).into_bytes());
    let jpeg = vec((any::<Index>(), any::<u8>()), 0..4).prop_map(|changes| {
        let mut bytes = include_bytes!("../support/pictures/red.jpg").to_vec();
        changes.into_iter().for_each(|(place, byte)| *place.get_mut(&mut bytes) = byte);
        bytes
    });
    fuzz(prop_oneof![svg, jpeg], async |batch| {
        let home = Home::new();
        for (at, picture) in batch.iter().enumerate() {
            home.provide(&format!("{at}.picture"), picture);
            home.provide(
                &format!("m{at}.toml"),
                format!("command = ['x']\ncontrols.icon = '{at}.picture'"),
            );
        }
        let outcome = home.run("check");
        assert!(!outcome.stderr.contains("panicked"), "{}", outcome.stderr);
        outcome.succeeds();
    });
}

#[test]
fn manifests() {
    fuzz(toml(true), async |batch| {
        let home = Home::new();
        batch.iter().enumerate().for_each(|(at, text)| home.provide(&format!("m{at}.toml"), text));
        let device = home.device("").await;
        let listed = device.run("providers list").await.to_string();
        // Whether it is sound or broken, each one is accounted for.
        assert!((0..batch.len()).all(|at| listed.contains(&format!("\"m{at}\""))), "{listed}");
        assert_sound(&device).await;
    });
}
