//! The legal notice.

use std::sync::Arc;

use shaku::Component;
use sysui_core::Binder;
use sysui_toolkit::{
    Action, Alignment, Element, Key,
    Length::Fill,
    Scroll, Ui, View,
    kit::{button, card, safe_area},
    slot,
    widget::{Column, column, container, row},
};

use crate::{Acceptance, NOTICE_VIEW};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<Notice>(NOTICE_VIEW);
}

#[derive(Component)]
#[shaku(interface = View<slot::Overlay>)]
struct Notice {
    #[shaku(inject)]
    acceptance: Arc<Acceptance>,
    #[shaku(force_default)]
    scroll: Scroll,
}

impl View<slot::Overlay> for Notice {
    fn view(&self, ui: &Ui) -> Element {
        let colors = ui.theme.colors;
        let acceptance = self.acceptance.clone();
        let accept = Action::from(async move { acceptance.accept().await });
        let button = button(ui, &ui.text.text("legal-accept"), true).on_tap(accept.clone());
        let page = column![
            title(ui),
            ui.scroll(&self.scroll, paragraphs(ui)),
            container(button).align_right(Fill)
        ];
        let gap = ui.gap(if ui.size.height < 520.0 { 1.5 } else { 3.0 });
        let sheet = card(page.spacing(gap), colors.surface, ui.theme.radius)
            .padding(gap + ui.gap(1.0))
            .max_width(42.0 * ui.theme.text_size)
            .max_height(19.0 * ui.theme.text_size + ui.theme.target);
        let centred = container(sheet).padding(ui.gap(2.0)).center(Fill);
        let screen = card(centred, colors.background, 0.0).padding(safe_area(ui));
        ui.touchable(screen).on_press_of(Key::Enter, accept).into()
    }
}

fn title(ui: &Ui) -> Element {
    row![
        ui.icon("shield-alert", 36.0, ui.theme.colors.accent),
        ui.message("legal-title").scale(1.8).fitted()
    ]
    .spacing(ui.gap(2.0))
    .align_y(Alignment::Center)
    .into()
}

fn paragraphs(ui: &Ui) -> Element {
    let text = ui.text.text("legal-text");
    let paragraph = |lines: &str| ui.label(lines.replace('\n', " ")).own().muted().lines(20).into();
    Column::with_children(text.split("\n\n").map(paragraph)).spacing(ui.gap(2.0)).into()
}
