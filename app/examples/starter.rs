//! The smallest product with a home screen. `sysui new` writes this file into a new crate.

use std::{process::ExitCode, sync::Arc};

use sysui::{
    Common, Variants,
    prelude::*,
    views::{Alignment, Length, Window, widget::column},
    windows::{WindowParams, WindowType},
};
use tokio::sync::watch;

fn main() -> ExitCode {
    Variants::new("starter", Product).product("starter", env!("CARGO_PKG_VERSION")).main()
}

/// The root module: all that the device has.
struct Product;

impl Module for Product {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Common);
        binder.contribute::<Home>("home");
    }
}

#[derive(Component)]
#[shaku(interface = Window)]
struct Home {
    #[shaku(force_default)]
    taps: Arc<watch::Sender<u32>>,
}

impl Window for Home {
    fn params(&self, name: &str, _: &Changes) -> Option<WindowParams> {
        Some(WindowParams::new(name, WindowType::APPLICATION))
    }

    fn view(&self, ui: &Ui) -> Element {
        let count = ui.read(&self.taps.subscribe());
        let taps = self.taps.clone();
        let content = column![
            ui.label(format!("Taps: {count}")).scale(2.0),
            kit::button(ui, "Tap", true).on_tap(async move { taps.send_modify(|it| *it += 1) }),
        ];
        let content = content.spacing(ui.gap(2.0)).align_x(Alignment::Center);
        let page = kit::card(content, ui.theme.colors.background, 0.0);
        page.padding(kit::safe_area(ui)).center(Length::Fill).into()
    }
}

#[cfg(test)]
mod tests {
    use sysui::testing::TestDevice;

    #[tokio::test(start_paused = true)]
    async fn counts_taps() {
        let device = TestDevice::new(super::Product).start().await;
        device.tap("Tap").await;
        device.assert_shows("Taps: 1").await;
        assert!(device.ui_problems().await.is_empty());
    }
}
