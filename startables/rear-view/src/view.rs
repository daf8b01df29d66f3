//! The rear camera's picture.

use sysui_core::Binder;
use sysui_platform::Vehicle;
use sysui_resources::Image;
use sysui_toolkit::{
    Alignment, Element,
    Length::Fill,
    Size, Ui, ViewBinder,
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
        Some(frame) => {
            // All of it shows, because what was cut off could be what the car is about to hit.
            let (width, height) = frame.size();
            let whole = Size::new(width as f32, height as f32);
            let zoom = (ui.size.width / whole.width).min(ui.size.height / whole.height);
            ui.picture(&frame, whole * zoom, 0.0)
        }
        None => placeholder(ui, "video-off", &ui.text.text("rear-view-no-picture"), None),
    };
    card(picture, ui.theme.colors.background, 0.0).center(Fill).into()
}

fn warning(ui: &Ui) -> Element {
    let colors = ui.theme.colors;
    let content = row![
        ui.icon("triangle-alert", 24.0, colors.error),
        ui.message("rear-view-warning").lines(2).fitted()
    ]
    .spacing(ui.gap(1.5))
    .align_y(Alignment::Center);
    let pill = card(content, colors.background, TARGET).padding([ui.gap(1.5), ui.gap(3.0)]);
    container(pill).padding(ui.gap(2.0)).center_x(Fill).into()
}
