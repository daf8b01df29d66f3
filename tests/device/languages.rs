//! The languages that ship, and whose words win.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
};

use sysui::{
    Phone,
    resources::{Catalogue, Strings, Translation},
    testing::TestDevice,
};
use sysui_test_support::repository::locale_folders;

const LANGUAGES: [&str; 6] = ["ar", "de", "es", "fr", "ja", "zh"];

/// The arguments of each message.
fn messages(text: &str) -> BTreeMap<&str, BTreeSet<&str>> {
    let (mut messages, mut id) = (BTreeMap::<_, BTreeSet<_>>::new(), "");
    for line in text.lines().filter(|line| !line.starts_with('#') && !line.is_empty()) {
        if line.starts_with(|first: char| first.is_ascii_alphabetic()) {
            id = line.split_once('=').unwrap().0.trim();
        }
        let ends_name = |it: char| !it.is_ascii_alphanumeric() && !"-_".contains(it);
        let arguments = line.split('$').skip(1).filter_map(|rest| rest.split(ends_name).next());
        messages.entry(id).or_default().extend(arguments);
    }
    messages
}

#[test]
fn each_language_has_every_message_with_the_same_arguments_and_says_who_wrote_it() {
    let mut count = 0;
    for folder in locale_folders() {
        let english = fs::read_to_string(folder.join("en.ftl")).unwrap();
        for language in LANGUAGES {
            let path = folder.join(format!("{language}.ftl"));
            let text = fs::read_to_string(&path).unwrap();
            assert!(text.starts_with("# Machine-translated"), "{}", path.display());
            assert_eq!(messages(&text), messages(&english), "{}", path.display());
        }
        count += messages(&english).len();
    }
    assert!(count > 300, "{count}");
}

async fn catalogue(device: TestDevice, locale: &str) -> Catalogue {
    let device = device.setting("locale", locale).start().await;
    let status = device.run("status").await;
    let resources = status.as_array().unwrap().iter().find(|it| it["name"] == "resources").unwrap();
    assert!(resources["note"].is_null(), "{resources}");
    device.get::<Strings>().get()
}

#[tokio::test(start_paused = true)]
async fn each_language_loads() {
    let mut titles = BTreeSet::new();
    for language in LANGUAGES.into_iter().chain(["en"]) {
        titles.insert(catalogue(TestDevice::new(Phone), language).await.text("editor-title"));
    }
    assert_eq!(titles.len(), 7, "{titles:?}");
}

#[tokio::test(start_paused = true)]
async fn a_folder_wins_and_so_does_a_message_that_was_reworded_in_english() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("de.ftl"), "editor-title = Meins").unwrap();
    let device = TestDevice::new(Phone).config(format!("text.folder = {:?}", folder.path()));
    let device = device.configure(|binder| {
        binder.contribute_with("own", |_| Translation::new("en", "tiles-brightness = Glow"));
    });
    let text = catalogue(device, "de-AT").await;
    let words =
        ["editor-title", "tiles-brightness", "wallet-barcode-too-large"].map(|id| text.text(id));
    assert_eq!(words, ["Meins", "Glow", "Dieser Code ist zu groß für den Bildschirm"]);
}

#[tokio::test(start_paused = true)]
async fn a_fraction_has_the_separator_of_the_users_language() {
    const ENGLISH: &str = "plain = { $n }\nmoney = { NUMBER($n, minimumFractionDigits: 2, maximumFractionDigits: 2) }";
    for (locale, id, number, expected) in [
        ("en", "plain", 12.5, "12.5"),
        ("de", "plain", 12.5, "12,5"),
        ("de-CH", "plain", 12.5, "12.5"),
        ("fr-FR", "plain", 0.1 + 0.2, "0,3"),
        ("de", "plain", 2030.0, "2030"),
        ("de", "money", 3.0, "3,00"),
        ("ja", "money", 3.456, "3.46"),
    ] {
        let device = TestDevice::new(Phone)
            .configure(|binder| binder.contribute_with("own", |_| Translation::new("en", ENGLISH)));
        assert_eq!(
            catalogue(device, locale).await.format(id, [("n", number.into())]),
            expected,
            "{locale}"
        );
    }
}
