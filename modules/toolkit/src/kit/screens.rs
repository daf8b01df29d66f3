//! The frames that whole screens are made of.

use sysui_resources::Icon;
use sysui_window_manager::InsetTypes;

use super::{card, icon_button, nothing};
use crate::{
    Action,
    Alignment::Center,
    Color, Element, Key,
    Length::Fill,
    Padding, Rectangle, Scroll, Size, Touchable, Ui,
    widget::{Row, column, container, row, space},
};

/// What a screen shows in place of its content while it is empty, loading or broken.
/// Where there is little room, it does without the icon.
pub fn placeholder(
    ui: &Ui,
    icon: impl Into<Icon>,
    message: &str,
    action: Option<Touchable>,
) -> Element {
    let colors = ui.theme.colors;
    let badge = card(ui.icon(icon, 32.0, colors.muted), colors.surface, 72.0).center(72);
    let words = || ui.label(message).muted().lines(8).centered().fitted();
    let roomy = column![badge, words()].spacing(ui.gap(2.0)).align_x(Center);
    let notice = ui.first_low_enough([roomy.into(), words().into()]);
    let content = match action {
        Some(action) => ui.above(notice, ui.gap(2.0), action),
        None => notice,
    };
    container(content).padding([ui.gap(1.0), ui.gap(3.0)]).center(Fill).into()
}

/// A whole screen with a title and a button that closes it. Escape closes it too.
/// The focus starts in `content`.
pub fn screen(
    ui: &Ui,
    title: &str,
    close: impl Into<Action>,
    actions: Vec<Element>,
    content: impl Into<Element>,
) -> Element {
    let close = close.into();
    framed(ui, title_bar(ui, title, close.clone(), actions), close, content.into())
}

/// A [`screen`] whose button has another name than the navigation bar's Back, which is in sight too.
pub fn page(
    ui: &Ui,
    title: &str,
    close: impl Into<Action>,
    content: impl Into<Element>,
) -> Element {
    let close = close.into();
    framed(ui, heading(ui, title, "go-back", close.clone()).into(), close, content.into())
}

fn framed(ui: &Ui, heading: Element, close: Action, content: Element) -> Element {
    let page = column![heading, ui.focus_area(content)].spacing(ui.gap(1.0));
    let page = container(page).padding([ui.gap(1.0), ui.gap(2.0)]);
    let page =
        card(page, ui.theme.colors.background, 0.0).padding(safe_area(ui)).width(Fill).height(Fill);
    ui.touchable(page).on_press_of(Key::Escape, close).into()
}

/// A button that goes back, a title, and further buttons.
pub fn title_bar(ui: &Ui, title: &str, back: Action, actions: Vec<Element>) -> Element {
    heading(ui, title, "back", back).extend(actions).into()
}

fn heading(ui: &Ui, title: &str, name: &str, back: Action) -> Row<'static, Action> {
    let back =
        icon_button(ui, "arrow-left", Color::TRANSPARENT).label(ui.text.text(name)).on_tap(back);
    let title = container(ui.label(title).scale(1.45).lines(2).fitted())
        .width(Fill)
        .center_y(ui.theme.target);
    row![back, title].spacing(ui.gap(1.0)).align_y(Center)
}

/// `content` in the middle of its room, or scrolling if it is higher than that.
pub fn centered_scroll(ui: &Ui, scroll: &Scroll, content: impl Into<Element>) -> Element {
    ui.scroll(scroll, container(content).center_x(Fill).align_y(Center))
}

/// A strip along the top of the window, with `start` and `end` on either side of any cutout in it.
/// `start` gets the width that `end` leaves.
pub fn strip(ui: &Ui, height: f32, start: impl Into<Element>, end: impl Into<Element>) -> Element {
    let margin = ui.gap(2.5);
    let mut padding = Padding::from([0.0, margin]);
    let mut start = container(start).width(Fill);
    let mut end = container(end);
    let mut gap = nothing();
    let least = ui.theme.text_size * 5.0;
    match ui.cutout().filter(|cutout| cutout.y < height).map(|cutout| cutout.expand(ui.gap(0.5))) {
        None => {}
        Some(Rectangle { x, width, .. }) if x < least => padding.left = margin.max(x + width),
        Some(Rectangle { x, width, .. }) if x + width > ui.size.width - least => {
            padding.right = margin.max(ui.size.width - x);
        }
        Some(Rectangle { x, width, .. }) => {
            start = start.width(x - margin);
            gap = space().width(width).into();
            end = end.align_right(Fill);
        }
    }
    row![start, gap, end].padding(padding).height(height).align_y(Center).into()
}

/// What a [`strip`] needs for one line of text, and to clear a cutout at the top.
pub fn strip_height(ui: &Ui) -> f32 {
    let notch = ui.insets(InsetTypes::DISPLAY_CUTOUT).top;
    (ui.theme.line_height(1.0) + ui.gap(0.5)).max(32.0).max(notch)
}

/// How far the bars, the keyboard and the cutout reach into the window.
pub fn safe_area(ui: &Ui) -> Padding {
    ui.insets(InsetTypes::SYSTEM_BARS | InsetTypes::IME | InsetTypes::DISPLAY_CUTOUT)
}

/// What they leave of the window.
pub fn safe_size(ui: &Ui) -> Size {
    let covered = safe_area(ui);
    Size::new(ui.size.width - covered.x(), ui.size.height - covered.y())
}
