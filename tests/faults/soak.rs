//! Random commands and touches while providers are killed: no panic, hang, leak or broken rule.

use std::{
    collections::{BTreeMap, BTreeSet},
    env, fs,
    time::{Duration, Instant},
};

use fastrand::Rng;
use rustix::process::{Pid, Signal, kill_process};
use serde_json::{Value, json};

use crate::{
    client::Client,
    process::{BINARY, Home, Shell},
    random, setting,
};

const SAMPLES: u64 = 100;
const STEPS_BETWEEN_CHECKS: u64 = 20;
/// In a shorter run the display's caches are still filling, so its memory says nothing.
const STEPS_TO_JUDGE_MEMORY: u64 = 10_000;

/// What is measured, and how far its late median may lie above its early peak.
const GAUGES: [(&str, u64); 5] =
    [("memory (KiB)", 4096), ("descriptors", 2), ("threads", 2), ("tasks", 4), ("children", 1)];

/// Each step as often as its weight.
fn steps() -> Vec<&'static str> {
    let lines = include_str!("steps.txt").lines().filter(|line| !line.starts_with('#'));
    let weighted = lines.map(|line| line.split_once(' ').unwrap());
    weighted.flat_map(|(weight, step)| vec![step; weight.parse().unwrap()]).collect()
}

fn fill(pattern: &str, random: &mut Rng) -> String {
    let word = |choices: &str| match random.choice(Vec::from_iter(choices.split('|'))).unwrap() {
        "X" => random.u32(..412).to_string(),
        "Y" => random.u32(..892).to_string(),
        "N" => random.u32(..=100).to_string(),
        word => word.replace("WORD", &format!("é{:x}", random.u32(..))),
    };
    pattern.split(' ').map(word).collect::<Vec<_>>().join(" ")
}

/// A number in the `status` file of a process, unless it has gone.
fn status(pid: u32, field: &str) -> Option<u64> {
    let text = fs::read_to_string(format!("/proc/{pid}/status")).ok()?;
    text.split_once(&format!("\n{field}:"))?.1.split_whitespace().next()?.parse().ok()
}

/// Zombies included.
fn children(shell: u32) -> Vec<u32> {
    let all = fs::read_dir("/proc").unwrap().flatten();
    let pids = all.filter_map(|entry| entry.file_name().to_str()?.parse().ok());
    pids.filter(|pid| status(*pid, "PPid") == Some(shell.into())).collect()
}

fn kill_a_provider(shell: u32, random: &mut Rng) -> bool {
    let is_provider = |pid: &u32| {
        fs::read_to_string(format!("/proc/{pid}/cmdline"))
            .is_ok_and(|it| it.contains("--sample-provider"))
    };
    let victim =
        random.fork().choice(Vec::from_iter(children(shell).into_iter().filter(is_provider)));
    victim.is_some_and(|pid| kill_process(Pid::from_raw(pid as i32).unwrap(), Signal::KILL).is_ok())
}

fn measure(shell: u32, client: &mut Client) -> [u64; 5] {
    let dump = client.ask("dump Lifecycle").unwrap();
    let tasks =
        dump["result"]["text"].as_str().unwrap().lines().find_map(|it| it.strip_prefix("tasks: "));
    [
        status(shell, "RssAnon").unwrap(),
        fs::read_dir(format!("/proc/{shell}/fd")).unwrap().count() as u64,
        status(shell, "Threads").unwrap(),
        tasks.unwrap().parse().unwrap(),
        children(shell).len() as u64,
    ]
}

/// What must hold after any step.
fn check_invariants(client: &mut Client, step: u64) {
    let unique = |list: &Value, field: &str| {
        let items = list.as_array().unwrap();
        let values = BTreeSet::from_iter(items.iter().map(|item| item[field].to_string()));
        assert_eq!(values.len(), items.len(), "by step {step}, a {field} is there twice: {list}");
    };
    unique(&client.run("tiles list"), "spec");
    unique(&client.run("notifications list"), "id");
    let users = client.run("user list");
    unique(&users, "id");
    let current = users.as_array().unwrap().iter().filter(|user| user["current"] == true);
    assert_eq!(current.count(), 1, "by step {step}: {users}");

    let is_locked = |client: &mut Client| client.run("state keyguard")["locked"] == true;
    let was_locked = is_locked(client);
    let overlay = client.run("state overlay");
    let shows = |view: &str| overlay["shown"].as_array().unwrap().contains(&view.into());
    assert_eq!(overlay["broken"], json!([]), "by step {step}");
    // A touch that is still on its way may lock or unlock in between.
    if was_locked == is_locked(client) {
        assert_eq!(shows("keyguard"), was_locked, "by step {step}: {overlay}");
        let private = ["recents", "settings", "wifi", "bluetooth"];
        assert!(!(was_locked && private.into_iter().any(shows)), "by step {step}: {overlay}");
    }
}

/// Prints each quarter's median, and returns the gauges that are still rising in the last.
fn rising(samples: &[[u64; 5]]) -> Vec<&'static str> {
    let mut rising = Vec::new();
    for (at, (name, allowance)) in GAUGES.into_iter().enumerate() {
        let mut values: Vec<_> = samples.iter().map(|sample| sample[at]).collect();
        let peak = *values[..values.len() / 2].iter().max().unwrap();
        let median = |part: &mut [u64]| *part.select_nth_unstable(part.len() / 2).1;
        let medians: Vec<_> = values.chunks_mut(samples.len() / 4).map(median).collect();
        println!("{name}: medians of the quarters {medians:?}, peak of the first half {peak}");
        rising.extend((medians[3] > peak + allowance).then_some(name));
    }
    rising
}

#[test]
fn the_shell_levels_off() {
    let (home, mut random, steps) = (Home::new(), random(), steps());
    // Short waits, so that killed providers come back often.
    home.write(".config/sysui/config.toml", "[providers]\nretry_ms = 50");
    let mut command = home.program("sh");
    // tests/bench brings a shell of its own, which it may slow on purpose.
    let binary = env::var("SOAKED_SHELL").unwrap_or(BINARY.to_owned());
    command.args(["-c", "exec \"$0\" --display none 2> stderr", &binary]);
    command.envs(env::var("SLOWED").map(|value| ("SLOWED", value)));
    let shell = Shell::boot(command);
    let (pid, mut client) = (shell.child.id(), Client::new(&home));
    let stderr = || fs::read_to_string(home.path("stderr")).unwrap();
    let between_samples = setting("STEPS", 500).div_ceil(SAMPLES);
    let (mut samples, mut kills, mut slowest) = (Vec::new(), 0, (Duration::ZERO, String::new()));
    let mut tally = BTreeMap::<&str, (u32, u32, Duration)>::new();
    for number in 1..=between_samples * SAMPLES {
        for pattern in random.choice(&steps).unwrap().split("; ") {
            if pattern == "KILL" {
                kills += u32::from(kill_a_provider(pid, &mut random));
                continue;
            }
            let (line, began) = (fill(pattern, &mut random), Instant::now());
            let answer = client.ask(&line).unwrap_or_else(|error| {
                panic!("step {number}, `{line}`, got no answer: {error}\n{}", stderr())
            });
            assert_ne!(answer["error"]["code"], 2, "`{line}` is bad usage: {answer}");
            let (done, refused, time) =
                tally.entry(pattern.split(' ').next().unwrap()).or_default();
            *(if answer["error"].is_null() { done } else { refused }) += 1;
            *time += began.elapsed();
            slowest =
                slowest.max((began.elapsed(), format!("{line}: {}", answer["error"]["message"])));
        }
        if number % STEPS_BETWEEN_CHECKS == 0 {
            check_invariants(&mut client, number);
        }
        if number % between_samples == 0 {
            assert!(!stderr().contains("panicked"), "by step {number}: {}", stderr());
            samples.push(measure(pid, &mut client));
            kills += u32::from(kill_a_provider(pid, &mut random));
        }
    }
    for (command, (done, refused, time)) in &tally {
        println!("{command}: {done} done, {refused} refused, {time:.1?}");
    }
    println!("{kills} providers killed; the slowest command was {slowest:.1?}");
    assert_ne!(kills, 0);
    let mut rising = rising(&samples);
    if between_samples * SAMPLES < STEPS_TO_JUDGE_MEMORY {
        println!("memory is judged only from {STEPS_TO_JUDGE_MEMORY} steps");
        rising.retain(|name| *name != GAUGES[0].0);
    }
    assert_eq!(rising, [""; 0]);
    for startable in client.run("status").as_array().unwrap() {
        assert!(startable["state"] == "running" && startable["error"].is_null(), "{startable}");
    }
    assert_eq!(shell.end(Signal::TERM), Some(0), "{}", stderr());
}

#[test]
fn checking_a_pin_gives_its_memory_back() {
    let home = Home::new();
    let shell = home.boot();
    let mut client = Client::new(&home);
    client.run("keyguard set-pin");
    let before = status(shell.child.id(), "RssAnon").unwrap();
    for line in ["keyguard lock", "keyguard unlock"].repeat(3) {
        client.run(line);
    }
    let after = status(shell.child.id(), "RssAnon").unwrap();
    assert!(after < before + 8192, "from {before} KiB to {after} KiB");
}

#[test]
fn a_steady_leak_does_not_pass_for_level() {
    let samples: Vec<_> =
        (0..SAMPLES).map(|at| [9000 + at % 7, 20 + at / 4, 8, 75 + at % 9, 2]).collect();
    assert_eq!(rising(&samples), ["descriptors"]);
}
