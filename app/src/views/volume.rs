//! The volume dialog: a slider and a mute button, floating above the navigation bar.

use std::sync::Arc;

use shaku::Component;
use sysui_core::{Changes, Publish};
use sysui_falsing::{FalsingManager, Interaction, Penalty};
use sysui_platform::{AudioState, DeviceError};
use sysui_volume::{VolumeChange, VolumeControl};
use sysui_window_manager::{Gravity, WindowParams, WindowType};
use tokio::sync::{Mutex, watch};

use super::{
    Alignment, DragPhase, Element,
    Length::Fill,
    Ui, Window,
    floating::{floating_window, sheet},
    kit::{icon_button, slider},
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
    wish: Arc<Wish>,
}

impl Window for VolumeDialog {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let window = floating_window(name, WindowType::VOLUME_OVERLAY, (420, 72), Gravity::Bottom);
        Some(window.visible(changes.read(&self.volume.model()).shown))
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
        let shown = ui.read(&self.wish.level.subscribe()).unwrap_or(level);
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
            wish.clone().grant(volume.clone(), level).into()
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

/// The level under the finger. Those that it passes while the server is busy are never sent.
#[derive(Default)]
struct Wish {
    level: watch::Sender<Option<u8>>,
    turn: Mutex<()>,
}

impl Wish {
    async fn grant(
        self: Arc<Self>,
        volume: Arc<dyn VolumeControl>,
        level: u8,
    ) -> Result<(), DeviceError> {
        self.level.publish(Some(level));
        let _turn = self.turn.lock().await;
        let Some(latest) = *self.level.borrow() else { return Ok(()) };
        let outcome = volume.change(VolumeChange::Set(latest)).await;
        self.level.edit(|level| _ = level.take_if(|level| *level == latest));
        outcome.map(drop)
    }
}
