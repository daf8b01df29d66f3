//! The status bar and the navigation bar.

use std::sync::Arc;

use serde::Deserialize;
use sysui_command_queue::{CommandQueue, DisableFlags, QueuedCommand};
use sysui_core::{Binder, Changes, Injector, Module, SysUi};
use sysui_overlay::Overlay;
use sysui_platform::Launcher;
use sysui_settings::{Config, ConfigSection, SettingsBinder, within};
use sysui_status_bar::{Location, StatusBar};
use sysui_window_manager::{InsetTypes, Placement, Side, WindowParams, WindowType, Windows};

use super::{
    Alignment, Color, Element,
    Length::Fill,
    Outputs, Ui, ViewBinder, Views, Window, each,
    kit::{TARGET, card, icon_button, nothing},
    shade::Pull,
    slot,
    status_icons::status_icons,
    views,
    widget::{Row, container, row},
};

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct BarsConfig {
    #[serde(deserialize_with = "within::<16, 200, _, _>")]
    status_height: i32,
    #[serde(deserialize_with = "within::<48, 200, _, _>")]
    navigation_height: i32,
    /// The programs that the buttons run, such as `["swaymsg", "workspace", "1"]`.
    back: Vec<String>,
    home: Vec<String>,
    recents: Vec<String>,
}

impl Default for BarsConfig {
    fn default() -> Self {
        Self {
            status_height: 32,
            navigation_height: TARGET as i32,
            back: vec![],
            home: vec![],
            recents: vec![],
        }
    }
}

impl ConfigSection for BarsConfig {
    const NAME: &'static str = "bars";
}

/// What both bars need, whichever of them the device has.
struct Bars;

impl Module for Bars {
    fn configure(&self, binder: &mut Binder) {
        binder.config::<BarsConfig>();
    }
}

fn bar(
    name: &str,
    kind: WindowType,
    side: Side,
    thickness: i32,
    provides: InsetTypes,
) -> WindowParams {
    WindowParams::new(name, kind)
        .system()
        .placement(Placement::Edge { side, thickness })
        .provides(provides)
        .focusable(false)
}

pub(crate) fn contribute_status_bar(binder: &mut Binder) {
    binder.include(Bars);
    binder.contribute_with::<dyn Window>("status-bar", |it| {
        let start = views(it);
        Arc::new(StatusBarWindow {
            bar: it.get(),
            queue: it.get(),
            config: it.get(),
            windows: it.get(),
            pull: Pull::new(it),
            start,
        })
    });
}

struct StatusBarWindow {
    bar: Arc<dyn StatusBar>,
    queue: Arc<CommandQueue>,
    config: Arc<Config<BarsConfig>>,
    windows: Arc<dyn Windows>,
    pull: Pull,
    start: Views<slot::StatusBarStart>,
}

impl Window for StatusBarWindow {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let notch = changes.pick(&self.windows.layout(), |it| {
            it.cutout.filter(|cutout| cutout.top == 0).map_or(0, |it| it.bottom)
        });
        let height = changes.pick(&self.config, |config| config.status_height).max(notch);
        let is_ready = changes.pick(&self.bar.model(), |model| !model.clock.is_empty());
        Some(
            bar(name, WindowType::STATUS_BAR, Side::Top, height, InsetTypes::STATUS_BARS)
                .visible(is_ready),
        )
    }

    fn view(&self, ui: &Ui) -> Element {
        let (model, disabled) = (ui.read(&self.bar.model()), ui.read(&self.queue.disabled()));
        let shows = |part| !disabled.contains(part);
        let clock = shows(DisableFlags::CLOCK).then(|| ui.label(&model.clock).strong().into());
        let others = each(&self.start, ui)
            .filter(|_| shows(DisableFlags::NOTIFICATION_ICONS) && !model.hides_notifications);
        let start = Row::with_children(clock)
            .extend(others)
            .spacing(ui.gap(1.0))
            .align_y(Alignment::Center);
        let icons = if shows(DisableFlags::SYSTEM_INFO) {
            status_icons(ui, &model, Location::Home)
        } else {
            nothing()
        };
        let content =
            row![container(start).width(Fill).clip(true), icons].align_y(Alignment::Center);
        let bar =
            card(content, ui.theme.colors.background, 0.0).padding([0.0, ui.gap(2.5)]).center(Fill);
        self.pull.on(ui, ui.touchable(bar)).into()
    }

    fn outputs(&self) -> Outputs {
        Outputs::All
    }
}

pub(crate) fn contribute_navigation_bar(binder: &mut Binder) {
    binder.include(Bars);
    binder.contribute::<NavigationBarWindow>("navigation-bar");
    binder.view(slot::NavigationBar, "back", |it| {
        system_button(it, "chevron-left", DisableFlags::BACK, |it| &it.back)
    });
    binder.view(slot::NavigationBar, "home", |it| {
        system_button(it, "circle", DisableFlags::HOME, |it| &it.home)
    });
    binder.view(slot::NavigationBar, "recents", |it| {
        system_button(it, "square", DisableFlags::RECENT, |it| &it.recents)
    });
}

/// A button that closes the shell's panels and runs its program. Back does one or the other.
fn system_button(
    inject: &Injector<SysUi>,
    icon: &'static str,
    flag: DisableFlags,
    program: fn(&BarsConfig) -> &Vec<String>,
) -> impl Fn(&Ui) -> Element + use<> {
    let (queue, config) = (inject.get::<CommandQueue>(), inject.get::<Config<BarsConfig>>());
    let (launcher, overlay) = (inject.get::<dyn Launcher>(), inject.get::<dyn Overlay>());
    move |ui| {
        let command = ui.changes().pick(&config, |config| program(config).clone());
        if ui.read(&queue.disabled()).contains(flag)
            || flag == DisableFlags::RECENT && command.is_empty()
        {
            return nothing();
        }
        let only_closes = command.is_empty()
            || flag == DisableFlags::BACK && !ui.read(&overlay.model()).shown.is_empty();
        let (queue, launcher) = (queue.clone(), launcher.clone());
        let press = async move {
            queue.post(QueuedCommand::Collapse);
            if only_closes { Ok(()) } else { launcher.launch(&command) }
        };
        navigation_button(ui, icon).on_tap(press).into()
    }
}

pub(crate) fn navigation_button(ui: &Ui, icon: &'static str) -> super::Touchable {
    icon_button(ui, icon, Color::TRANSPARENT)
}

#[derive(shaku::Component)]
#[shaku(interface = Window)]
struct NavigationBarWindow {
    #[shaku(inject)]
    config: Arc<Config<BarsConfig>>,
    #[shaku(inject)]
    lock: Arc<dyn sysui_lock::DeviceLock>,
    #[shaku(inject)]
    buttons: Vec<Arc<dyn super::View<slot::NavigationBar>>>,
}

impl Window for NavigationBarWindow {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let height = changes.pick(&self.config, |config| config.navigation_height);
        let window = bar(
            name,
            WindowType::NAVIGATION_BAR,
            Side::Bottom,
            height,
            InsetTypes::NAVIGATION_BARS,
        );
        // It is above the lock screen, and may be shown by a command.
        Some(window.touchable(!changes.read(&self.lock.state()).locked))
    }

    fn view(&self, ui: &Ui) -> Element {
        let buttons: Vec<_> = each(&self.buttons, ui).collect();
        let spacing = (ui.size.width.min(560.0) / (buttons.len() + 1) as f32 - TARGET).max(0.0);
        card(
            Row::from_vec(buttons).spacing(spacing).align_y(Alignment::Center),
            ui.theme.colors.background,
            0.0,
        )
        .center(Fill)
        .into()
    }
}
