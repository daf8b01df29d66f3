//! Message ids and their placeholders, which users' translations depend on.

use std::fs;

use sysui::{
    Builder,
    features::Screen,
    resources::{Catalogue, Strings},
};
use sysui_test_support::repository::locale_folders;

use crate::{Facts, assert_kept, variants};

const MOST_PLACEHOLDERS: usize = 4;

#[tokio::test(start_paused = true)]
async fn each_message_is_still_there_with_the_same_placeholders() {
    let mut catalogues = Vec::new();
    for (name, builder) in [("any", Builder::new(Screen))].into_iter().chain(variants()) {
        let shell = builder.build().unwrap().boot().await.unwrap();
        catalogues.push((name, shell.graph().get::<Strings>().unwrap().get()));
    }
    let mut today = Facts::new();
    for (id, placeholders) in english_messages() {
        let mut roots = catalogues.iter().filter(|(_, text)| formats(text, &id, &placeholders));
        if let Some((root, _)) = roots.next() {
            today.insert(format!("{id}({}) on {root} root", placeholders.join(", ")));
        }
    }
    assert_kept("messages", &today);
}

fn formats(catalogue: &Catalogue, id: &str, placeholders: &[String]) -> bool {
    let argument = |at| (placeholders.get(at).map_or("unused", String::as_str), 1.into());
    catalogue.format::<MOST_PLACEHOLDERS>(id, std::array::from_fn(argument)) != id
}

/// Each id in the repository, with its placeholders in alphabetical order.
fn english_messages() -> Vec<(String, Vec<String>)> {
    let mut messages: Vec<(String, Vec<String>)> = Vec::new();
    for line in english_files().iter().flat_map(|file| file.lines()) {
        if line.starts_with(char::is_alphabetic) {
            messages.push((first_word(line), Vec::new()));
        }
        if let Some((_, placeholders)) = messages.last_mut() {
            placeholders.extend(line.split('$').skip(1).map(first_word));
            placeholders.sort();
            placeholders.dedup();
        }
    }
    messages
}

fn first_word(text: &str) -> String {
    text.split(' ').next().unwrap().to_owned()
}

fn english_files() -> Vec<String> {
    locale_folders()
        .iter()
        .map(|folder| fs::read_to_string(folder.join("en.ftl")).unwrap())
        .collect()
}
