//! The repository's own files, for tests that hold them to the code.

use std::{fs, path::PathBuf};

pub const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

pub fn read(path: &str) -> String {
    fs::read_to_string(format!("{ROOT}/{path}")).unwrap()
}

/// The `locales` folder of each crate that has one.
pub fn locale_folders() -> Vec<PathBuf> {
    let crates = ["modules", "startables"].map(|it| fs::read_dir(format!("{ROOT}/{it}")).unwrap());
    let folders = crates.into_iter().flatten().map(|entry| entry.unwrap().path().join("locales"));
    folders.filter(|folder| folder.exists()).collect()
}

/// A page of the manual.
pub fn page(name: &str) -> String {
    read(&format!("docs/{name}.md"))
}

/// A page's code blocks in one language.
pub fn blocks(page: &str, language: &str) -> Vec<String> {
    let code = |rest: &str| rest.split("```").next().unwrap().to_owned();
    page.split(&format!("```{language}\n")).skip(1).map(code).collect()
}

/// One code block of the page with this name.
pub fn block(name: &str, language: &str, index: usize) -> String {
    blocks(&page(name), language).swap_remove(index)
}
