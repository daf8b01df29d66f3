//! The rear camera's picture.

use std::sync::Arc;

use shaku::Component;
use sysui_platform::Vehicle;

use super::{
    Alignment, Element,
    Length::Fill,
    Ui, View,
    kit::{TARGET, card, placeholder},
    slot,
    widget::{container, row, stack},
};

#[derive(Component)]
#[shaku(interface = View<slot::Overlay>)]
pub(crate) struct RearCamera {
    #[shaku(inject)]
    vehicle: Arc<dyn Vehicle>,
}

impl View<slot::Overlay> for RearCamera {
    fn view(&self, ui: &Ui) -> Element {
        let colors = ui.theme.colors;
        let picture = match ui.read(&self.vehicle.camera()) {
            Some(frame) => ui.picture(&frame, ui.size, 0.0),
            None => placeholder(ui, "video-off", &ui.text.text("rear-view-no-picture"), None),
        };
        let warning =
            row![ui.icon("triangle-alert", 24.0, colors.error), ui.message("rear-view-warning")];
        let warning = card(
            warning.spacing(ui.gap(1.5)).align_y(Alignment::Center),
            colors.background,
            TARGET,
        );
        let warning = container(warning.padding([0.0, ui.gap(3.0)]).center_y(TARGET))
            .padding(ui.gap(2.0))
            .center_x(Fill);
        ui.touchable(stack![card(picture, colors.background, 0.0).center(Fill), warning]).into()
    }
}
