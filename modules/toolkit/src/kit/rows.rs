//! The rows of a list of networks, devices or settings.

use sysui_resources::Icon;

use super::{card, lit};
use crate::{
    Alignment::Center,
    Color, Element,
    Length::Fill,
    Scroll, Touchable, Ui,
    widget::{column, container, row, space},
};

const DETAIL_SCALE: f32 = 0.87;
/// On a wider screen, the rows keep to this many targets in the middle.
const WIDEST: f32 = 13.0;

/// One row: an icon, a title, a second line, and something at its end.
pub struct ListRow {
    icon: Icon,
    title: String,
    detail: Option<String>,
    end: Option<Element>,
    is_lit: bool,
}

impl ListRow {
    /// A row with one line.
    pub fn new(icon: impl Into<Icon>, title: impl Into<String>) -> Self {
        Self { icon: icon.into(), title: title.into(), detail: None, end: None, is_lit: false }
    }

    /// Adds a second line.
    pub fn detail(self, detail: Option<String>) -> Self {
        Self { detail, ..self }
    }

    /// Puts a button or a mark at its end.
    pub fn end(self, end: Option<impl Into<Element>>) -> Self {
        Self { end: end.map(Into::into), ..self }
    }

    /// Sets its icon off, as that of what is connected or chosen.
    pub fn lit(self, is_lit: bool) -> Self {
        Self { is_lit, ..self }
    }

    /// The row as a control that is named by its title.
    pub fn view(self, ui: &Ui) -> Touchable {
        let colors = ui.theme.colors;
        let (fill, ink) = lit(ui, self.is_lit, Color::TRANSPARENT);
        let badge = ui.theme.icon_size() + ui.gap(2.0);
        let icon = card(ui.icon(self.icon, ui.theme.icon_size(), ink), fill, badge).center(badge);
        let title = ui.label(&self.title).lines(if self.detail.is_some() { 1 } else { 2 }).fitted();
        let detail =
            self.detail.map(|text| ui.label(text).scale(DETAIL_SCALE).muted().fitted().into());
        let face = row![icon, column![title].extend(detail).width(Fill)]
            .extend(self.end)
            .spacing(ui.gap(1.0))
            .align_y(Center);
        ui.touchable(container(face).padding([0.0, ui.gap(0.5)]).center_y(Self::height(ui)))
            .highlight(colors.text, ui.theme.radius.min(16.0))
            .label(self.title)
    }

    /// The row as a switch.
    pub fn switch(self, ui: &Ui, is_on: bool) -> Touchable {
        let colors = ui.theme.colors;
        let (fill, ink) = lit(ui, is_on, colors.raised);
        let knob = card(space(), ink, 10.0).width(20).height(20);
        let track = card(knob, fill, 14.0).padding(4);
        let track = if is_on { track.align_right(48) } else { track.align_left(48) };
        self.end(Some(track)).view(ui).switch(is_on)
    }

    /// That of every row.
    pub fn height(ui: &Ui) -> f32 {
        (2.0 * ui.theme.line_height(1.0)).max(ui.theme.target).ceil() + ui.gap(1.0)
    }

    /// Any number of rows, of which only those in sight are built.
    pub fn list(ui: &Ui, scroll: &Scroll, rows: usize, row: impl Fn(usize) -> Element) -> Element {
        let centred = |at| {
            container(container(row(at)).max_width(WIDEST * ui.theme.target)).center_x(Fill).into()
        };
        ui.list(scroll, rows, Self::height(ui), centred)
    }

    /// A remark in the place of a row.
    pub fn note(ui: &Ui, text: &str) -> Element {
        container(ui.label(text).muted().lines(2).centered().fitted()).center(Fill).into()
    }
}
