//! The volume dialog: a slider, a mute button and the outputs, floating above the navigation bar.

use std::sync::Arc;

use shaku::Component;
use sysui_core::{Binder, Changes};
use sysui_overlay::Overlay;
use sysui_settings::Config;
use sysui_toolkit::{
    Alignment, DragPhase, Element,
    Length::Fill,
    Scroll, ThemeConfig, Ui, Window,
    kit::{LatestValue, floating_sheet, floating_window, icon_button, lit, stepped_slider},
    widget::{column, container, row},
};
use sysui_window_manager::{Gravity, WindowParams, WindowType};

use crate::{AudioOutput, AudioState, VolumeChange, VolumeControl};

const MOST_OUTPUTS_IN_SIGHT: usize = 3;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<VolumeDialog>("volume");
}

#[derive(Clone, Component)]
#[shaku(interface = Window)]
struct VolumeDialog {
    #[shaku(inject)]
    volume: Arc<dyn VolumeControl>,
    #[shaku(inject)]
    overlay: Arc<dyn Overlay>,
    #[shaku(inject)]
    theme: Arc<Config<ThemeConfig>>,
    #[shaku(force_default)]
    level: LatestValue,
    #[shaku(force_default)]
    scroll: Scroll,
}

impl Window for VolumeDialog {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let target = changes.pick(&self.theme, |theme| theme.theme(true).target as i32);
        let outputs = self.offered_outputs(changes).len().min(MOST_OUTPUTS_IN_SIGHT) as i32;
        let size = (target * 35 / 4, (1 + outputs) * target + 24);
        let window = floating_window(name, WindowType::VOLUME_OVERLAY, size, Gravity::Bottom);
        let may_show = !changes.read(&self.overlay.model()).exclusive;
        Some(window.visible(may_show && changes.read(&self.volume.model()).shown))
    }

    fn view(&self, ui: &Ui) -> Element {
        let content = match ui.read(&self.volume.model()).output {
            Some(output) => self.controls(ui, output),
            None => no_output(ui),
        };
        let outputs = self.offered_outputs(ui.changes());
        let list = ui
            .list(&self.scroll, outputs.len(), ui.theme.target, |at| self.output(ui, &outputs[at]));
        let content = column![
            container(list).height(Fill),
            container(content).center_x(Fill).center_y(ui.theme.target)
        ];
        floating_sheet(ui, container(content).padding(12).center(Fill), ui.theme.colors.background)
    }
}

impl VolumeDialog {
    fn controls(&self, ui: &Ui, AudioState { level, muted, boost }: AudioState) -> Element {
        let shown = self.level.shown(ui, level);
        let reading = if muted {
            ui.text.text("volume-muted")
        } else {
            ui.text.format("volume-level", [("level", shown.saturating_add(boost).into())])
        };
        let news = ui.text.format("volume-news", [("reading", reading.as_str().into())]);
        let reading = container(ui.announcing(news, ui.label(reading).own().strong().fitted()))
            .center_x(ui.theme.text_size * 3.4);
        row![self.slider(ui, shown, level), reading, self.mute_button(ui, muted)]
            .extend(self.outputs_button(ui))
            .spacing(ui.gap(1.0))
            .align_y(Alignment::Center)
            .into()
    }

    fn slider(&self, ui: &Ui, shown: u8, actual: u8) -> Element {
        let dialog = self.clone();
        stepped_slider(ui, "music", f32::from(shown) / 100.0, 0.05, move |value, phase| {
            let is_undone = phase == DragPhase::Cancel;
            let level = if is_undone { actual } else { (value * 100.0).round() as u8 };
            let volume = dialog.volume.clone();
            volume.hold(phase == DragPhase::Move);
            let set =
                move |level| async move { volume.change(VolumeChange::Set(level)).await.map(drop) };
            dialog.level.clone().send(level, set).into()
        })
        .label(ui.text.text("volume-title"))
        .into()
    }

    fn offered_outputs(&self, changes: &Changes) -> Vec<AudioOutput> {
        let is_offered = changes.read(&self.volume.model()).offers_outputs;
        if is_offered { changes.read(&self.volume.outputs()) } else { Vec::new() }
    }

    fn outputs_button(&self, ui: &Ui) -> Option<Element> {
        let is_open = ui.read(&self.volume.model()).offers_outputs;
        let volume = self.volume.clone();
        let button = icon_button(ui, "speaker", lit(ui, is_open, ui.theme.colors.surface).0)
            .label(ui.text.text("volume-outputs"))
            .on_tap(async move { volume.offer_outputs(!is_open) });
        (ui.read(&self.volume.outputs()).len() > 1).then(|| button.into())
    }

    fn output(&self, ui: &Ui, output: &AudioOutput) -> Element {
        let colors = ui.theme.colors;
        let (mark, ink) =
            if output.default { ("circle-dot", colors.accent) } else { ("circle", colors.muted) };
        let face = row![ui.icon(mark, ui.theme.icon_size(), ink), ui.label(&output.name)]
            .spacing(ui.gap(1.5))
            .align_y(Alignment::Center);
        let volume = self.volume.clone();
        let id = output.id.clone();
        ui.touchable(container(face).padding([0, 12]).width(Fill).center_y(ui.theme.target))
            .highlight(colors.text, ui.theme.target)
            .label(&output.name)
            .switch(output.default)
            .on_tap(async move { volume.set_output(&id).await })
            .into()
    }

    fn mute_button(&self, ui: &Ui, muted: bool) -> Element {
        let colors = ui.theme.colors;
        let (icon, fill) =
            if muted { ("volume-x", colors.accent) } else { ("volume-2", colors.surface) };
        let volume = self.volume.clone();
        let toggle = async move { volume.change(VolumeChange::ToggleMute).await.map(drop) };
        icon_button(ui, icon, fill)
            .label(ui.text.text("volume-mute"))
            .switch(muted)
            .on_tap(toggle)
            .into()
    }
}

fn no_output(ui: &Ui) -> Element {
    row![
        ui.icon("volume-off", 22.0, ui.theme.colors.muted),
        ui.message("volume-unavailable").lines(2).fitted()
    ]
    .spacing(ui.gap(1.5))
    .align_y(Alignment::Center)
    .into()
}
