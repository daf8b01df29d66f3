//! The volume dialog: a slider and a mute button, floating above the navigation bar.

use std::sync::Arc;

use shaku::Component;
use sysui_core::Changes;
use sysui_falsing::{FalsingManager, Interaction, Penalty};
use sysui_overlay::Overlay;
use sysui_platform::AudioState;
use sysui_volume::{VolumeChange, VolumeControl};
use sysui_window_manager::{Gravity, WindowParams, WindowType};

use super::{
    Alignment, DragPhase, Element,
    Length::Fill,
    Ui, Window,
    floating::{floating_window, sheet},
    kit::{Wish, icon_button, slider},
    widget::{container, row},
};

#[derive(Component)]
#[shaku(interface = Window)]
pub(crate) struct VolumeDialog {
    #[shaku(inject)]
    volume: Arc<dyn VolumeControl>,
    #[shaku(inject)]
    falsing: Arc<dyn FalsingManager>,
    #[shaku(force_default)]
    wish: Wish,
    #[shaku(inject)]
    overlay: Arc<dyn Overlay>,
}

impl Window for VolumeDialog {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let window = floating_window(name, WindowType::VOLUME_OVERLAY, (420, 72), Gravity::Bottom);
        let may_show = !changes.read(&self.overlay.model()).exclusive;
        Some(window.visible(may_show && changes.read(&self.volume.model()).shown))
    }

    fn view(&self, ui: &Ui) -> Element {
        let content = match ui.read(&self.volume.model()).output {
            Some(output) => self.controls(ui, output),
            None => {
                let icon = ui.icon("volume-off", 22.0, ui.theme.colors.muted);
                row![icon, ui.message("volume-unavailable")]
                    .spacing(ui.gap(1.5))
                    .align_y(Alignment::Center)
                    .into()
            }
        };
        sheet(ui, container(content).padding([0, 12]).center(Fill), ui.theme.colors.background)
    }
}

impl VolumeDialog {
    fn controls(&self, ui: &Ui, AudioState { level, muted, .. }: AudioState) -> Element {
        let shown = self.wish.or(ui, level);
        let (volume, falsing, wish) =
            (self.volume.clone(), self.falsing.clone(), self.wish.clone());
        let track = slider(ui, "music", f32::from(shown) / 100.0, move |value, phase| {
            let counts = match phase {
                DragPhase::Move => !falsing.is_proximity_near(),
                DragPhase::End if falsing.is_simple_tap() => !falsing.is_false_tap(Penalty::Low),
                DragPhase::End => !falsing.is_false_touch(Interaction::BrightnessSlider),
                DragPhase::Cancel => false,
            };
            volume.hold(phase == DragPhase::Move);
            let level = if counts { (value * 100.0).round() as u8 } else { level };
            let volume = volume.clone();
            let set =
                move |level| async move { volume.change(VolumeChange::Set(level)).await.map(drop) };
            wish.clone().grant(level, set).into()
        });

        let (volume, falsing) = (self.volume.clone(), self.falsing.clone());
        let toggle = async move {
            if falsing.is_false_tap(Penalty::Low) {
                return Ok(());
            }
            volume.change(VolumeChange::ToggleMute).await.map(drop)
        };
        let (icon, fill, reading) = if muted {
            ("volume-x", ui.theme.colors.accent, ui.text.text("volume-muted"))
        } else {
            let reading = ui.text.format("volume-level", [("level", shown.into())]);
            ("volume-2", ui.theme.colors.surface, reading)
        };
        let reading = container(ui.label(reading).strong()).center_x(ui.theme.text_size * 3.4);
        row![track, reading, icon_button(ui, icon, fill).on_tap(toggle)]
            .spacing(ui.gap(1.0))
            .align_y(Alignment::Center)
            .into()
    }
}
