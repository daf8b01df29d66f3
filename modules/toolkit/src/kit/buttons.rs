//! Buttons, each at least as large as the theme's target.

use sysui_resources::Icon;

use super::card;
use crate::{
    Action,
    Alignment::Center,
    Color,
    Length::Fill,
    Touchable, Ui,
    widget::{Container, container, space},
};

/// A button with a label: in the accent colour if it is the `primary` one.
pub fn button(ui: &Ui, label: &str, primary: bool) -> Touchable {
    let target = ui.theme.target;
    let (fill, ink) = lit(ui, primary, ui.theme.colors.raised);
    let face = card(ui.label(label).color(ink).strong().fitted(), fill, target)
        .padding([0.0, ui.gap(3.0)])
        .align_x(Center)
        .align_y(Center);
    ui.touchable(ui.at_least_a_target(face)).highlight(ink, target).label(label)
}

/// A round button with an icon, on `fill`. Give it a [`label`](Touchable::label).
pub fn icon_button(ui: &Ui, icon: impl Into<Icon>, fill: Color) -> Touchable {
    let target = ui.theme.target;
    let (_, ink) = lit(ui, fill == ui.theme.colors.accent, fill);
    let face = card(ui.icon(icon, ui.theme.icon_size(), ink), fill, target).center(target);
    ui.touchable(face).highlight(ink, target)
}

/// One button of the navigation bar.
pub fn navigation_button(ui: &Ui, icon: &'static str) -> Touchable {
    icon_button(ui, icon, Color::TRANSPARENT)
}

/// The short bar that shows that a sheet can be dragged, in a strip of this height.
pub fn grip(ui: &Ui, height: f32) -> Container<'static, Action> {
    let bar = card(space(), ui.theme.colors.raised, 2.0).width(40).height(4);
    container(bar).center_x(Fill).center_y(height)
}

/// The fill and the ink of something that is on, or else lies on `off`.
pub fn lit(ui: &Ui, is_on: bool, off: Color) -> (Color, Color) {
    let colors = ui.theme.colors;
    if is_on { (colors.accent, colors.on_accent) } else { (off, colors.text) }
}
