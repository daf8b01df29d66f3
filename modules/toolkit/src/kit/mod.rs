//! The pieces that the shell's screens are made of.

mod floating;
mod keypad;
mod latest;
mod pager;

pub use floating::{floating_sheet, floating_window};
pub use keypad::{Secret, letter_keys};
pub use latest::LatestValue;
pub use pager::Pager;
use sysui_resources::Icon;
use sysui_window_manager::InsetTypes;

use crate::{
    Action, Alignment, Border, Color, Directions, DragPhase, Element, Interaction, Key,
    Length::Fill,
    Length::FillPortion,
    Padding, Touchable, Ui,
    widget::{Container, column, container, row, space, stack},
};

/// The least size of anything that is to be touched.
pub const TARGET: f32 = 48.0;

/// Content on a background with rounded corners.
pub fn card(content: impl Into<Element>, color: Color, radius: f32) -> Container<'static, Action> {
    container(content)
        .style(move |_| container::Style::from(color).border(Border::default().rounded(radius)))
}

/// The short bar that shows that a sheet can be dragged.
pub fn grip(ui: &Ui) -> Container<'static, Action> {
    let bar = card(space(), ui.theme.colors.raised, 2.0).width(40).height(4);
    container(bar).center_x(Fill).center_y(TARGET / 2.0)
}

/// The fill and the ink of something that is on, or else lies on `off`.
pub fn lit(ui: &Ui, is_on: bool, off: Color) -> (Color, Color) {
    let colors = ui.theme.colors;
    if is_on { (colors.accent, colors.on_accent) } else { (off, colors.text) }
}

/// An element that takes no room, and leaves no gap in a row or a column.
pub fn nothing() -> Element {
    space().width(0).height(0).into()
}

/// A button with a label: in the accent colour if it is the `primary` one.
pub fn button(ui: &Ui, label: &str, primary: bool) -> Touchable {
    let colors = ui.theme.colors;
    let (fill, ink) = lit(ui, primary, colors.raised);
    let face = card(ui.label(label).color(ink).strong(), fill, TARGET)
        .padding([0.0, ui.gap(3.0)])
        .center_y(TARGET);
    ui.touchable(face).highlight(ink, TARGET)
}

/// A round button with an icon, on `fill`.
pub fn icon_button(ui: &Ui, icon: impl Into<Icon>, fill: Color) -> Touchable {
    let ink = if fill == ui.theme.colors.accent {
        ui.theme.colors.on_accent
    } else {
        ui.theme.colors.text
    };
    ui.touchable(card(ui.icon(icon, 22.0, ink), fill, TARGET).center(TARGET)).highlight(ink, TARGET)
}

/// One button of the navigation bar.
pub fn navigation_button(ui: &Ui, icon: &'static str) -> Touchable {
    icon_button(ui, icon, Color::TRANSPARENT)
}

/// A thick slider that fills its width. `on_change` gets values from 0 to 1; a tap is a drag that ends at once.
pub fn slider(
    ui: &Ui,
    icon: impl Into<Icon>,
    value: f32,
    on_change: impl Fn(f32, DragPhase) -> Action + Clone + Send + Sync + 'static,
) -> Element {
    let colors = ui.theme.colors;
    let portion = |share: f32| FillPortion((share * 1000.0) as u16 + 1);
    let value = value.clamp(0.0, 1.0);
    let rest = || space().width(portion(1.0 - value));
    let filled = card(row![space().width(TARGET), space().width(Fill)], colors.accent, TARGET)
        .height(TARGET)
        .width(portion(value));
    let badge = card(ui.icon(icon, 22.0, colors.on_accent), colors.accent, TARGET).center(TARGET);
    let track = card(stack![row![filled, rest()].width(Fill), badge], colors.surface, TARGET)
        .width(Fill)
        .height(TARGET);
    let on_tap = on_change.clone();
    ui.touchable(track)
        .on_tap_at(move |at| on_tap(at.x, DragPhase::End))
        .on_swipe(Directions::HORIZONTAL, Interaction::BrightnessSlider, move |drag| {
            on_change(drag.fraction.x, drag.phase)
        })
        .into()
}

/// What a screen shows in place of its content while it is empty, loading or broken.
pub fn placeholder(
    ui: &Ui,
    icon: impl Into<Icon>,
    message: &str,
    action: Option<Touchable>,
) -> Element {
    let badge =
        card(ui.icon(icon, 32.0, ui.theme.colors.muted), ui.theme.colors.surface, 72.0).center(72);
    let content = column![badge, ui.label(message).muted().lines(4).centered()]
        .extend(action.map(Element::from));
    container(content.spacing(ui.gap(2.0)).align_x(Alignment::Center))
        .padding(ui.gap(3.0))
        .center(Fill)
        .into()
}

/// A whole screen with a title and a button that closes it. Escape closes it too.
pub fn screen(
    ui: &Ui,
    title: &str,
    close: impl Into<Action>,
    actions: Vec<Element>,
    content: impl Into<Element>,
) -> Element {
    let close = close.into();
    let back = icon_button(ui, "arrow-left", Color::TRANSPARENT).on_tap(close.clone());
    let header = row![back, container(ui.label(title).scale(1.45)).width(Fill)].extend(actions);
    let page = column![header.spacing(ui.gap(1.0)).align_y(Alignment::Center), content.into()]
        .spacing(ui.gap(1.0));
    let page = container(page).padding([ui.gap(1.0), ui.gap(2.0)]);
    let page =
        card(page, ui.theme.colors.background, 0.0).padding(safe_area(ui)).width(Fill).height(Fill);
    ui.touchable(page).on_press_of(Key::Escape, close).into()
}

/// How far the bars, the keyboard and the cutout reach into the window.
pub fn safe_area(ui: &Ui) -> Padding {
    ui.insets(InsetTypes::SYSTEM_BARS | InsetTypes::IME | InsetTypes::DISPLAY_CUTOUT)
}
