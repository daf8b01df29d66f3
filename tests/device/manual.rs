//! Holds the manual to the code: its Rust is compiled, its TOML is loaded, and its links lead somewhere.

use std::{
    fs,
    path::{Path, PathBuf},
};

use sysui::{Car, Panel, Phone, testing::TestDevice};
use sysui_test_support::{
    column, phone,
    repository::{ROOT, block, blocks, page, read},
    screen::Screenshot,
};

fn files(folder: &str, extension: &str) -> Vec<(PathBuf, String)> {
    let paths =
        fs::read_dir(Path::new(ROOT).join(folder)).unwrap().map(|entry| entry.unwrap().path());
    let chosen = paths.filter(|path| path.extension().is_some_and(|it| it == extension));
    chosen.map(|path| (path.clone(), fs::read_to_string(path).unwrap())).collect()
}

fn pages() -> Vec<(PathBuf, String)> {
    [files("", "md"), files("docs", "md")].concat()
}

/// Without what rustfmt may change, and without the marks that make it a doc test.
fn essence(code: &str) -> String {
    code.replace("//!", "").replace(|it: char| it.is_whitespace() || it == ',', "")
}

#[test]
fn each_rust_sample_is_part_of_a_file_that_is_compiled() {
    let folders = [
        "app/examples",
        "app/examples/charger",
        "app/src",
        "core/examples",
        "modules/sdk/src",
        "modules/sdk/src/controls",
        "modules/sdk/src/wallet",
        "tests/device",
    ];
    let sources: Vec<_> = folders
        .iter()
        .flat_map(|folder| files(folder, "rs"))
        .map(|(_, code)| essence(&code))
        .collect();
    for (path, page) in pages() {
        for part in blocks(&page, "rust").iter().flat_map(|block| block.split("\n\n")) {
            assert!(
                sources.iter().any(|source| source.contains(&essence(part))),
                "{}:\n{part}",
                path.display()
            );
        }
    }
    let tutorial = essence(&blocks(&page("tutorial"), "rust").concat());
    let program = read("app/examples/doorbell.rs");
    assert_eq!(tutorial, essence(program.split_once('\n').unwrap().1));
}

#[test]
fn the_providers_rust_examples_are_the_sdks_doc_tests_to_the_letter() {
    for (name, source) in [("providers", "lib.rs"), ("wallet", "wallet/mod.rs")] {
        let compiled =
            read(&format!("modules/sdk/src/{source}")).replace("//! ", "").replace("//!", "");
        assert!(compiled.contains(&format!("```no_run\n{}```", block(name, "rust", 0))), "{name}");
    }
}

#[tokio::test(start_paused = true)]
async fn each_config_sample_loads() {
    for (path, page) in pages() {
        for sample in blocks(&page, "toml") {
            let keys = toml::de::DeTable::parse(&sample).unwrap().into_inner();
            // Manifests are tried with their providers.
            if !["command", "socket", "dependencies"].iter().any(|key| keys.contains_key(*key)) {
                let outcome = TestDevice::new(Phone).config(&sample).try_start().await;
                assert!(outcome.is_ok(), "{}: {:?}", path.display(), outcome.err());
            }
        }
    }
}

#[tokio::test(start_paused = true)]
async fn the_documented_defaults_change_nothing_on_screen() {
    let mut screenshots = Vec::new();
    for config in ["", &block("config", "toml", 0)] {
        let device = TestDevice::new(Phone).config(config).start().await;
        device.run("sim clock 2026-03-14T09:30:00Z").await;
        device.run("statusbar expand-settings").await;
        screenshots.push(Screenshot::of(&device).await);
    }
    assert_eq!(screenshots[0].difference(&screenshots[1]), None);
}

#[tokio::test(start_paused = true)]
async fn each_command_and_setting_is_documented() {
    let manual: String = pages().into_iter().map(|(_, page)| page).collect();
    for device in
        [phone().await, TestDevice::new(Car).start().await, TestDevice::new(Panel).start().await]
    {
        for command in column(&device.run("help").await, "name") {
            assert!(page("commands").contains(&format!("`{command}")), "{command}");
        }
        for key in column(&device.run("settings list").await, "key") {
            assert!(manual.contains(key), "{key}");
        }
    }
}

#[test]
fn each_link_leads_to_a_file() {
    for (path, page) in pages() {
        let targets = page.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap());
        for target in targets.filter(|target| !target.contains("://")) {
            assert!(path.with_file_name("").join(target).exists(), "{}: {target}", path.display());
        }
    }
}
