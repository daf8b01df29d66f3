//! A question that is answered on a PIN pad, in room of any shape.

use super::{Secret, centered_scroll, keypad::PAD};
use crate::{
    Action,
    Alignment::Center,
    Element, Scroll, Size, Ui,
    widget::{column, container, row},
};

/// What a heading and a row of buttons usually take.
const BESIDE_THE_PAD: f32 = 280.0;

/// The pad is always whole. The heading gives way to it, and scrolls at the last.
pub struct PinPage {
    /// What it may fill.
    pub room: Size,
    /// The size of the keys where there is room.
    pub largest_key: f32,
    /// Between the heading, the pad and the buttons.
    pub gap: f32,
    /// The action of Enter.
    pub submit: Action,
}

impl PinPage {
    /// `heading` is asked for a roomy form, and for a tight one.
    pub fn view(
        &self,
        ui: &Ui,
        secret: &Secret,
        scroll: &Scroll,
        heading: impl Fn(bool) -> Element,
        buttons: impl Fn() -> Element,
    ) -> Element {
        let key_size =
            |height: f32| (height / PAD.height).min(self.largest_key).max(ui.theme.target).floor();
        let pad = |height| secret.digit_pad(ui, key_size(height), &self.submit);
        let width_beside = self.room.width - PAD.width * key_size(self.room.height) - ui.gap(3.0);
        let gap = |is_roomy| if is_roomy { self.gap } else { ui.gap(1.0) };
        let scrolling = || centered_scroll(ui, scroll, heading(false));
        if self.room.width > self.room.height && width_beside >= 10.0 * ui.theme.text_size {
            let side = |heading, is_roomy| {
                column![heading, buttons()].spacing(gap(is_roomy)).align_x(Center).into()
            };
            let side = ui.first_low_enough([
                side(heading(true), true),
                side(heading(false), false),
                side(scrolling(), false),
            ]);
            let side = container(side).max_width(width_beside.min(20.0 * ui.theme.text_size));
            return row![side, pad(self.room.height)].spacing(ui.gap(3.0)).align_y(Center).into();
        }
        let page = |heading, is_roomy| -> Element {
            let pad = pad(self.room.height - BESIDE_THE_PAD);
            column![heading, pad, buttons()].spacing(gap(is_roomy)).align_x(Center).into()
        };
        let has_room_to_scroll = self.room.height >= 7.0 * ui.theme.target;
        let last = if has_room_to_scroll {
            page(scrolling(), false)
        } else {
            centered_scroll(ui, scroll, page(heading(false), false))
        };
        ui.first_low_enough([page(heading(true), true), page(heading(false), false), last])
    }
}
