//! The bar above the apps.

use std::sync::Arc;

use sysui_command_queue::{CommandQueue, DisableFlags};
use sysui_core::{Changes, Injector, SysUi};
use sysui_settings::Config;
use sysui_toolkit::{
    Alignment, Element,
    Length::Fill,
    Outputs, Ui, Views, Window,
    kit::{card, nothing, strip},
    slot::{self, PullDown},
    widget::Row,
};
use sysui_window_manager::{
    BarsConfig, InsetTypes, Side, WindowParams, WindowType, Windows, bar_window,
};

use crate::{StatusBar, StatusBarModel};

pub(super) struct Bar {
    status_bar: Arc<dyn StatusBar>,
    config: Arc<Config<BarsConfig>>,
    queue: Arc<CommandQueue>,
    windows: Arc<dyn Windows>,
    pull_down: Arc<dyn PullDown>,
    clock: Views<slot::StatusBarClock>,
    after_clock: Views<slot::StatusBarStart>,
    end: Views<slot::StatusBarEnd>,
}

impl Bar {
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            status_bar: inject.get(),
            config: inject.get(),
            queue: inject.get(),
            windows: inject.get(),
            pull_down: inject.get(),
            clock: Views::new(inject),
            after_clock: Views::new(inject),
            end: Views::new(inject),
        }
    }

    fn height(&self, changes: &Changes) -> i32 {
        let cutout = changes.pick(&self.windows.layout(), |layout| layout.cutout);
        let notch = cutout.filter(|cutout| cutout.top == 0).map_or(0, |cutout| cutout.bottom);
        changes.pick(&self.config, |config| config.status_height).max(notch)
    }

    fn start(&self, ui: &Ui, model: &StatusBarModel, disabled: DisableFlags) -> Element {
        let shows_more =
            !disabled.contains(DisableFlags::NOTIFICATION_ICONS) && !model.hides_notifications;
        let after_clock = self.after_clock.draw(ui);
        let more = Row::from_vec(if shows_more { after_clock } else { Vec::new() })
            .spacing(ui.gap(1.0))
            .align_y(Alignment::Center);
        let clock =
            if disabled.contains(DisableFlags::CLOCK) { Vec::new() } else { self.clock.draw(ui) };
        Row::with_children(clock)
            .push(ui.first_narrow_enough([more.into(), nothing()]))
            .spacing(ui.gap(1.0))
            .align_y(Alignment::Center)
            .into()
    }
}

impl Window for Bar {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let is_ready = changes.pick(&self.status_bar.model(), |model| !model.clock.is_empty());
        let window = bar_window(name, WindowType::STATUS_BAR, Side::Top, self.height(changes));
        Some(window.provides(InsetTypes::STATUS_BARS).visible(is_ready))
    }

    fn view(&self, ui: &Ui) -> Element {
        let model = ui.read(&self.status_bar.model());
        let disabled = ui.read(&self.queue.disabled());
        let shows_icons = !disabled.contains(DisableFlags::SYSTEM_INFO);
        let icons = Row::with_children(if shows_icons { self.end.draw(ui) } else { Vec::new() })
            .spacing(ui.gap(1.0))
            .align_y(Alignment::Center);
        let content = strip(ui, ui.size.height, self.start(ui, &model, disabled), icons);
        let bar = card(content, ui.theme.colors.background, 0.0).center(Fill);
        self.pull_down.attach_with_keys(ui, ui.touchable(bar)).into()
    }

    fn outputs(&self) -> Outputs {
        Outputs::All
    }
}
