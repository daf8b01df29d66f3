//! The manual's short samples, in the surroundings that they need.

use std::sync::Arc;

use serde::Deserialize;
use sysui::{
    Phone,
    notifications::{Notification, Notifier},
    prelude::*,
    settings::{Config, ConfigSection},
    status_bar::{StatusIcon, StatusIconSource},
    testing::TestDevice,
    windows::{InsetTypes, Placement, Side, Sides, WindowParams, WindowType, Windows},
};
use sysui_test_support::{column, phone, row};
use tokio::sync::watch;

#[derive(Clone, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct DoorConfig {
    chime: bool,
}

impl ConfigSection for DoorConfig {
    const NAME: &'static str = "door";
}

#[derive(Default)]
struct Door(watch::Sender<bool>);

binding!(Door = |_| Door::default(), in Global);

impl Door {
    fn is_open(&self) -> watch::Receiver<bool> {
        self.0.subscribe()
    }
}

async fn open(door: Arc<Door>) {
    door.0.publish(true);
}

#[derive(Component)]
#[shaku(interface = StatusIconSource)]
struct DoorIcon {
    #[shaku(inject)]
    door: Arc<Door>,
}

impl StatusIconSource for DoorIcon {
    fn icons(&self, changes: &Changes) -> Vec<StatusIcon> {
        let is_open = changes.read(&self.door.is_open());
        Vec::from_iter(is_open.then(|| StatusIcon::new("door-open", "Door open")))
    }
}

#[tokio::test(start_paused = true)]
async fn a_door_has_a_section_an_icon_and_a_notification() {
    let with_door = |binder: &mut Binder| {
        binder.config::<DoorConfig>();
        binder.contribute::<DoorIcon>("door");
    };
    let device =
        TestDevice::new(Phone).configure(with_door).config("door.chime = true").start().await;
    assert!(device.get::<Config<DoorConfig>>().get().chime);

    let (door, notifier) = (device.get::<Door>(), device.get::<dyn Notifier>());
    let ring = Notification::new("door", "Someone is at the door").icon("bell-ring").action(
        "open",
        "Open",
        move || open(door.clone()),
    );
    notifier.post("front-door", ring);

    device.settle().await;
    let id = notifier.model().borrow().notifications[0].id;
    notifier.invoke(id, "open").await.unwrap();
    assert_eq!(column(&device.run("state status-bar").await["icons"], "slot")[0], "door");
}

#[tokio::test(start_paused = true)]
async fn a_window_grows_as_a_bar_slides_out() -> Result<(), StartError> {
    let device = phone().await;
    let windows = device.get::<dyn Windows>();
    windows.add(
        WindowParams::new("climate", WindowType::NAVIGATION_BAR_PANEL)
            .system()
            .placement(Placement::Edge { side: Side::Bottom, thickness: 72 })
            .provides(InsetTypes::SYSTEM_OVERLAYS),
    )?;
    windows.add(WindowParams::new("map", WindowType::APPLICATION).fit(
        InsetTypes::SYSTEM_BARS,
        Sides::all(),
        false,
    ))?;
    windows.hide(InsetTypes::SYSTEM_OVERLAYS); // the bar slides out, and the map grows with it

    let bottom = async || {
        row(&device.run("state windows").await["windows"], "name", "map")["frame"]["bottom"].clone()
    };
    assert_eq!(bottom().await, 892 - 72);
    device.advance(std::time::Duration::from_secs(1)).await;
    assert_eq!(bottom().await, 892 - 48);
    Ok(())
}

#[cfg(feature = "default")]
#[tokio::test(start_paused = true)]
async fn a_product_draws_the_clock_and_a_tile() {
    use sysui::{
        status_bar::StatusBar,
        tiles::{ListedTile, TileState},
        views::{Length, View, widget::row},
    };

    let device = TestDevice::new(sysui::Common).configure(|binder| {
        binder.replace_view(slot::StatusBarClock, "clock", |inject| {
            let model = inject.get::<dyn StatusBar>().model();
            move |ui| {
                ui.label(format!("{} h", ui.read(&model).clock))
                    .color(ui.theme.colors.accent)
                    .into()
            }
        });
        binder.item_view("airplane", |_| {
            |ui: &Ui, ListedTile { model, .. }: &ListedTile| {
                let colors = ui.theme.colors;
                let ink =
                    if model.state == TileState::Active { colors.accent } else { colors.muted };
                let face = row![ui.icon(model.icon.clone(), 24.0, ink), ui.label(&model.label)];
                kit::card(face.spacing(8), colors.surface, 4.0).center(Length::Fill).into()
            }
        });
        binder.remove::<dyn View<slot::ShadeFooterEnd>>("edit");
    });
    let device = device.start().await;
    device.run("sim clock 2030-06-01T09:30:00Z --zone UTC").await;
    device.assert_shows("09:30 h").await;
    device.run("statusbar expand-settings").await;
    assert!(device.ui_problems().await.is_empty());
}
