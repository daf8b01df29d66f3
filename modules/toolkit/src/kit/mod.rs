//! The pieces that the shell's screens are made of.

mod buttons;
mod floating;
mod keyboard;
mod keypad;
mod latest;
mod pager;
mod pin_page;
mod ring;
mod rows;
mod screens;
mod slider;
mod swipe_away;
mod text_field;
mod typing;

pub use buttons::{button, grip, icon_button, lit, navigation_button};
pub use floating::{floating_sheet, floating_window};
pub use keyboard::Keyboard;
pub use keypad::Secret;
pub use latest::LatestValue;
pub use pager::Pager;
pub use pin_page::PinPage;
pub use ring::ring;
pub use rows::ListRow;
pub use screens::{
    centered_scroll, page, placeholder, safe_area, safe_size, screen, strip, strip_height,
    title_bar,
};
pub use slider::{slider, stepped_slider};
pub use swipe_away::SwipeAway;
pub use text_field::TextField;

use crate::{
    Action, Border, Color, Element,
    widget::{Container, container, space},
};

/// The least size of anything that is to be touched, on a phone. [`Theme::target`](crate::Theme::target)
/// has it for the device at hand.
pub const TARGET: f32 = 48.0;

/// Content on a background with rounded corners.
pub fn card(content: impl Into<Element>, color: Color, radius: f32) -> Container<'static, Action> {
    container(content)
        .style(move |_| container::Style::from(color).border(Border::default().rounded(radius)))
}

/// An element that takes no room, and leaves no gap in a row or a column.
pub fn nothing() -> Element {
    space().width(0).height(0).into()
}
