//! What the small windows that float over apps have in common.

use sysui_window_manager::{Gravity, InsetTypes, Placement, Sides, WindowParams, WindowType};

use crate::{Border, Color, Element, Ui, widget::container};

/// Between the window's edge and its sheet.
const MARGIN: u16 = 8;

/// A window for a sheet of this size. It keeps clear of the bars, and leaves the keys to the app.
pub fn floating_window(
    name: &str,
    kind: WindowType,
    (width, height): (i32, i32),
    gravity: Gravity,
) -> WindowParams {
    let [width, height] = [width, height].map(|side| side + 2 * i32::from(MARGIN));
    let clear_of = InsetTypes::SYSTEM_BARS | InsetTypes::IME | InsetTypes::DISPLAY_CUTOUT;
    WindowParams::new(name, kind)
        .system()
        .placement(Placement::Floating { width, height, gravity })
        .fit(clear_of, Sides::all(), false)
        .focusable(false)
}

/// Content on a card with an outline, which sets it off from an app of any colour.
pub fn floating_sheet(ui: &Ui, content: impl Into<Element>, color: Color) -> Element {
    let border =
        Border::default().rounded(ui.theme.radius).color(ui.theme.colors.raised).width(1.5);
    let sheet = container(content).style(move |_| container::Style::from(color).border(border));
    container(sheet).padding(MARGIN).into()
}
