//! The apps in rows. Only those in sight are built, so their number does not matter.

use std::sync::Arc;

use sysui_apps::{App, AppIcons};
use sysui_core::{Injector, SysUi};
use sysui_toolkit::{
    Alignment::Center,
    Color, Element,
    Length::Fill,
    Scroll, Ui,
    kit::{card, placeholder},
    widget::{Row, column, container},
};

use crate::{Apps, AppsModel};

const NAME_SCALE: f32 = 0.87;

pub(super) struct Grid {
    apps: Arc<dyn Apps>,
    icons: Arc<AppIcons>,
    scroll: Scroll,
}

impl Grid {
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self { apps: inject.get(), icons: inject.get(), scroll: Scroll::default() }
    }

    pub fn view(&self, ui: &Ui, model: &AppsModel, width: f32) -> Element {
        if model.apps.is_empty() {
            return placeholder(ui, "layout-grid", &ui.text.text("home-no-apps"), None);
        }
        let narrowest = (icon_side(ui) + ui.gap(3.0)).max(5.6 * ui.theme.text_size);
        let columns = ((width / narrowest) as usize).clamp(1, 8);
        let cell_width = (width / columns as f32).floor();
        let height = (icon_side(ui) + 2.0 * ui.theme.line_height(NAME_SCALE) + ui.gap(3.0)).ceil();
        let row = |row: usize| {
            let cell = |app: &App| {
                let cell = self.cell(ui, app, model.starting.contains(&app.id));
                container(cell).width(cell_width).into()
            };
            Row::with_children(model.apps.iter().skip(row * columns).take(columns).map(cell)).into()
        };
        ui.list(&self.scroll, model.apps.len().div_ceil(columns), height, row)
    }

    fn cell(&self, ui: &Ui, app: &App, is_starting: bool) -> Element {
        let colors = ui.theme.colors;
        let name = ui.label(&app.name).scale(NAME_SCALE).lines(2).centered();
        let face = column![self.icons.view(ui, Some(app), icon_side(ui)), name]
            .spacing(ui.gap(0.75))
            .align_x(Center);
        let radius = ui.theme.radius.min(16.0);
        let fill = if is_starting { colors.raised } else { Color::TRANSPARENT };
        let face = card(face, fill, radius).padding([ui.gap(1.0), ui.gap(0.5)]).center_x(Fill);
        let apps = self.apps.clone();
        let id = app.id.clone();
        ui.touchable(face.height(Fill))
            .highlight(colors.text, radius)
            .label(&app.name)
            .on_tap(async move { apps.launch(&id).await.map(drop) })
            .into()
    }
}

fn icon_side(ui: &Ui) -> f32 {
    ui.theme.target + 8.0
}
