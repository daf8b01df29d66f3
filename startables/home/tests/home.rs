//! The home screen, with the simulated device's stand-in apps.

use std::sync::Arc;

use serde_json::{Value, json};
use sysui::{
    Binder, Car, Changes, Common, Module, Panel, Phone, features,
    platform::Launcher,
    testing::{FakeLauncher, RunningDevice, TestDevice},
    views::{Element, Ui, Window, kit::button},
    windows::{WindowParams, WindowType},
};
use sysui_test_support::screen::{has, run_all};

fn strings(list: Value, field: &str) -> Vec<String> {
    list.as_array().unwrap().iter().map(|row| row[field].as_str().unwrap().to_owned()).collect()
}

async fn open_apps(device: &RunningDevice) -> Vec<String> {
    strings(device.run("recents list").await, "app_id")
}

#[tokio::test(start_paused = true)]
async fn an_app_starts_once_and_is_raised_after_that() {
    let device = TestDevice::new(Phone).start().await;
    for app in ["Maps", "Notes", "Maps"] {
        device.tap(app).await;
        assert!(has(&device, &format!("A real device would now run: {app}")).await);
        assert!(!has(&device, "Radio").await);
        device.tap("Home").await;
    }
    assert_eq!(open_apps(&device).await, ["maps", "notes"]);
    assert_eq!(device.run("sim show").await["launched"], json!(["notes"]));
}

#[tokio::test(start_paused = true)]
async fn home_gives_way_to_a_window_that_opens_by_itself() {
    let device = TestDevice::new(Phone).start().await;
    run_all(&device, &["apps launch maps", "navigate home", "sim app open dialer Call"]).await;
    assert!(has(&device, "A real device would now run: Call").await);
    device.run("navigate back").await;
    assert!(has(&device, "Radio").await);
}

#[tokio::test(start_paused = true)]
async fn home_gives_way_to_a_tiles_program_and_to_an_app_over_the_lock_screen() {
    let device = TestDevice::new(Phone)
        .fake::<dyn Launcher>(FakeLauncher::default())
        .config("tiles.settings.bt = ['pair']")
        .start()
        .await;
    let over_the_lock = ["keyguard lock", "overlay occlude on"];
    for lines in [&["tiles long-click bt"][..], &over_the_lock] {
        run_all(&device, &["sim app open dialer", "navigate home"]).await;
        run_all(&device, lines).await;
        assert!(has(&device, "A real device would now run: dialer").await, "{lines:?}");
    }
}

#[tokio::test(start_paused = true)]
async fn the_search_finds_by_touch_and_by_keys() {
    let device = TestDevice::new(Phone).start().await;
    for label in ["Search apps", "r", "a"] {
        device.tap(label).await;
    }
    assert!(has(&device, "Radio").await && !has(&device, "Maps").await);
    device.tap("x").await;
    assert!(has(&device, "No app matches.").await);
    device.tap("Back").await;
    assert!(has(&device, "Maps").await);

    // Browser and Calendar have an r too, but do not begin with it.
    run_all(&device, &["input text R", "input key enter"]).await;
    assert_eq!(open_apps(&device).await, ["radio"]);
    device.tap("Home").await;
    assert!(has(&device, "Maps").await);
}

#[tokio::test(start_paused = true)]
async fn nobody_searches_while_driving() {
    let device = TestDevice::new(Car).start().await;
    run_all(&device, &["input key enter", "input tap --label Search", "sim gear drive"]).await;
    device.run("input text r").await;
    assert!(has(&device, "Maps").await && !has(&device, "Search apps").await);
}

#[tokio::test(start_paused = true)]
async fn the_config_limits_and_orders_the_apps() {
    for (config, expected) in [
        ("only = ['radio', 'maps.desktop']", "radio maps"),
        ("only = ['radio', 'maps']\nfirst = ['maps', 'notes']", "maps radio"),
        (
            "first = ['videos']\nhide = ['files', 'gallery', 'notes', 'radio']",
            "videos browser calendar maps",
        ),
        ("only = []", ""),
    ] {
        let device = TestDevice::new(Phone).config(format!("[apps]\n{config}")).start().await;
        assert_eq!(strings(device.run("apps list").await, "id").join(" "), expected);
        let refusal = device.try_run("apps launch notes").await.unwrap_err().to_string();
        assert!(refusal.contains("unknown app `notes`"), "{refusal}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_misspelt_id_in_the_config_is_noted() {
    let device = TestDevice::new(Phone).config("apps.first = ['mpas']").start().await;
    assert!(device.run("status").await.to_string().contains("did you mean `maps`"));
}

#[tokio::test(start_paused = true)]
async fn an_app_that_cannot_start_says_so_and_can_be_tried_again() {
    let launcher = FakeLauncher::default();
    launcher.refuse(Some("the disk is gone"));
    let device = TestDevice::new(Phone).fake::<dyn Launcher>(launcher.clone()).start().await;
    device.tap("Maps").await;
    assert!(has(&device, "Maps did not start: the disk is gone").await);

    launcher.refuse(None);
    device.tap("Maps").await;
    assert_eq!(launcher.current().unwrap(), ["maps"]);
}

#[tokio::test(start_paused = true)]
async fn a_second_tap_starts_no_second_app_until_the_first_is_given_up() {
    let launcher = FakeLauncher::default();
    let device = TestDevice::new(Phone).fake::<dyn Launcher>(launcher.clone()).start().await;
    device.tap("Maps").await;
    launcher.report(Vec::new());
    device.tap("Maps").await;
    assert!(launcher.current().unwrap().is_empty());
    device.advance(std::time::Duration::from_secs(15)).await;
    device.tap("Maps").await;
    assert_eq!(launcher.current().unwrap(), ["maps"]);
}

#[tokio::test(start_paused = true)]
async fn a_launch_waits_for_the_unlock() {
    let device = TestDevice::new(Phone).start().await;
    run_all(&device, &["keyguard set-pin\n2580", "keyguard lock"]).await;
    assert_eq!(device.run("apps launch maps").await["awaits_unlock"], true);
    assert_eq!(device.run("state keyguard").await["after_unlock"], "Unlocking opens Maps");
    assert_eq!(device.run("sim show").await["launched"], json!([]));
    assert!(device.try_run("navigate home").await.is_err());
    device.run("keyguard unlock\n2580").await;
    assert_eq!(open_apps(&device).await, ["maps"]);
}

#[tokio::test(start_paused = true)]
async fn a_program_in_bars_wins() {
    let config = "bars = { back = ['b'], home = ['h'], recents = ['r'] }";
    let device = TestDevice::new(Phone).config(config).start().await;
    assert!(!has(&device, "Maps").await, "that program is the home screen");
    for (button, program) in [("Back", "b"), ("Home", "h"), ("Recents", "r")] {
        device.tap(button).await;
        assert!(has(&device, &format!("A real device would now run: {program}")).await);
    }
}

struct OwnHome;

impl Window for OwnHome {
    fn params(&self, name: &str, _: &Changes) -> Option<WindowParams> {
        Some(WindowParams::new(name, WindowType::APPLICATION))
    }

    fn view(&self, ui: &Ui) -> Element {
        button(ui, "Charge", true).on_tap(async {}).into()
    }
}

#[tokio::test(start_paused = true)]
async fn a_home_of_ones_own_replaces_the_grid_under_any_name() {
    for name in ["home", "dashboard", "welcome"] {
        let own = move |binder: &mut Binder| {
            binder.contribute_with::<dyn Window>(name, |_| Arc::new(OwnHome));
        };
        let device = TestDevice::new(Phone).configure(own).start().await;
        let windows = strings(device.run("state windows").await["windows"].take(), "name");
        assert_eq!(windows, ["app", name, "status-bar", "navigation-bar"]);
        assert!(!has(&device, "Maps").await);
        device.run("apps launch maps").await;
    }
}

type Exclusion = fn(&mut Binder);

async fn commands(root: impl Module, exclude: Exclusion) -> Vec<String> {
    let device = TestDevice::new(root).configure(exclude).start().await;
    let mut names = strings(device.run("help").await, "name");
    names.extend(strings(device.run("status").await, "name"));
    names.retain(|name| {
        ["apps", "recents", "keyboard", "rotation", "fullscreen"].contains(&&**name)
    });
    names.sort();
    names.dedup();
    names
}

#[tokio::test(start_paused = true)]
async fn one_exclude_takes_each_part_and_a_kiosk_has_none() {
    let parts: [(&str, Exclusion); 5] = [
        ("apps", |binder| binder.exclude(features::Home)),
        ("fullscreen", |binder| binder.exclude(features::Fullscreen)),
        ("keyboard", |binder| binder.exclude(features::KeyboardButton)),
        ("recents", |binder| binder.exclude(features::Recents)),
        ("rotation", |binder| binder.exclude(features::Rotation)),
    ];
    let all = parts.map(|(name, _)| name);
    for (name, exclude) in parts {
        let rest: Vec<_> = all.into_iter().filter(|other| *other != name).collect();
        assert_eq!(commands(Phone, exclude).await, rest);
    }
    assert_eq!(commands(Phone, |binder| binder.exclude(features::ColorScheme)).await, all);
    assert_eq!(commands(Panel, |_| {}).await, ["fullscreen"]);
    assert!(commands(Common, |_| {}).await.is_empty());
}

#[tokio::test(start_paused = true)]
async fn without_their_features_the_buttons_leave_the_app_alone() {
    let without = |binder: &mut Binder| {
        binder.exclude(features::Home);
        binder.exclude(features::BackKey);
        binder.exclude(features::Recents);
    };
    for device in [TestDevice::new(Common), TestDevice::new(Phone).configure(without)] {
        let device = device.start().await;
        run_all(&device, &["sim app open till", "navigate home", "navigate back"]).await;
        assert!(has(&device, "A real device would now run: till").await);
        assert!(!has(&device, "Recents").await);
        assert!(device.try_run("navigate recents").await.is_err());
    }
}
