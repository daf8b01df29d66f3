//! The rear camera's picture.

use sysui_core::Binder;
use sysui_platform::Vehicle;
use sysui_resources::Image;
use sysui_toolkit::{
    Alignment, Element,
    Length::Fill,
    Ui, ViewBinder,
    kit::{TARGET, card, placeholder},
    slot,
    widget::{container, row, stack},
};

use crate::REAR_VIEW;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.view(slot::Overlay, REAR_VIEW, |inject| {
        let vehicle = inject.get::<dyn Vehicle>();
        move |ui| ui.touchable(stack![picture(ui, ui.read(&vehicle.camera())), warning(ui)]).into()
    });
}

fn picture(ui: &Ui, frame: Option<Image>) -> Element {
    let picture = match frame {
        Some(frame) => ui.picture(&frame, ui.size, 0.0),
        None => placeholder(ui, "video-off", &ui.text.text("rear-view-no-picture"), None),
    };
    card(picture, ui.theme.colors.background, 0.0).center(Fill).into()
}

fn warning(ui: &Ui) -> Element {
    let colors = ui.theme.colors;
    let content =
        row![ui.icon("triangle-alert", 24.0, colors.error), ui.message("rear-view-warning")]
            .spacing(ui.gap(1.5))
            .align_y(Alignment::Center);
    let pill =
        card(content, colors.background, TARGET).padding([0.0, ui.gap(3.0)]).center_y(TARGET);
    container(pill).padding(ui.gap(2.0)).center_x(Fill).into()
}
