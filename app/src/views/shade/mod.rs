//! The shade: a header, Quick Settings and a body, on a sheet that follows the finger.

mod editor;
mod pull;
mod quick_settings;
mod tile;

use std::sync::Arc;

pub(crate) use pull::{Pull, drags, openness};
use quick_settings::{Grid, QuickSettings};
use sysui_command_queue::{CommandQueue, DisableFlags, QueuedCommand};
use sysui_core::{Binder, Injector, SysUi};
use sysui_falsing::{FalsingManager, Interaction};
use sysui_shade::{SHADE_VIEW, Shade};
use sysui_status_bar::{Location, StatusBar};

use super::{
    Action, Alignment, Border, Color, Directions, Element, Key,
    Length::Fill,
    Point, Rectangle, Size, Ui, View, ViewBinder, Views,
    bars::navigation_button,
    each,
    kit::{TARGET, card, grip, nothing},
    slot,
    status_icons::status_icons,
    views,
    widget::{Column, column, container, row, space, stack},
};

const WIDEST: f32 = 1200.0;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute_with::<dyn View<slot::Overlay>>(SHADE_VIEW, |inject| {
        Arc::new(ShadeView::new(inject))
    });
    binder.view(slot::NavigationBar, SHADE_VIEW, |inject| {
        let queue = inject.get::<CommandQueue>();
        move |ui| {
            let (is_disabled, queue) =
                (ui.read(&queue.disabled()).contains(DisableFlags::EXPAND), queue.clone());
            let toggle = async move { _ = queue.post(QueuedCommand::TogglePanel) };
            if is_disabled {
                nothing()
            } else {
                navigation_button(ui, "sliders-horizontal").on_tap(toggle).into()
            }
        }
    });
}

struct ShadeView {
    shade: Arc<Shade>,
    queue: Arc<CommandQueue>,
    falsing: Arc<dyn FalsingManager>,
    status_bar: Option<Arc<dyn StatusBar>>,
    quick_settings: Option<QuickSettings>,
    body: Views<slot::ShadeBody>,
}

impl ShadeView {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            shade: inject.get(),
            queue: inject.get(),
            falsing: inject.get(),
            status_bar: inject.optional(),
            quick_settings: inject.optional().map(|host| QuickSettings::new(host, inject)),
            body: views(inject),
        }
    }

    fn header(&self, ui: &Ui) -> Element {
        let Some(model) = self.status_bar.as_ref().map(|bar| ui.read(&bar.model())) else {
            return space().height(header_height(ui)).into();
        };
        let time = column![ui.label(&model.clock).scale(2.2), ui.label(&model.date).muted()];
        let device =
            column![ui.label(&model.carrier).muted(), status_icons(ui, &model, Location::Shade)];
        let device = device.spacing(ui.gap(1.0)).width(Fill).align_x(Alignment::End);
        container(row![time, device].spacing(ui.gap(2.0)).align_y(Alignment::End))
            .padding([0.0, ui.gap(1.0)])
            .center_y(header_height(ui))
            .into()
    }

    /// Everything on the sheet, within `room`.
    fn content(&self, ui: &Ui, room: Size) -> Element {
        let is_disabled = ui.read(&self.queue.disabled()).contains(DisableFlags::QUICK_SETTINGS);
        let body = Column::with_children(each(&self.body, ui)).width(Fill).height(Fill);
        let Some(quick_settings) = self.quick_settings.as_ref().filter(|_| !is_disabled) else {
            return column![self.header(ui), body].into();
        };
        let grid = Grid::new(
            ui,
            Size::new(room.width, room.height - header_height(ui)),
            !self.body.is_empty(),
        );
        if ui.read(&self.shade.editing()) {
            return quick_settings.editor(ui, room.width);
        }
        let tiles = quick_settings.view(ui, grid);
        let panes: Element = if grid.is_beside_body {
            row![tiles, body].spacing(ui.gap(3.0)).into()
        } else {
            column![tiles, body].into()
        };
        column![self.header(ui), panes].into()
    }
}

impl View<slot::Overlay> for ShadeView {
    fn view(&self, ui: &Ui) -> Element {
        let Shade { panel, quick_settings, .. } = &*self.shade;
        panel.set_height(ui.size.height);
        let edge = (pull::openness(ui, panel) * ui.size.height).round();
        let colors = ui.theme.colors;

        let top = ui.insets(sysui_window_manager::InsetTypes::DISPLAY_CUTOUT).top.max(ui.gap(1.0));
        let room =
            Size::new(ui.size.width.min(WIDEST) - ui.gap(4.0), ui.size.height - top - TARGET / 2.0);
        let origin = Point::new(((ui.size.width - room.width) / 2.0).round(), top);
        let content = ui.place(self.content(ui, room), Rectangle::new(origin, room));
        let corner = ui.theme.radius.min(ui.size.height - edge);
        let rounded_below = Border::default().rounded(Border::default().radius.bottom(corner));
        let sheet = container(column![content, ui.touchable(grip(ui)).on_tap(close(&self.shade))])
            .style(move |_| container::Style::from(colors.background).border(rounded_below));

        // The scrim begins behind the corners, because blending the rest would be wasted.
        let scrim =
            card(space(), Color::BLACK.scale_alpha(0.5 * edge / ui.size.height), 0.0).center(Fill);
        let scrim = ui.place(
            scrim,
            Rectangle {
                x: 0.0,
                y: edge - corner,
                width: ui.size.width,
                height: ui.size.height - edge + corner,
            },
        );
        let layers =
            stack![scrim, ui.place(sheet, Rectangle::with_size(Size::new(ui.size.width, edge)))];

        let (shade, falsing) = (self.shade.clone(), self.falsing.clone());
        let touchable =
            ui.touchable(layers).on_key(move |key| (key == Key::Escape).then(|| close(&shade)));
        let touchable =
            pull::drags(touchable, Directions::UP, panel, &falsing, Interaction::ShadeDrag);
        let lower = if edge < ui.size.height { panel } else { quick_settings };
        pull::drags(touchable, Directions::DOWN, lower, &falsing, Interaction::QsSwipeNested).into()
    }
}

fn close(shade: &Shade) -> Action {
    let panel = shade.panel.clone();
    Action::from(async move { panel.set_expanded(false) })
}

fn header_height(ui: &Ui) -> f32 {
    (ui.theme.text_size * 5.85).round()
}
