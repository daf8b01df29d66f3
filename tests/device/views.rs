//! An integrator's views, and what happens when a view or its text is bad.

use std::sync::Arc;

use sysui::{
    Binder, Changes, Phone, async_trait, features,
    overlay::{OverlayBinder, ViewProperties},
    platform::{Switch, Torch},
    testing::TestDevice,
    tiles::{Tile, TileModel, TileResult},
    views::{Color, Element, Length::Fill, Palette, Ui, ViewBinder, Window, kit, slot, widget},
    windows::{WindowParams, WindowType},
};
use sysui_test_support::{
    column, phone, refused, row,
    screen::{BACKGROUND, SURFACE, Screenshot, run_all, shown},
};
use tokio::sync::watch;

fn boom<T>() -> T {
    std::panic::resume_unwind(Box::new("boom"))
}

fn lamp(binder: &mut Binder) {
    binder.overlay_view("lamp", ViewProperties::new(300));
    binder.show_while("lamp", |inject| {
        let torch = inject.get::<dyn Switch<Torch>>().state();
        move |changes| changes.read(&torch) == Some(true)
    });
    binder.view(slot::Overlay, "lamp", |inject| {
        let torch = inject.get::<dyn Switch<Torch>>();
        move |ui| {
            let torch = torch.clone();
            let off = widget::button(Element::from(ui.label("Off"))).width(100).height(100);
            kit::card(off.on_press(async move { torch.set(false).await }.into()), Color::WHITE, 0.0)
                .center(Fill)
                .into()
        }
    });
}

#[tokio::test(start_paused = true)]
async fn a_contributed_view_shows_hides_the_bars_and_may_use_iceds_own_widgets() {
    let device = TestDevice::new(Phone).configure(lamp).start().await;
    device.run("tiles click flashlight").await;
    let screenshot = Screenshot::of(&device).await;
    assert_eq!([screenshot.color(5, 5), screenshot.color(5, 885)], ["#ffffff", "#ffffff"]);
    device.run("input tap 206 446").await;
    assert_eq!(shown(&device).await, "");
    assert_eq!(Screenshot::of(&device).await.color(5, 5), BACKGROUND);
}

struct BrokenWindow;

impl Window for BrokenWindow {
    fn params(&self, name: &str, _: &Changes) -> Option<WindowParams> {
        Some(WindowParams::new(name, WindowType::SYSTEM_ALERT).system())
    }

    fn view(&self, _: &Ui) -> Element {
        // This one panics only while it is drawn.
        widget::container(widget::space()).center(Fill).style(|_| boom()).into()
    }
}

#[tokio::test(start_paused = true)]
async fn a_view_mediator_or_window_that_panics_is_taken_down_and_reported() {
    let device = TestDevice::new(Phone)
        .configure(|binder| {
            binder.overlay_view("bad-view", ViewProperties::new(300));
            binder.view(slot::Overlay, "bad-view", |_| |_| boom());
            binder.overlay_view("bad-mediator", ViewProperties::new(300));
            binder.show_while("bad-mediator", |_| |_| boom());
            binder.contribute_with::<dyn Window>("bad-window", |_| Arc::new(BrokenWindow));
        })
        .start()
        .await;
    run_all(&device, &["overlay show bad-view", "input tap 5 400", "input swipe 200 10 200 700"])
        .await;
    assert_eq!(shown(&device).await, "shade");
    let status = device.run("status").await;
    assert!(
        row(&status, "name", "overlay")["note"]
            .as_str()
            .unwrap()
            .contains("bad-mediator, bad-view")
    );
    assert!(row(&status, "name", "display")["note"].as_str().unwrap().contains("bad-window"));
    assert!(
        device.try_run("dump overlay").await.unwrap().text.contains("bad-view: it panicked: boom")
    );
    refused(&device, "overlay show bad-view", "taken down").await;
}

struct Labelled(watch::Receiver<String>);

#[async_trait]
impl Tile for Labelled {
    fn model(&self, changes: &Changes) -> Option<TileModel> {
        Some(TileModel::toggle(changes.read(&self.0), "tag", false).subtitle(changes.read(&self.0)))
    }

    async fn click(&self) -> TileResult {
        Ok(())
    }
}

#[tokio::test(start_paused = true)]
async fn any_label_stays_inside_its_tile() {
    let (label, receiver) = watch::channel("x".to_owned());
    let device = TestDevice::new(Phone)
        .configure(|binder| {
            binder.contribute_with::<dyn Tile>("odd", move |_| Arc::new(Labelled(receiver.clone())))
        })
        .config("[tiles]\ndefault = ['odd', 'bt']")
        .start()
        .await;
    run_all(&device, &["demo clock hhmm=1200", "statusbar expand-notifications"]).await;
    let plain = Screenshot::baseline(&device).await;
    let accents = format!("Z{}", "\u{301}\u{316}".repeat(200));
    for text in [
        "<b>bold</b> &amp;",
        "a\n\n\r\t\0\u{1b}[2J\u{202e}b",
        "🔦👩‍👩‍👧",
        &"שלום مرحبا ".repeat(40),
        &"W".repeat(10_000),
        &accents,
    ] {
        label.send_replace(text.to_owned());
        let [left, top, right, bottom] = Screenshot::of(&device).await.difference(&plain).unwrap();
        assert!(
            left >= 66 && top >= 96 && right < 187 && bottom < 168,
            "{text:.20}: {left} {top} {right} {bottom}"
        );
    }
}

#[tokio::test(start_paused = true)]
async fn both_themes_have_enough_contrast_and_the_config_can_change_them() {
    let (seen, palette) = watch::channel(Palette::default());
    let device = TestDevice::new(Phone)
        .configure(|binder| {
            binder.view(slot::StatusBarStart, "spy", move |_| {
                let seen = seen.clone();
                move |ui| (seen.send_replace(ui.theme.colors), kit::nothing()).1
            });
        })
        .start()
        .await;
    for dark in ["on", "off"] {
        run_all(&device, &[&format!("settings put dark_mode {dark}"), "input tap 5 400"]).await;
        let colors = *palette.borrow();
        let inks = [colors.text, colors.muted, colors.accent, colors.error];
        let pairs = inks.into_iter().flat_map(|ink| {
            [colors.background, colors.surface, colors.raised].map(|fill| (ink, fill))
        });
        for (ink, fill) in pairs.chain([(colors.on_accent, colors.accent)]) {
            assert!(ink.relative_contrast(fill) >= 4.5, "{ink} on {fill}");
        }
    }
    let device =
        TestDevice::new(Phone).config("[theme.dark]\nbackground = '#123456'").start().await;
    assert_eq!(Screenshot::of(&device).await.color(5, 5), "#123456");
    let error = TestDevice::new(Phone)
        .config("[theme.dark]\ntext = 'red'")
        .try_start()
        .await
        .err()
        .unwrap();
    assert!(
        error.to_string().contains("config:2:8: `theme.dark.text`: expected a colour"),
        "{error}"
    );
}

#[tokio::test(start_paused = true)]
async fn a_language_is_a_file_and_english_fills_its_gaps() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("de.ftl"), "tile-flashlight = Taschenlampe\nbroken {\n")
        .unwrap();
    let device = TestDevice::new(Phone)
        .config(format!("[text]\nfolder = {:?}", folder.path()))
        .start()
        .await;
    device.run("settings put locale de-AT").await;
    let tiles = device.run("tiles list").await;
    assert_eq!(
        [&row(&tiles, "spec", "flashlight")["label"], &row(&tiles, "spec", "bt")["label"]],
        ["Taschenlampe", "Bluetooth"]
    );
    assert!(
        row(&device.run("status").await, "name", "resources")["note"]
            .as_str()
            .unwrap()
            .contains("de.ftl:2: ")
    );
}

#[tokio::test(start_paused = true)]
async fn bad_input_is_refused_with_its_cause() {
    let device = phone().await;
    refused(&device, "input tap 500 10", "outside the screen, which is 412x892").await;
    refused(&device, "input tap NaN 10", "outside the screen").await;
    refused(&device, "input key escpe", "did you mean `escape`").await;
    refused(&device, "overlay show shde", "did you mean `shade`").await;
    refused(&device, "screenshot /no/such/folder.png", "No such file").await;
}

#[tokio::test(start_paused = true)]
async fn the_stand_in_app_moves_with_the_keyboard_and_the_bar_clears_the_cutout() {
    let device = TestDevice::new(sysui::Common)
        .config("[screen]\ncutout = { width = 100, height = 44 }")
        .start()
        .await;
    let windows = device.run("state windows").await["windows"].take();
    assert_eq!(column(&windows, "name"), ["app", "status-bar", "navigation-bar"]);
    assert_eq!(row(&windows, "name", "status-bar")["frame"]["bottom"], 44);
    let before = Screenshot::of(&device).await;
    assert_eq!([before.color(206, 22), before.color(350, 804)], ["#000000", SURFACE]);
    device.run("sim keyboard on --height 300").await;
    assert_eq!(Screenshot::of(&device).await.color(350, 552), SURFACE);
    assert_ne!(before.color(350, 552), SURFACE);
}

#[tokio::test(start_paused = true)]
async fn any_feature_can_be_left_out_of_the_screen() {
    let exclusions: [fn(&mut sysui::Binder); 6] = [
        |binder| binder.exclude(features::Shade),
        |binder| binder.exclude(features::StatusBar),
        |binder| binder.exclude(features::QuickSettings),
        |binder| binder.exclude(features::NavigationBar),
        |binder| binder.exclude(features::Keyguard),
        |binder| binder.exclude(features::UserSwitcher),
    ];
    let whole = phone().await.run("graph").await.to_string().len();
    for exclude in exclusions {
        let device = TestDevice::new(Phone).configure(exclude).start().await;
        device.try_run("statusbar expand-settings").await.ok();
        Screenshot::of(&device).await;
        assert!(device.run("graph").await.to_string().len() < whole);
        assert!(
            device
                .run("status")
                .await
                .as_array()
                .unwrap()
                .iter()
                .all(|it| it["state"] == "running" && it["note"].is_null())
        );
    }
}
