//! The fields of the JSON answers, and their types.

use std::{thread::sleep, time::Duration};

use serde_json::Value;

use crate::{
    Facts, assert_kept, is_releasing,
    process::{Home, Shell},
    released,
};

/// Providers answer in their own time, so a view model is asked for up to this often.
const MOST_TRIES: usize = 300;

#[test]
fn each_answer_still_has_its_fields() {
    let released = released("json");
    let mut today = Facts::new();
    for session in include_str!("lists/steps.txt").split("\n\n") {
        let (boot, steps) = session.split_once('\n').unwrap();
        let home = Home::new();
        home.write(
            "config.toml",
            "screen = { corner_radius = 9, cutout = { width = 9, height = 9 } }",
        );
        let _shell = Shell::boot(home.command(boot));
        for step in steps.lines() {
            run(&home, step, &released, &mut today);
        }
    }
    assert_kept("json", &today);
}

fn run(home: &Home, step: &str, released: &Facts, today: &mut Facts) {
    // A comment tells apart two steps with one command.
    let line = step.split(" #").next().unwrap();
    let root = format!("{step} $");
    let is_view_model = line.starts_with("state ");
    if is_view_model && is_releasing() {
        sleep(Duration::from_secs(1));
    }
    for _ in 0..MOST_TRIES {
        describe(&root, &home.json(line), today);
        let mut expected = released.iter().filter(|fact| fact.starts_with(&root));
        if !is_view_model || expected.all(|fact| today.contains(fact)) {
            return;
        }
        sleep(Duration::from_millis(50));
    }
}

fn describe(path: &str, value: &Value, facts: &mut Facts) {
    let kind = match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(items) => {
            items.iter().for_each(|item| describe(&format!("{path}[]"), item, facts));
            "array"
        }
        Value::Object(fields) => {
            fields.iter().for_each(|(key, field)| describe(&format!("{path}.{key}"), field, facts));
            "object"
        }
    };
    facts.insert(format!("{path} {kind}"));
}
