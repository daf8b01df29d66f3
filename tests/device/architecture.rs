//! Holds the crates to the table in docs/architecture.md.

use std::{collections::BTreeMap, path::Path, process::Command};

use serde_json::Value;

use crate::repository::{ROOT, page};

struct Crate {
    folder: String,
    dependencies: Vec<String>,
}

fn workspace() -> BTreeMap<String, Crate> {
    let arguments = ["metadata", "--no-deps", "--offline", "--format-version=1"];
    let output = Command::new(env!("CARGO")).current_dir(ROOT).args(arguments).output().unwrap();
    let metadata: Value = serde_json::from_slice(&output.stdout).unwrap();
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let describe = |package: &Value| {
        let manifest = text(&package["manifest_path"]);
        let folder = Path::new(&manifest)
            .parent()
            .unwrap()
            .strip_prefix(text(&metadata["workspace_root"]))
            .unwrap();
        let dependencies =
            package["dependencies"].as_array().unwrap().iter().filter(|it| it["kind"].is_null());
        let dependencies = dependencies.map(|it| text(&it["name"])).collect();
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

fn falls_under(ban: &str, name: &str, folder: &str) -> bool {
    let is_named = |prefixes: &[&str]| prefixes.iter().any(|prefix| name.starts_with(prefix));
    match ban {
        "any crate here" => !folder.is_empty(),
        "any crate here but `sdk`" => !folder.is_empty() && folder != "modules/sdk",
        "startables" => folder.starts_with("startables/"),
        "the toolkit" => is_named(&["iced", "smithay", "wayland", "winit", "softbuffer"]),
        "D-Bus" => is_named(&["zbus", "dbus"]),
        "nothing" => false,
        _ => panic!("the table has the unknown word {ban:?}"),
    }
}

#[test]
fn no_crate_depends_on_what_the_table_forbids() {
    let (crates, bans) = (workspace(), documented_bans());
    let mut folders: Vec<_> = crates.values().map(|it| &it.folder).collect();
    folders.sort();
    assert_eq!(folders, bans.keys().collect::<Vec<_>>(), "each crate has one row");
    for (name, Crate { folder, dependencies }) in
        crates.iter().filter(|(_, it)| it.folder != "tests")
    {
        let mut pending = dependencies.clone();
        while let Some(dependency) = pending.pop() {
            let own = crates.get(&dependency);
            assert_ne!(dependency, "sysui", "{name} depends on the app");
            for ban in &bans[folder] {
                let is_banned = falls_under(ban, &dependency, own.map_or("", |it| &it.folder));
                assert!(!is_banned, "{name} reaches {dependency}, but must not depend on {ban}");
            }
            pending.extend(own.into_iter().flat_map(|it| it.dependencies.clone()));
        }
    }
}
