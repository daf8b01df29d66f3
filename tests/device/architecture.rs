//! Holds the crates to the table in docs/architecture.md.

use std::{collections::BTreeMap, path::Path, process::Command};

use serde_json::Value;
use sysui_test_support::repository::{ROOT, page};

struct Crate {
    folder: String,
    dependencies: Vec<Dependency>,
}

#[derive(Clone)]
struct Dependency {
    name: String,
    /// Whether it comes only with a Cargo feature.
    is_optional: bool,
}

fn cargo(line: &str) -> String {
    let mut command = Command::new(env!("CARGO"));
    let output = command.current_dir(ROOT).args(line.split(' ')).arg("--offline").output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn workspace() -> BTreeMap<String, Crate> {
    let metadata: Value =
        serde_json::from_str(&cargo("metadata --no-deps --format-version=1")).unwrap();
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let describe = |package: &Value| {
        let manifest = text(&package["manifest_path"]);
        let folder = Path::new(&manifest)
            .parent()
            .unwrap()
            .strip_prefix(text(&metadata["workspace_root"]))
            .unwrap();
        let listed = package["dependencies"].as_array().unwrap().iter();
        let dependencies = listed
            .filter(|listed| listed["kind"].is_null())
            .map(|listed| Dependency {
                name: text(&listed["name"]),
                is_optional: listed["optional"] == true,
            })
            .collect();
        (text(&package["name"]), Crate { folder: folder.display().to_string(), dependencies })
    };
    metadata["packages"].as_array().unwrap().iter().map(describe).collect()
}

/// For each folder in the table, what its last column forbids.
fn documented_bans() -> BTreeMap<String, Vec<String>> {
    let page = page("architecture");
    let section = page.split("\n## ").find(|section| section.starts_with("Crates")).unwrap();
    let rows = section.lines().filter_map(|line| line.strip_prefix("| `")?.strip_suffix(" |"));
    let parse = |row: &str| {
        let bans = row.rsplit(" | ").next().unwrap().split(", ").map(String::from).collect();
        (row.split('`').next().unwrap().to_owned(), bans)
    };
    rows.map(parse).collect()
}

fn is_toolkit(name: &str) -> bool {
    ["iced", "smithay", "wayland", "winit", "softbuffer"]
        .iter()
        .any(|start| name.starts_with(start))
}

fn is_dbus(name: &str) -> bool {
    name.starts_with("zbus") || name.starts_with("dbus")
}

/// `folder` is empty for a crate from elsewhere.
fn falls_under(ban: &str, Dependency { name, is_optional }: &Dependency, folder: &str) -> bool {
    match ban {
        "any crate here" => !folder.is_empty(),
        "any crate here but `sdk`" => !folder.is_empty() && folder != "modules/sdk",
        "startables" => folder.starts_with("startables/"),
        "`display`" => folder == "startables/display",
        "iced" => is_toolkit(name) && !is_optional,
        "D-Bus" => is_dbus(name) && !is_optional,
        "nothing" => false,
        _ => panic!("the table has the unknown word {ban:?}"),
    }
}

/// All that a crate depends on, through the crates here. What an optional one brings is optional.
fn reached(crates: &BTreeMap<String, Crate>, name: &str, is_optional: bool) -> Vec<Dependency> {
    let direct = crates.get(name).into_iter().flat_map(|own| &own.dependencies);
    let mut all = BTreeMap::new();
    for dependency in direct {
        let is_optional = is_optional || dependency.is_optional;
        let below = reached(crates, &dependency.name, is_optional);
        for found in below.into_iter().chain([Dependency { is_optional, ..dependency.clone() }]) {
            all.insert((found.name.clone(), found.is_optional), found);
        }
    }
    all.into_values().collect()
}

#[test]
fn no_crate_depends_on_what_the_table_forbids() {
    let crates = workspace();
    let bans = documented_bans();
    let mut folders: Vec<_> = crates.values().map(|own| &own.folder).collect();
    folders.sort();
    assert_eq!(folders, bans.keys().collect::<Vec<_>>(), "each crate has one row");
    for (name, Crate { folder, .. }) in &crates {
        for dependency in reached(&crates, name, false) {
            let its_folder = crates.get(&dependency.name).map_or("", |own| &own.folder);
            for ban in &bans[folder] {
                let is_banned = falls_under(ban, &dependency, its_folder);
                assert!(
                    !is_banned,
                    "{name} reaches {}, but must not depend on {ban}",
                    dependency.name
                );
            }
        }
    }
}

#[test]
fn with_default_features_off_there_is_no_toolkit_and_no_dbus() {
    let crates =
        |flags| cargo(&format!("tree --package sysui --edges normal --prefix none {flags}"));
    let full = crates("--all-features");
    assert!(full.lines().any(is_toolkit) && full.lines().any(is_dbus));
    let bare = crates("--no-default-features");
    assert_eq!(bare.lines().find(|name| is_toolkit(name) || is_dbus(name)), None);
}
