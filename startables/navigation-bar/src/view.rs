//! The bar's window, and its own three buttons.

use std::sync::Arc;

use sysui_core::{Binder, Changes, Injector, SysUi};
use sysui_lock::DeviceLock;
use sysui_settings::Config;
use sysui_toolkit::{
    Alignment, Element,
    Length::Fill,
    ThemeConfig, Ui, ViewBinder, Views, Window,
    kit::{card, navigation_button, nothing},
    slot,
    widget::Row,
};
use sysui_window_manager::{BarsConfig, InsetTypes, Side, WindowParams, WindowType, bar_window};

use crate::{Button, Navigation};

/// On a wider screen, the buttons keep to this much of the middle.
const WIDEST: f32 = 560.0;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute_with::<dyn Window>("navigation-bar", |inject| Arc::new(Bar::new(inject)));
    for (name, button, icon) in [
        ("back", Button::Back, "chevron-left"),
        ("home", Button::Home, "circle"),
        ("recents", Button::Recents, "square"),
    ] {
        binder.view(slot::NavigationBar, name, move |inject| {
            let navigation = inject.get();
            move |ui| system_button(ui, &navigation, button, icon, name)
        });
    }
}

fn system_button(
    ui: &Ui,
    navigation: &Arc<Navigation>,
    button: Button,
    icon: &'static str,
    name: &str,
) -> Element {
    if !navigation.offers(button, ui.changes()) {
        return nothing();
    }
    let navigation = navigation.clone();
    navigation_button(ui, icon)
        .label(ui.text.text(&format!("navigation-{name}")))
        .on_tap(async move { navigation.press(button).await })
        .into()
}

struct Bar {
    config: Arc<Config<BarsConfig>>,
    theme: Arc<Config<ThemeConfig>>,
    lock: Arc<dyn DeviceLock>,
    buttons: Views<slot::NavigationBar>,
}

impl Bar {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            config: inject.get(),
            theme: inject.get(),
            lock: inject.get(),
            buttons: Views::new(inject),
        }
    }
}

impl Window for Bar {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let height = changes.pick(&self.config, |config| config.navigation_height);
        let height = height.max(changes.pick(&self.theme, |theme| theme.theme(true).target as i32));
        let window = bar_window(name, WindowType::NAVIGATION_BAR, Side::Bottom, height)
            .provides(InsetTypes::NAVIGATION_BARS);
        // It is above the lock screen, and may be shown by a command.
        Some(window.touchable(!changes.read(&self.lock.state()).locked))
    }

    fn view(&self, ui: &Ui) -> Element {
        let buttons = self.buttons.draw(ui);
        let spacing =
            (ui.size.width.min(WIDEST) / (buttons.len() + 1) as f32 - ui.theme.target).max(0.0);
        let buttons = Row::from_vec(buttons).spacing(spacing).align_y(Alignment::Center);
        card(buttons, ui.theme.colors.background, 0.0).center(Fill).into()
    }
}
