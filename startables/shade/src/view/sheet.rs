//! A header, Quick Settings and a body, on a sheet that follows the finger.

use std::sync::Arc;

use sysui_core::{Injector, SysUi};
use sysui_overlay::view::{drag_panel, openness, slide_panel};
use sysui_toolkit::{
    Border, Color, Directions, Element, Interaction, Key,
    Length::Fill,
    Point, Rectangle, Size, Ui, View, Views,
    kit::{card, grip},
    slot,
    widget::{Column, column, container, row, space, stack},
};
use sysui_window_manager::InsetTypes;

use super::{Pane, ShadePane};
use crate::Shade;

const WIDEST: f32 = 1200.0;
/// A lower shade has a header of one line, and a grip that is too thin to tap.
const ROOMY_HEIGHT: f32 = 600.0;
const THIN_GRIP: f32 = 24.0;

pub(super) struct Sheet {
    shade: Arc<Shade>,
    header: Views<slot::ShadeHeader>,
    panes: Arc<sysui_core::Members<dyn ShadePane>>,
    body: Views<slot::ShadeBody>,
}

impl View<slot::Overlay> for Sheet {
    fn view(&self, ui: &Ui) -> Element {
        let Shade { panel, quick_settings, .. } = &*self.shade;
        panel.set_height(ui.size.height);
        let edge = (openness(ui, panel) * ui.size.height).round();
        let corner = ui.theme.radius.min(ui.size.height - edge);
        let opens_next = if edge < ui.size.height { panel } else { quick_settings };
        ui.touchable(stack![scrim(ui, edge, corner), self.sheet(ui, edge, corner)])
            .on_press_of(Key::Escape, slide_panel(panel, false))
            .on_swipe(Directions::UP, Interaction::ShadeDrag, drag_panel(panel))
            .on_swipe(Directions::DOWN, Interaction::QsSwipeNested, drag_panel(opens_next))
            .into()
    }
}

impl Sheet {
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            shade: inject.get(),
            header: Views::new(inject),
            panes: inject.get(),
            body: Views::new(inject),
        }
    }

    /// The sheet from the top of the window down to `edge`, where its corners are rounded.
    fn sheet(&self, ui: &Ui, edge: f32, corner: f32) -> Element {
        let clear = ui.insets(InsetTypes::DISPLAY_CUTOUT);
        let top = clear.top.max(ui.gap(1.0));
        let width = ui.size.width - clear.x();
        let room =
            Size::new(width.min(WIDEST) - ui.gap(4.0), ui.size.height - top - grip_height(ui));
        let origin = Point::new(clear.left + ((width - room.width) / 2.0).round(), top);
        let content = ui.place(self.content(ui, room), Rectangle::new(origin, room));
        let rounded_below = Border::default().rounded(Border::default().radius.bottom(corner));
        let style = container::Style::from(ui.theme.colors.background).border(rounded_below);
        let sheet = container(column![content, self.grip(ui)]).style(move |_| style);
        ui.place(sheet, Rectangle::with_size(Size::new(ui.size.width, edge)))
    }

    fn grip(&self, ui: &Ui) -> Element {
        let close = slide_panel(&self.shade.panel, false);
        let grip = ui.touchable(grip(ui, grip_height(ui))).label(ui.text.text("shade-close"));
        if is_roomy(ui) { grip.on_tap(close) } else { grip.on_activate(close) }.into()
    }

    fn content(&self, ui: &Ui, room: Size) -> Element {
        let under_header = Size::new(room.width, room.height - header_height(ui));
        let body = || Column::with_children(self.body.draw(ui)).width(Fill).height(Fill);
        let rest: Element = match self.pane(ui, under_header) {
            Some(Pane::Alone(pane)) => return pane,
            Some(Pane::Above(pane)) => column![pane, self.squeezable(ui, body().into())].into(),
            Some(Pane::Beside(pane)) => row![pane, body()].spacing(ui.gap(3.0)).into(),
            None => body().into(),
        };
        column![self.header(ui), rest].into()
    }

    /// Where the full Quick Settings leave it no room, it goes, and the focus folds them to get to it.
    fn squeezable(&self, ui: &Ui, body: Element) -> Element {
        let quick_settings = &self.shade.quick_settings;
        if openness(ui, quick_settings) == 0.0 {
            return body;
        }
        let body = ui.unless_cramped(2.0 * ui.theme.target + ui.gap(2.0), body);
        ui.revealed_by(slide_panel(quick_settings, false), body)
    }

    fn header(&self, ui: &Ui) -> Element {
        let views = Column::with_children(self.header.draw(ui)).width(Fill);
        container(views).padding([0.0, ui.gap(1.0)]).center_y(header_height(ui)).into()
    }

    fn pane(&self, ui: &Ui, room: Size) -> Option<Pane> {
        if !self.shade.has_quick_settings(ui.changes()) {
            return None;
        }
        self.panes
            .ready(ui.changes())
            .iter()
            .find_map(|(_, pane)| pane.view(ui, room, !self.body.is_empty()))
    }
}

/// It begins behind the sheet's corners, because blending the rest would be wasted.
fn scrim(ui: &Ui, edge: f32, corner: f32) -> Element {
    let dimmed = card(space(), Color::BLACK.scale_alpha(0.5 * edge / ui.size.height), 0.0);
    let size = Size::new(ui.size.width, ui.size.height - edge + corner);
    ui.place(dimmed.center(Fill), Rectangle::new(Point::new(0.0, edge - corner), size))
}

fn header_height(ui: &Ui) -> f32 {
    (ui.theme.text_size * if is_roomy(ui) { 5.85 } else { 2.6 }).round()
}

fn grip_height(ui: &Ui) -> f32 {
    if is_roomy(ui) { ui.theme.target } else { THIN_GRIP }
}

fn is_roomy(ui: &Ui) -> bool {
    ui.size.height >= ROOMY_HEIGHT
}
