//! What a product changes about the shell's parts, and what happens when one of its own is late.

use std::{
    sync::atomic::{AtomicBool, Ordering::Relaxed},
    time::Duration,
};

use sysui::{
    Common, Phone,
    command::{Call, Command, CommandResult, Reply},
    notifications::ListedNotification,
    platform::{Battery, Mobile},
    prelude::*,
    providers::InProcess,
    status_bar::{StatusIcon, StatusIconSource},
    testing::{RunningDevice, TestDevice},
    tiles::{ListedTile, TileState},
    views::{Font, Size, View},
};

use crate::showing;

#[derive(Default)]
struct Backend(AtomicBool);

binding!(Backend = |_| Backend::default(), in SysUi);

#[async_trait]
impl CoreStartable for Backend {
    async fn start(&self, _: &StartContext) -> Result<(), StartError> {
        if self.0.load(Relaxed) { Ok(()) } else { Err("offline".into()) }
    }
}

impl StatusIconSource for Backend {
    fn icons(&self, _: &Changes) -> Vec<StatusIcon> {
        vec![StatusIcon::new("cloud", "Own icon")]
    }
}

#[async_trait]
impl Tile for Backend {
    fn model(&self, _: &Changes) -> Option<TileModel> {
        Some(TileModel::new("Own tile", "cloud", TileState::Active))
    }

    async fn click(&self) -> TileResult {
        Ok(())
    }
}

#[async_trait]
impl Command for Backend {
    fn usage(&self) -> clap::Command {
        clap::Command::default()
    }

    async fn run(&self, _: &mut Call<'_>) -> CommandResult {
        Ok(Reply::done())
    }
}

fn says(text: &'static str) -> impl Fn(&Ui) -> Element + Interface {
    move |ui| ui.label(text).into()
}

fn late_parts(binder: &mut Binder) {
    binder.service::<Backend>("backend");
    binder.contribute_with::<dyn StatusIconSource>("own", |it| it.get::<Backend>());
    binder.contribute_with::<dyn Tile>("own", |it| it.get::<Backend>());
    binder.contribute_with::<dyn Command>("own", |it| it.get::<Backend>());
    binder.contribute_with("own", |it| {
        it.get::<Backend>();
        InProcess::new("[controls]", sysui_sdk::Provider::new)
    });
    let view = |it: &sysui::Injector<_>| {
        it.get::<Backend>();
        says("Own view")
    };
    binder.view(slot::StatusBarStart, "own", view);
    binder.view(slot::Overlay, "own", view);
    binder.overlay_view("own", ViewProperties::new(400));
}

async fn own_parts_in(device: &RunningDevice) -> [bool; 5] {
    [
        device.shows("Own icon").await,
        device.shows("Own view").await,
        device.run("tiles list").await.to_string().contains("Own tile"),
        device.try_run("own").await.is_ok(),
        device.run("providers list").await.to_string().contains("\"own\""),
    ]
}

#[tokio::test(start_paused = true)]
async fn only_the_parts_of_a_service_that_has_not_started_are_absent() {
    let device = TestDevice::new(Phone).configure(late_parts).start().await;
    let status = device.run("status").await;
    let down = status.as_array().unwrap().iter().filter(|it| it["state"] != "running");
    let [backend] = down.collect::<Vec<_>>()[..] else { panic!("{status}") };
    for part in ["Tile `own`", "StatusIconSource `own`", "Command `own`"] {
        assert!(backend["holds_back"].as_array().unwrap().contains(&part.into()), "{backend}");
    }
    assert_eq!(own_parts_in(&device).await, [false; 5]);
    assert!(device.run("state status-bar").await["icons"][0].is_object());
    device.run("tiles click airplane").await;
    for line in ["own", "tiles click own"] {
        let error = device.try_run(line).await.unwrap_err().to_string();
        assert!(error.contains("`own` waits for `backend`, which has not started"), "{error}");
    }
    // An overlay view may be the very one that says that its service is down.
    device.run("overlay show own").await;
    device.assert_shows("Own view").await;
    device.run("overlay hide own").await;

    device.get::<Backend>().0.store(true, Relaxed);
    device.advance(Duration::from_secs(5)).await;
    assert_eq!(own_parts_in(&device).await, [true; 5]);
    assert!(!device.run("status").await.to_string().contains("holds_back"));
}

#[tokio::test(start_paused = true)]
async fn built_in_parts_are_replaced_and_removed_by_name() {
    let stock = TestDevice::new(Common).start().await;
    let own = TestDevice::new(Common).configure(|binder| {
        binder.replace_view(slot::StatusBarClock, "clock", |_| says("Own clock"));
        binder.replace_view(slot::StatusBarEnd, "icons", |_| says("Own icons"));
        binder.replace_view(slot::ShadeHeader, "status-bar", |_| says("Own header"));
        binder.replace_view(slot::LockScreenClock, "status-bar", |_| says("Own large clock"));
        binder.remove::<dyn View<slot::ShadeFooterEnd>>("edit");
        binder.remove::<dyn View<slot::QuickSettingsTop>>("brightness");
    });
    let own = own.start().await;
    for (device, is_own) in [(&stock, false), (&own, true)] {
        device.run("sim clock 2030-06-01T09:30:00Z --zone UTC").await;
        assert_eq!(device.shows("09:30").await, !is_own);
        assert_eq!([device.shows("Own clock").await, device.shows("Own icons").await], [is_own; 2]);
        device.run("statusbar expand-settings").await;
        assert_eq!(device.shows("Own header").await, is_own);
        assert_eq!(
            [device.shows("Edit tiles").await, device.shows("Brightness").await],
            [!is_own; 2]
        );
        device.run("keyguard lock").await;
        assert_eq!(device.shows("Own large clock").await, is_own);
    }
}

#[tokio::test(start_paused = true)]
async fn a_tile_and_a_card_take_a_face_of_ones_own_and_keep_their_gestures() {
    let device = TestDevice::new(Common).configure(|binder| {
        binder.item_view("airplane", |_| {
            |ui: &Ui, tile: &ListedTile| ui.label(format!("Own {}", tile.model.state)).into()
        });
        binder.item_view("*", |_| {
            |ui: &Ui, card: &ListedNotification| {
                ui.label(format!("Own {}", card.content.body)).into()
            }
        });
    });
    let device = device.start().await;
    let has = async |text: &str| device.run("ui tree").await.to_string().contains(text);
    device.run("statusbar expand-settings").await;
    assert!(has("Own inactive").await);
    device.tap("Airplane mode").await;
    assert!(has("Own active").await);
    device.run("sim notify Mail secret").await;
    device.run("statusbar collapse").await;
    device.run("statusbar expand-notifications").await;
    assert!(has("Own secret").await);
    device.run("keyguard set-pin\n2580\n2580").await;
    device.run("keyguard lock").await;
    assert!(!has("Own").await);
}

#[tokio::test(start_paused = true)]
async fn absent_hardware_has_no_icon_and_no_tile() {
    let device = TestDevice::new(Common).configure(|binder| {
        binder.absent::<dyn Battery>();
        binder.absent::<dyn Mobile>();
    });
    let slots =
        async |device: RunningDevice| device.run("state status-bar").await["icons"].to_string();
    let (with, without) =
        (slots(TestDevice::new(Common).start().await).await, slots(device.start().await).await);
    for slot in ["\"battery\"", "\"mobile\""] {
        assert!(with.contains(slot) && !without.contains(slot), "{slot}: {with} {without}");
    }
}

async fn picture(device: TestDevice) -> Vec<u8> {
    let (device, folder) = (device.start().await, tempfile::tempdir().unwrap());
    device.run("sim clock 2030-06-01T09:30:00Z --zone UTC").await;
    let path = folder.path().join("shot.png");
    device.run(&format!("screenshot {}", path.display())).await;
    std::fs::read(path).unwrap()
}

#[tokio::test(start_paused = true)]
async fn a_font_comes_from_the_program_or_from_a_file() {
    const FILE: &str =
        concat!(env!("CARGO_MANIFEST_DIR"), "/../app/examples/charger/Quicksand-Bold.ttf");
    let bytes = std::fs::read(FILE).unwrap().leak();
    let compiled = || {
        let font = Font::new(bytes);
        TestDevice::new(Common)
            .configure(|binder| binder.contribute_with("brand", move |_| font.clone()))
    };
    let (stock, own) = (picture(TestDevice::new(Common)).await, picture(compiled()).await);
    assert_ne!(stock, own);
    assert_eq!(
        picture(TestDevice::new(Common).config(format!("theme.font_files = ['{FILE}']"))).await,
        own
    );
    assert_eq!(picture(TestDevice::new(Common).config("theme.font = 'No Such'")).await, stock);
}

#[tokio::test(start_paused = true)]
async fn an_unknown_icon_or_message_is_logged_once_with_the_nearest_name() {
    let view = |ui: &Ui| {
        let icon = ui.icon("cofee", 24.0, ui.theme.colors.text);
        let texts = ["editor-titel", "tile-details"].map(|id| ui.label(ui.text.text(id)).into());
        let logo = ui.svg("<svg", Size::new(9.0, 9.0));
        sysui::views::widget::column![icon, logo].extend(texts).into()
    };
    let device = showing("", view).await;
    device.ui_problems().await;
    let logs = device.try_run("dump buffers").await.unwrap().text;
    for message in [
        "unknown icon `cofee`; did you mean `coffee`?",
        "unknown message `editor-titel`; contribute a `Translation` that has it, or did you mean `editor-title`?",
        "the message `tile-details`: ",
        "an SVG is not drawn: ",
    ] {
        assert_eq!(logs.matches(message).count(), 1, "{message}: {logs}");
    }
}

#[tokio::test(start_paused = true)]
async fn an_overlay_view_with_no_controller_says_what_to_add() {
    let lone = |binder: &mut Binder| binder.view(slot::Overlay, "lone", |_| says("Lone"));
    let advice = "the overlay view `lone` has no controller, so it cannot show; add `binder.overlay_view(\"lone\"";
    let shell = sysui::Builder::new(Common).configure(lone).build().unwrap();
    let mut findings = sysui::diagnostics::Findings::default();
    let checks = shell.graph().members::<dyn sysui::diagnostics::Check>().unwrap();
    checks.iter().for_each(|(_, check)| check.check(&mut findings));
    assert!(findings.warnings.concat().contains(advice), "{:?}", findings.warnings);

    let device = TestDevice::new(Common)
        .configure(lone)
        .configure(|binder| binder.show_while("lone", |_| |_| true));
    let logs = device.start().await.try_run("dump buffers").await.unwrap().text;
    assert!(logs.contains(advice), "{logs}");
}

#[tokio::test(start_paused = true)]
async fn the_clock_on_screen_follows_the_tests() {
    let device = TestDevice::new(Common).start().await;
    device.run("sim clock 2030-06-01T09:30:00Z --zone UTC").await;
    device.advance(Duration::from_secs(3601)).await;
    device.assert_shows("10:30").await;
}

#[tokio::test(start_paused = true)]
#[should_panic(expected = "pixels differ")]
async fn a_snapshot_of_another_screen_fails() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("home.png");
    let device = TestDevice::new(Common).start().await;
    device.run(&format!("screenshot {}", path.display())).await;
    device.run("statusbar expand-settings").await;
    device.assert_snapshot(path).await;
}
