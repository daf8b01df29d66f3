//! The two small windows that go with the lock screen.

use std::sync::Arc;

use shaku::Component;
use sysui_core::Changes;
use sysui_toolkit::{
    Element,
    Length::Fill,
    Outputs, Ui, Window,
    kit::{button, card, placeholder},
    widget::container,
};
use sysui_window_manager::{Gravity, Placement, WindowParams, WindowType};

use crate::Keyguard;

/// What every output but the main one shows.
#[derive(Component)]
#[shaku(interface = Window)]
pub(super) struct Cover {
    #[shaku(inject)]
    keyguard: Arc<dyn Keyguard>,
}

impl Window for Cover {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let window = WindowParams::new(name, WindowType::KEYGUARD_DIALOG).system().focusable(false);
        Some(window.visible(changes.read(&self.keyguard.state()).locked))
    }

    fn view(&self, ui: &Ui) -> Element {
        let notice = placeholder(ui, "lock", &ui.text.text("keyguard-locked"), None);
        card(notice, ui.theme.colors.background, 0.0).into()
    }

    fn outputs(&self) -> Outputs {
        Outputs::Others
    }
}

/// Asks for a second tap when the first is doubted.
#[derive(Component)]
#[shaku(interface = Window)]
pub(super) struct TapAgain {
    #[shaku(inject)]
    keyguard: Arc<dyn Keyguard>,
}

impl Window for TapAgain {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let placement = Placement::Floating { width: 280, height: 160, gravity: Gravity::Bottom };
        let window =
            WindowParams::new(name, WindowType::SYSTEM_OVERLAY).system().placement(placement);
        Some(window.visible(changes.read(&self.keyguard.model()).tap_again))
    }

    fn view(&self, ui: &Ui) -> Element {
        container(button(ui, &ui.text.text("keyguard-tap-again"), true)).center_x(Fill).into()
    }
}
