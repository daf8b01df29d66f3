//! The kit's text field and keyboard, in an integrator's view.

use std::collections::BTreeSet;

use sysui::{
    prelude::*,
    testing::RunningDevice,
    views::{Action, widget::column},
};
use sysui_test_support::screen::{Screenshot, focus_on, run_all};

use crate::{node, showing};

struct Form {
    device: RunningDevice,
    name: kit::TextField,
    passphrase: kit::TextField,
}

/// Enter copies the passphrase into the name.
async fn form(config: &str) -> Form {
    let keyboard = kit::Keyboard::default();
    let name = kit::TextField::new(&keyboard);
    let passphrase = kit::TextField::new(&keyboard).secret();
    let fields = [name.clone(), passphrase.clone()];
    let view = move |ui: &Ui| {
        let [name, passphrase] = fields.clone();
        let submit = Action::from(async move { name.set_text(&passphrase.take()) });
        let mut room = kit::safe_size(ui);
        room.height -= 2.0 * ui.theme.target;
        let content = column![
            fields[0].view(ui, "Name", submit.clone()),
            fields[1].view(ui, "Passphrase", submit.clone()),
            keyboard.view(ui, room, submit),
        ];
        kit::card(content, ui.theme.colors.surface, 0.0).into()
    };
    Form { device: showing(config, view).await, name, passphrase }
}

#[tokio::test(start_paused = true)]
async fn the_keys_on_screen_reach_all_of_printable_ascii_in_any_room() {
    for config in [
        "display = { width = 320, height = 300 }",
        "display = { width = 800, height = 480 }\ntheme.target = 76",
    ] {
        let Form { device, name, .. } = form(config).await;
        let mut tapped = BTreeSet::new();
        for turn in (0..12).map(|turn| if turn == 6 { "Shift" } else { "More keys" }) {
            for key in device.ui_tree().await {
                let label = key["label"].as_str().unwrap();
                if (label.len() == 1 || label == "Space") && tapped.insert(label.to_owned()) {
                    device.tap(label).await;
                }
            }
            assert_eq!(device.ui_problems().await, Vec::<serde_json::Value>::new());
            device.tap(turn).await;
        }
        assert_eq!(
            BTreeSet::from_iter(name.text().chars()),
            BTreeSet::from_iter(' '..='~'),
            "{config}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn real_keys_edit_at_the_cursor() {
    let Form { device, name, .. } = form("").await;
    for (line, text) in [
        ("text 'Zoë was here'", "Zoë was here"),
        ("key ctrl+w", "Zoë was "),
        ("key Home", "Zoë was "),
        ("key Delete", "oë was "),
        ("key Right", "oë was "),
        ("text -", "o-ë was "),
        ("key Left", "o-ë was "),
        ("key Backspace", "-ë was "),
        ("key End", "-ë was "),
        ("tap --label Erase", "-ë was"),
        ("long-press --label Erase", ""),
    ] {
        device.run(&format!("input {line}")).await;
        assert_eq!(name.text(), text, "after {line}");
        assert_eq!(node(&device, "Name").await["value"], text);
    }
}

#[tokio::test(start_paused = true)]
async fn the_keys_go_to_the_field_that_was_tapped_or_focused() {
    let Form { device, name, passphrase } = form("").await;
    device.tap("Passphrase").await;
    device.run("input text secret").await;
    focus_on(&device, "Name").await;
    run_all(&device, &["input text 'a b'", "input key Tab", "input text !"]).await;
    assert_eq!([name.text(), passphrase.text()], ["a b", "secret!"]);
    assert!(node(&device, "Passphrase").await["value"].is_null());
    device.run("input key Enter").await;
    assert_eq!([name.text(), passphrase.text()], ["secret!", ""]);
}

#[tokio::test(start_paused = true)]
async fn a_secret_shows_only_its_length_and_a_long_line_follows_the_cursor() {
    let Form { device, name, passphrase } = form("").await;
    passphrase.set_text("iiii");
    let narrow = Screenshot::baseline(&device).await;
    passphrase.set_text("WWWW");
    assert_eq!(Screenshot::of(&device).await.difference(&narrow), None);

    name.set_text(&"long ".repeat(40));
    let before = Screenshot::of(&device).await;
    device.run("input text x").await;
    assert!(Screenshot::of(&device).await.difference(&before).is_some());
}

#[tokio::test(start_paused = true)]
async fn nobody_types_while_driving() {
    let Form { device, name, .. } = form("").await;
    run_all(&device, &["sim gear drive", "input text no"]).await;
    assert!(
        node(&device, "a").await.is_null() && !node(&device, "Not while driving").await.is_null()
    );
    run_all(&device, &["sim gear park", "input text yes"]).await;
    assert_eq!(name.text(), "yes");
}
