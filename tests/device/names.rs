//! A program keeps its own names when a later release takes them for a feature.

use std::sync::Arc;

use serde::Deserialize;
use sysui::{
    Error, Phone, WiringErrorKind,
    command::{Call, Command, CommandResult, Reply},
    prelude::*,
    resources::{Strings, Translation},
    settings::{Config, ConfigSection},
    testing::{RunningDevice, TestDevice},
    tiles::TileState,
    views::{Color, Length::Fill, widget::space},
};
use sysui_test_support::{
    column, row,
    screen::{Screenshot, has, shown},
    tile,
};

const NAME: &str = "radio";
const BUILT_IN_SETTING: Setting<bool> = Setting::global(NAME, || false).yielding();
const OWN_SETTING: Setting<String> = Setting::global(NAME, || "own".to_owned());

/// A tile, a command and a startable, which each say whose they are.
#[derive(Clone)]
struct Part(&'static str);

#[async_trait]
impl Tile for Part {
    fn model(&self, _: &Changes) -> Option<TileModel> {
        Some(TileModel::new(self.0, "music", TileState::Active))
    }

    async fn click(&self) -> TileResult {
        Ok(())
    }
}

#[async_trait]
impl Command for Part {
    fn usage(&self) -> clap::Command {
        clap::Command::new(NAME)
    }

    async fn run(&self, _: &mut Call<'_>) -> CommandResult {
        Ok(Reply::text(self.0))
    }
}

#[async_trait]
impl CoreStartable for Part {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        context.set_note(Some(self.0.to_owned()));
        Ok(())
    }
}

binding!(Part = |_| Part("built in"), in SysUi);

#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct BuiltInConfig {
    art: bool,
}

impl ConfigSection for BuiltInConfig {
    const NAME: &'static str = NAME;
}

#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct OwnConfig {
    folder: String,
}

impl ConfigSection for OwnConfig {
    const NAME: &'static str = NAME;
}

fn fill_overlay(binder: &mut Binder, color: Color) {
    binder.view(slot::Overlay, NAME, move |_| {
        move |_: &Ui| kit::card(space(), color, 0.0).center(Fill).into()
    });
}

/// A feature of a later release.
struct BuiltIn;

impl Module for BuiltIn {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.service::<Part>(NAME);
        binder.startable_with("player", |_| Part("built in"));
        binder.contribute_with::<dyn Tile>(NAME, |inject| inject.get::<Part>());
        binder.contribute_with::<dyn Command>(NAME, |inject| inject.get::<Part>());
        binder.contribute_with::<dyn Command>("play", |inject| inject.get::<Part>());
        binder.collapsible_view(NAME, ViewProperties::new(400));
        binder.show_while(NAME, |_| |_: &Changes| true);
        fill_overlay(binder, Color::BLACK);
        binder.config::<BuiltInConfig>();
        binder.config_defaults("radio.art = true\nshade.settle_percent = 40");
        binder.setting(&BUILT_IN_SETTING);
    }
}

/// A module of a released program. It does not include `Phone`.
struct Own;

impl Module for Own {
    fn configure(&self, binder: &mut Binder) {
        binder.startable_with(NAME, |_| Part("own"));
        binder.startable_with("player", |_| Part("own"));
        binder.contribute_with::<dyn Tile>(NAME, |_| Arc::new(Part("own")));
        binder.contribute_with::<dyn Command>(NAME, |_| Arc::new(Part("own")));
        binder.overlay_view(NAME, ViewProperties::new(400));
        fill_overlay(binder, Color::WHITE);
        binder.config::<OwnConfig>();
        binder.setting(&OWN_SETTING);
        binder.contribute_with(NAME, |_| Translation::new("en", "cancel = Never mind"));
    }
}

struct LaterPhone;

impl Module for LaterPhone {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Phone);
        binder.include(BuiltIn);
    }
}

struct Product {
    own_first: bool,
}

impl Module for Product {
    fn configure(&self, binder: &mut Binder) {
        if self.own_first {
            binder.include(Own);
        }
        binder.include(LaterPhone);
        binder.include(Own);
    }
}

async fn assert_parts_are(whose: &str, device: &RunningDevice) {
    assert_eq!(device.run(NAME).await, whose);
    assert_eq!(tile(device, NAME).await["label"], whose);
    let status = device.run("status").await;
    assert_eq!(row(&status, "name", NAME)["note"], whose);
    assert_eq!(row(&status, "name", "player")["note"], whose);
    assert!(column(&status, "state").iter().all(|state| *state == "running"));
}

#[tokio::test(start_paused = true)]
async fn with_no_clash_the_new_feature_has_all_its_parts() {
    let device = TestDevice::new(LaterPhone).start().await;
    assert_parts_are("built in", &device).await;
    assert_eq!(shown(&device).await, NAME);
    assert!(device.get::<Config<BuiltInConfig>>().get().art);
    device.run("settings put radio on").await;
    assert!(device.get::<Settings>().get(&BUILT_IN_SETTING));
}

#[tokio::test(start_paused = true)]
async fn a_programs_own_parts_win_from_a_module_that_does_not_include_the_phone() {
    for own_first in [false, true] {
        let device =
            TestDevice::new(Product { own_first }).config("radio.folder = 'songs'").start().await;
        assert_parts_are("own", &device).await;
        assert_eq!(device.get::<Config<OwnConfig>>().get().folder, "songs");
        assert_eq!(device.get::<Strings>().get().text("cancel"), "Never mind");
        assert_eq!(device.run("play").await, "built in", "the rest of the feature goes on");
    }
}

#[tokio::test(start_paused = true)]
async fn the_new_feature_neither_shows_nor_hides_a_programs_own_view() {
    let device = TestDevice::new(Product { own_first: false }).start().await;
    assert_eq!(shown(&device).await, "");
    device.run("overlay show radio").await;
    device.run("statusbar collapse").await;
    assert_eq!(Screenshot::of(&device).await.color(200, 400), "#ffffff");
}

#[tokio::test(start_paused = true)]
async fn the_new_feature_leaves_a_programs_own_setting_alone() {
    let device = TestDevice::new(Product { own_first: false }).start().await;
    let settings = device.get::<Settings>();
    device.run("settings put radio jazz").await;
    settings.put(&BUILT_IN_SETTING, true).await.unwrap();
    assert_eq!(settings.get(&OWN_SETTING), "jazz");
    assert!(settings.get(&BUILT_IN_SETTING));
}

#[tokio::test(start_paused = true)]
async fn a_later_variant_that_drops_the_new_tile_leaves_a_programs_own() {
    let later_variant = |binder: &mut Binder| {
        binder.yield_names();
        binder.remove::<dyn Tile>(NAME);
    };
    let device =
        TestDevice::new(Product { own_first: false }).configure(later_variant).start().await;
    assert_eq!(tile(&device, NAME).await["label"], "own");
}

#[tokio::test(start_paused = true)]
async fn two_of_a_programs_own_still_clash_and_so_does_a_released_name() {
    for name in [NAME, "airplane"] {
        let second = move |binder: &mut Binder| {
            binder.contribute_with::<dyn Tile>(name, |_| Arc::new(Part("second")))
        };
        let outcome =
            TestDevice::new(Product { own_first: false }).configure(second).try_start().await;
        assert!(
            matches!(outcome, Err(Error::Wiring(error)) if error.kind() == WiringErrorKind::Duplicate),
            "{name}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_programs_own_views_keep_the_names_that_the_phone_has_taken_since() {
    let own = |binder: &mut Binder| {
        for view in ["bluetooth", "power-menu", "recents", "settings", "wifi"] {
            binder.overlay_view(view, ViewProperties::new(250));
            binder.view(slot::Overlay, view, |_| |ui: &Ui| ui.label("Ours").into());
        }
    };
    let device = TestDevice::new(Phone).configure(own).start().await;
    device.run("statusbar expand-settings").await;
    for label in ["More of Bluetooth", "Power menu", "Recents", "Settings", "More of Internet"] {
        assert!(!has(&device, label).await, "{label}");
    }
    device.run("overlay show settings").await;
    assert!(has(&device, "Ours").await);
}
