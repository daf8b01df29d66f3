//! The home screen's window.

mod grid;
mod search;

use std::sync::Arc;

use grid::Grid;
use search::Search;
use sysui_core::{Binder, Changes, Injector, SysUi};
use sysui_overlay::Overlay;
use sysui_settings::Config;
use sysui_toolkit::{
    Color, Element,
    Length::Fill,
    Palette, Ui, Window,
    kit::{card, safe_area},
    widget::{column, container},
};
use sysui_window_manager::{
    APP_LAYER, BarsConfig, Foreground, Layout, PlacedWindow, WindowParams, WindowType, Windows,
};

use crate::Apps;

/// On a wider screen, the content keeps to this many targets in the middle.
const WIDEST: f32 = 18.0;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute_with::<dyn Window>("home", |inject| Arc::new(Home::new(inject)));
}

struct Home {
    apps: Arc<dyn Apps>,
    bars: Arc<Config<BarsConfig>>,
    foreground: Arc<Foreground>,
    overlay: Arc<dyn Overlay>,
    windows: Arc<dyn Windows>,
    grid: Grid,
    search: Search,
}

impl Home {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            apps: inject.get(),
            bars: inject.get(),
            foreground: inject.get(),
            overlay: inject.get(),
            windows: inject.get(),
            grid: Grid::new(inject),
            search: Search::new(inject),
        }
    }
}

fn has_another_home(layout: &Layout) -> bool {
    let is_a_home = |window: &PlacedWindow| {
        window.layer == APP_LAYER && window.is_shown() && !window.params.is_placeholder
    };
    layout.windows.iter().any(is_a_home)
}

impl Window for Home {
    fn params(&self, name: &str, changes: &Changes) -> Option<WindowParams> {
        let is_visible = changes.pick(&self.apps.model(), |model| model.loaded)
            && self.foreground.app(changes).is_none()
            && !changes.pick(&self.overlay.model(), |overlay| overlay.occluded)
            && changes.pick(&self.bars, |bars| bars.home.is_empty())
            && !changes.pick(&self.windows.layout(), has_another_home);
        Some(WindowParams::new(name, WindowType::APPLICATION).placeholder().visible(is_visible))
    }

    fn view(&self, ui: &Ui) -> Element {
        let model = ui.read(&self.apps.model());
        let covered = safe_area(ui);
        let width = (ui.size.width - covered.x() - ui.gap(2.0)).min(WIDEST * ui.theme.target);
        let content = if self.search.is_open(ui) {
            self.search.view(ui, &model, width)
        } else {
            let grid = ui.focus_area(self.grid.view(ui, &model, width));
            let page = column![self.search.opener(ui, &model), grid].spacing(ui.gap(1.0));
            self.search.open_on_typing(ui, page)
        };
        let content = container(container(content).width(width).padding([ui.gap(1.0), 0.0]));
        card(content.center_x(Fill), wallpaper(ui), 0.0).padding(covered).height(Fill).into()
    }
}

/// The background with a hint of the accent, which sets it off from the bars and the shade.
fn wallpaper(ui: &Ui) -> Color {
    let Palette { background, accent, .. } = ui.theme.colors;
    let mix = |base: f32, hint: f32| base + 0.07 * (hint - base);
    Color {
        r: mix(background.r, accent.r),
        g: mix(background.g, accent.g),
        b: mix(background.b, accent.b),
        ..background
    }
}
