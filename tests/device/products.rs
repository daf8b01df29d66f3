//! A product's name, its defaults, its tests' stand-ins, and what it is told of its mistakes.

use std::sync::Arc;

use serde::Deserialize;
use sysui::{
    Builder, Common, Panel,
    controls::DeviceControls,
    dialogs::{Answer, Dialog, Dialogs},
    prelude::*,
    providers::sdk::controls::{Control, DeviceType, Template},
    settings::{Config, ConfigSection, DARK_MODE},
    testing::TestDevice,
};

use crate::process::{Home, Outcome, Shell};

fn as_product(home: &Home, line: &str) -> std::process::Command {
    let mut command = home.program(env!("CARGO_BIN_EXE_sysui-renamed"));
    command.env("AS", "product").args(line.split_whitespace());
    command
}

#[test]
fn one_call_names_the_product_everywhere() {
    let home = Home::new();
    let run = |line| Outcome::from(as_product(&home, line).output().unwrap());
    assert_eq!(run("--version").succeeds(), "acme-till 7.1\n");
    for help in ["--help", "help", "help status", "run --help"] {
        let text = run(help).succeeds();
        assert!(
            text.contains("Usage: acme-till") && !text.to_lowercase().contains("sysui"),
            "{text}"
        );
    }
    assert!(run("--help").succeeds().contains("ACME_TILL_SOCKET"));
    run("status").fails(1, "/acme-till-");
    run("status").fails(1, "control.sock; start one with `acme-till run`");
    run("new x").fails(2, "unknown command `new`");

    let _shell = Shell::boot(as_product(&home, "run"));
    assert!(!run("providers list").succeeds().contains("sample"));
    run("settings put ui_night_mode false").succeeds();
    assert!(home.path(".local/state/acme-till/till-simulated/settings.db").exists());
    home.write(".config/acme-till/config.toml", "[nonsense]");
    run("check").fails(1, "acme-till/config.toml:1:2");
}

#[test]
fn new_makes_a_crate_and_overwrites_nothing() {
    let home = Home::new();
    home.run("new my-panel --git file:///srv/sysui").succeeds();
    let read = |file: &str| std::fs::read_to_string(home.path("my-panel").join(file)).unwrap();
    let manifest: toml::Table = read("Cargo.toml").parse().unwrap();
    assert_eq!(manifest["package"]["name"].as_str(), Some("my-panel"));
    assert_eq!(manifest["dependencies"]["sysui"]["git"].as_str(), Some("file:///srv/sysui"));
    // The example is built and tested with the workspace.
    let example = include_str!("../../app/examples/starter.rs");
    assert!(example.ends_with(&read("src/main.rs").replace("my-panel", "starter")));

    home.run("new my-panel").fails(1, "my-panel: the folder is not empty");
    home.run("new 9Lives").fails(2, "`9Lives` cannot name a product");
    home.run("new other --path .").fails(1, "does not have the crate sysui");
    assert!(!home.path("other").exists());
}

#[tokio::test(start_paused = true)]
async fn a_products_default_holds_until_the_user_stores_a_value() {
    let key = DARK_MODE.key();
    let stock = TestDevice::new(Common).start().await.get::<Settings>().get(&DARK_MODE);
    let device = TestDevice::new(Common).setting(key, &(!stock).to_string()).start().await;
    let settings = device.get::<Settings>();
    assert_eq!(device.run(&format!("settings get {key}")).await, (!stock).to_string());
    settings.put(&DARK_MODE, stock).await.unwrap();
    assert_eq!(settings.get(&DARK_MODE), stock);
    settings.delete(&DARK_MODE).await.unwrap();
    assert_eq!(settings.get(&DARK_MODE), !stock);
}

#[tokio::test(start_paused = true)]
async fn a_test_answers_dialogs_in_a_line() {
    let device = TestDevice::new(Common).answering(Answer::Declined).start().await;
    for _ in 0..2 {
        let answer = device.get::<Dialogs>().ask(Dialog::new("Sure?", "", "Yes")).await;
        assert!(answer == Answer::Declined);
    }
}

#[tokio::test]
async fn a_test_has_controls_in_a_line() {
    let lamp =
        Control::new("lamp", "Lamp", DeviceType::Light).state(Template::Toggle { checked: false });
    let device = TestDevice::new(Panel).controls([lamp]).start().await;
    let mut model = device.get::<DeviceControls>().model();
    let mut reaches = async |text: &str| {
        let has_text = model.wait_for(|model| serde_json::to_string(model).unwrap().contains(text));
        let reached =
            tokio::time::timeout(std::time::Duration::from_secs(30), has_text).await.is_ok();
        assert!(reached, "{text}: {:?}", serde_json::to_string(&*model.borrow()));
    };
    reaches(r#""checked":false"#).await;
    device.run("controls toggle test/lamp").await;
    reaches(r#""checked":true"#).await;
}

struct Bay(u8);

impl Module for Bay {
    fn configure(&self, binder: &mut Binder) {
        binder.startable_with(&format!("bay-{}", self.0), |_| Idle);
    }
}

struct Idle;

impl CoreStartable for Idle {}

binding!(Idle = |_| Idle, in SysUi);

#[tokio::test(start_paused = true)]
async fn each_value_of_a_module_counts_and_a_clash_is_reported() {
    let bays = |binder: &mut Binder| [1, 2, 1].into_iter().for_each(|it| binder.include(Bay(it)));
    let device = TestDevice::new(Common).configure(bays).start().await;
    assert_eq!(device.run("status").await.to_string().matches("bay-").count(), 2);
    let logs = device.try_run("dump buffers").await.unwrap().text;
    let warning = "the module `Bay` is included twice, and both register the startable `bay-1`; the first counts";
    assert!(logs.contains(warning), "{logs}");
}

#[derive(Clone, Default, PartialEq, Deserialize)]
struct Tariff {}

impl ConfigSection for Tariff {
    const NAME: &'static str = "tariff";
}

#[derive(Component)]
#[shaku(interface = CoreStartable)]
struct Unfilled {
    _count: Arc<u32>,
}

impl CoreStartable for Unfilled {}

fn mistake(configure: fn(&mut Binder)) -> String {
    Builder::new(Common).configure(configure).build().err().unwrap().to_string()
}

macro_rules! mistakes {
    ($($name:ident: $configure:expr => $message:expr;)*) => {$(
        #[test]
        fn $name() {
            let error = mistake($configure);
            assert!(error.contains($message), "{error}");
        }
    )*};
}

mistakes! {
    a_section_that_nobody_claims: |binder| binder.eager::<Config<Tariff>>()
        => "no module binds it; claim `[tariff]` with `binder.config::<Tariff>()`";
    a_service_that_nothing_starts: |binder| binder.eager::<Idle>()
        => "or call `binder.service::<Idle>(NAME)` in one";
    a_field_with_no_default: |binder| _ = binder.startable::<Unfilled>("unfilled")
        => "_count`; mark the field `#[shaku(force_default)]` or `#[shaku(inject)]`";
    a_wrong_config_default: |binder| binder.config_defaults("\nstatus-bar.slot = []")
        => ": in line 2 of these `config_defaults`: `status-bar.slot`: unknown key `slot`";
    a_default_for_no_setting: |binder| binder.setting_default("locle", "de")
        => "unknown setting `locle`; did you mean `locale`?";
    a_default_of_the_wrong_type: |binder| binder.setting_default(DARK_MODE.key(), "dusk")
        => "`dusk` is no value for";
}
