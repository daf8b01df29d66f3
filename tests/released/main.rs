//! What has been released still works. docs/testing.md says how to add to the lists at a release.

#[rustfmt::skip]
mod api;
mod commands;
mod files;
mod json;
mod macros;
mod messages;
#[cfg(feature = "default")]
mod names;
#[path = "../device/process.rs"]
#[expect(dead_code, reason = "the device tests use the rest")]
mod process;
#[cfg(feature = "default")]
mod roots;

use std::{collections::BTreeSet, fs, path::PathBuf};

use sysui::{Builder, Car, Panel, Phone};

/// Statements about the shell, one a line.
type Facts = BTreeSet<String>;

fn variants() -> [(&'static str, Builder); 3] {
    [("phone", Builder::new(Phone)), ("car", Builder::new(Car)), ("panel", Builder::new(Panel))]
}

fn is_releasing() -> bool {
    std::env::var_os("RELEASE").is_some()
}

fn list_path(list: &str) -> PathBuf {
    format!("{}/released/lists/{list}.txt", env!("CARGO_MANIFEST_DIR")).into()
}

fn released(list: &str) -> Facts {
    fs::read_to_string(list_path(list)).unwrap().lines().map(String::from).collect()
}

/// Fails unless each released fact is among today's. At a release, it then adds today's to the list.
#[track_caller]
fn assert_kept(list: &str, today: &Facts) {
    let lost: Vec<_> = released(list).difference(today).cloned().collect();
    assert!(lost.is_empty(), "released, and no longer true:\n{}", lost.join("\n"));
    if is_releasing() {
        let lines: String = today.iter().map(|fact| format!("{fact}\n")).collect();
        fs::write(list_path(list), lines).unwrap();
    }
}
