//! The window over all others while the screen is not fully on. It takes the touch that wakes it.

use std::{sync::Arc, time::UNIX_EPOCH};

use sysui_core::{Binder, Changes, Injector, SysUi};
use sysui_platform::Clock;
use sysui_toolkit::{
    Action,
    Alignment::Center,
    Color, Element,
    Length::Fill,
    Outputs, Rectangle, Ui, Vector, Views, Window,
    kit::{card, nothing},
    slot,
    widget::{Column, Row, container},
};
use sysui_window_manager::{WindowParams, WindowType};

use crate::{Power, ScreenPower};

/// The darkest that can still be read on black.
const AMBIENT_INK: Color = Color::from_rgb8(0x80, 0x80, 0x80);
/// How far the always-on display wanders each way, against burn-in.
const WANDER: Vector = Vector::new(12.0, 40.0);

pub(super) fn contribute(binder: &mut Binder) {
    binder.contribute_with::<dyn Window>("screen-off", |inject| Arc::new(Blind::new(inject)));
}

struct Blind {
    clock: Arc<dyn Clock>,
    power: Arc<dyn ScreenPower>,
    time: Views<slot::LockScreenClock>,
    icons: Views<slot::StatusBarStart>,
}

impl Window for Blind {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let power = changes.read(&self.power.state());
        let window = WindowParams::new(name, WindowType::DISPLAY_OVERLAY).system();
        Some(window.visible(power != Power::On).focusable(power.is_asleep()))
    }

    fn view(&self, ui: &Ui) -> Element {
        let (content, darkness) = match ui.read(&self.power.state()) {
            Power::Ambient => (self.always_on(ui), 1.0),
            Power::Off => (nothing(), 1.0),
            Power::On | Power::Dim => (nothing(), 0.6),
        };
        let power = self.power.clone();
        let wake = Action::from(async move { power.wake() });
        ui.touchable(card(content, Color::BLACK.scale_alpha(darkness), 0.0).center(Fill))
            .backdrop()
            .on_down(wake.clone())
            .on_tap(Action::none())
            .on_key(move |_| Some(wake.clone()))
            .into()
    }

    fn outputs(&self) -> Outputs {
        Outputs::All
    }
}

impl Blind {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            clock: inject.get(),
            power: inject.get(),
            time: Views::new(inject),
            icons: Views::new(inject),
        }
    }

    /// The clock has it built again each minute.
    fn always_on(&self, ui: &Ui) -> Element {
        let mut dim = ui.clone();
        let colors = &mut dim.theme.colors;
        (colors.text, colors.muted, colors.accent) = (AMBIENT_INK, AMBIENT_INK, AMBIENT_INK);
        let icons = Row::from_vec(self.icons.draw(&dim)).spacing(ui.gap(1.0));
        let face = Column::with_children(self.time.draw(&dim))
            .push(icons)
            .spacing(ui.gap(2.0))
            .align_x(Center);

        let minute =
            self.clock.now().duration_since(UNIX_EPOCH).map_or(0, |time| time.as_secs() / 60);
        // Two periods with no common factor, so that it takes hours to come to the same place again.
        let swing =
            |period: u64| ((minute % period) as f32 / period as f32 * 4.0 - 2.0).abs() - 1.0;
        let shift = Vector::new((WANDER.x * swing(17)).round(), (WANDER.y * swing(29)).round());
        ui.place(
            container(face).padding(WANDER.x).center(Fill),
            Rectangle::with_size(ui.size) + shift,
        )
    }
}
