//! The legal notice.

use std::sync::Arc;

use shaku::Component;
use sysui_settings::Settings;

use super::{
    Action, Element, Key,
    Length::Fill,
    Scroll, Ui, View,
    kit::{button, card, safe_area},
    slot,
    widget::{Column, column, container, row},
};
use crate::features::{NOTICE_ACCEPTED, NOTICE_VIEW};

#[derive(Component)]
#[shaku(interface = View<slot::Overlay>)]
pub(crate) struct Notice {
    #[shaku(inject)]
    settings: Arc<Settings>,
    #[shaku(inject)]
    overlay: Arc<dyn sysui_overlay::Overlay>,
    #[shaku(force_default)]
    scroll: Scroll,
}

impl View<slot::Overlay> for Notice {
    fn view(&self, ui: &Ui) -> Element {
        let (settings, overlay) = (self.settings.clone(), self.overlay.clone());
        let accept = Action::from(async move {
            // It goes even if the disk is full, and then comes again at the next boot.
            overlay.set_shown(NOTICE_VIEW, false);
            settings.put(&NOTICE_ACCEPTED, true).await
        });
        let text = ui.text.text("legal-text");
        let paragraphs = Column::with_children(
            text.split("\n\n").map(|it| ui.label(it.replace('\n', " ")).muted().lines(20).into()),
        );
        let title = row![
            ui.icon("shield-alert", 36.0, ui.theme.colors.accent),
            ui.message("legal-title").scale(1.8)
        ];
        let page = column![
            title.spacing(ui.gap(2.0)).align_y(super::Alignment::Center),
            ui.scroll(&self.scroll, paragraphs.spacing(ui.gap(2.0))),
            container(button(ui, &ui.text.text("legal-accept"), true).on_tap(accept.clone()))
                .align_right(Fill),
        ];
        let sheet = card(page.spacing(ui.gap(3.0)), ui.theme.colors.surface, ui.theme.radius)
            .padding(ui.gap(4.0))
            .max_width(760)
            .max_height(380);
        let screen = card(
            container(sheet).padding(ui.gap(2.0)).center(Fill),
            ui.theme.colors.background,
            0.0,
        )
        .padding(safe_area(ui));
        ui.touchable(screen).on_key(move |key| (key == Key::Enter).then(|| accept.clone())).into()
    }
}
