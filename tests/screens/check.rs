//! `ui check` catches a bad view of each kind.

use sysui::{
    prelude::*,
    views::{
        Action,
        Length::Fill,
        Rectangle, Scroll,
        widget::{column, container, space, stack},
    },
};
use sysui_test_support::refused;

use crate::showing;

fn button(ui: &Ui, label: &str) -> Element {
    kit::button(ui, label, true).on_tap(Action::none()).into()
}

fn on_background(ui: &Ui, content: impl Into<Element>) -> Element {
    kit::card(content, ui.theme.colors.background, 0.0).width(Fill).height(Fill).into()
}

/// The kinds of the problems, and the labels that have them.
async fn found(config: &str, view: fn(&Ui) -> Element) -> Vec<String> {
    let device = showing(config, move |ui| on_background(ui, view(ui))).await;
    let problems = device.ui_problems().await;
    assert!(problems.iter().all(|problem| problem["window"] == "overlay"));
    let text = |field: &serde_json::Value| field.as_str().unwrap().to_owned();
    problems
        .iter()
        .map(|problem| format!("{} {}", text(&problem["kind"]), text(&problem["label"])))
        .collect()
}

#[tokio::test(start_paused = true)]
async fn a_control_that_nothing_brings_into_sight() {
    let aside = |ui: &Ui| {
        ui.place(button(ui, "Far"), Rectangle { x: 380.0, y: 0.0, width: 100.0, height: 48.0 })
    };
    assert_eq!(found("", aside).await, ["off-screen Far"]);
    let notched = |ui: &Ui| container(button(ui, "Top")).center_x(Fill).into();
    assert_eq!(
        found("screen.cutout = { width = 100, height = 30 }", notched).await[0],
        "off-screen Top"
    );
    let scrolling =
        |ui: &Ui| ui.scroll(&Scroll::default(), column![space().height(2000), button(ui, "Low")]);
    assert_eq!(found("", scrolling).await, [""; 0]);
}

#[tokio::test(start_paused = true)]
async fn two_controls_or_texts_in_one_place() {
    assert_eq!(
        found("", |ui| stack![ui.label("One"), ui.label("Two")].into()).await,
        ["overlap Two"]
    );
    assert_eq!(
        found("", |ui| stack![button(ui, "One"), button(ui, "Two")].into()).await[0],
        "overlap Two"
    );
}

#[tokio::test(start_paused = true)]
async fn a_control_that_is_too_small_for_its_device() {
    fn sized(ui: &Ui, side: u32) -> Element {
        ui.touchable(space().width(side).height(side)).label("Dot").on_tap(Action::none()).into()
    }
    assert_eq!(found("", |ui| sized(ui, 47)).await, ["small-target Dot"]);
    assert_eq!(found("", |ui| sized(ui, 48)).await, [""; 0]);
    assert_eq!(found("theme.target = 76", |ui| sized(ui, 75)).await, ["small-target Dot"]);
}

#[tokio::test(start_paused = true)]
async fn a_control_with_no_name() {
    let icon = |ui: &Ui| {
        kit::icon_button(ui, "bug", ui.theme.colors.surface).on_tap(Action::none()).into()
    };
    assert_eq!(found("", icon).await, ["no-label "]);
    let named = |ui: &Ui| ui.named("Heat", kit::slider(ui, "sun", 0.5, |_, _| Action::none()));
    assert_eq!(found("", named).await, [""; 0]);
}

#[tokio::test(start_paused = true)]
async fn the_shells_own_words_cut_off() {
    assert_eq!(
        found("", |ui| container(ui.message("tile-dnd")).width(60).into()).await,
        ["cut-text Do Not Disturb"]
    );
    let as_label =
        |ui: &Ui| container(ui.label(ui.text.text("tile-flashlight")).lines(3)).width(40).into();
    assert_eq!(found("", as_label).await, ["cut-text Flashlight"]);
    assert_eq!(
        found("", |ui| container(ui.message("cancel")).height(8).into()).await,
        ["cut-text Cancel"]
    );
    assert_eq!(
        found("", |ui| container(ui.label("What a program has sent")).width(60).into()).await,
        [""; 0]
    );
}

#[tokio::test(start_paused = true)]
async fn faint_text_unless_it_is_disabled() {
    fn faint(ui: &Ui) -> Element {
        container(ui.label("Faint").color(ui.theme.colors.raised)).center(100).into()
    }
    assert_eq!(found("", faint).await, ["low-contrast Faint"]);
    assert_eq!(
        found("", |ui| ui.touchable(faint(ui)).disabled(true).on_tap(Action::none()).into()).await,
        [""; 0]
    );
    let device = showing("", |ui| on_background(ui, faint(ui))).await;
    refused(&device, "ui check", "low-contrast: `Faint` in overlay: 1.8:1").await;
}
