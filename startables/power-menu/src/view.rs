//! The menu, and the button under Quick Settings that opens it.

use std::sync::Arc;

use sysui_core::{Binder, Injector, SysUi};
use sysui_overlay::OverlayViewController;
use sysui_toolkit::{
    Action,
    Alignment::Center,
    Color, Element, Key,
    Length::Fill,
    Ui, View, ViewBinder,
    kit::{card, icon_button, safe_area},
    slot,
    widget::{Column, Row, column, container},
};

use crate::{Choice, MENU_VIEW, PowerMenu};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.view(slot::Overlay, MENU_VIEW, |inject| {
        let menu = inject.get();
        move |ui| view(ui, &menu)
    });
    binder.view(slot::ShadeFooter, MENU_VIEW, open_button);
    binder.yield_together::<dyn View<slot::ShadeFooter>, dyn OverlayViewController>();
}

fn open_button(inject: &Injector<SysUi>) -> impl Fn(&Ui) -> Element + use<> {
    let menu = inject.get::<PowerMenu>();
    move |ui| {
        let menu = menu.clone();
        icon_button(ui, "power", ui.theme.colors.surface)
            .label(ui.text.text("power-menu"))
            .on_tap(async move { menu.set_shown(true) })
            .into()
    }
}

fn view(ui: &Ui, menu: &Arc<PowerMenu>) -> Element {
    let choices = menu.choices(ui.changes());
    let columns = if ui.size.width > 1.5 * ui.size.height { 4 } else { 2 };
    let row = |choices: &[Choice]| {
        Row::with_children(choices.iter().map(|choice| button(ui, menu, *choice))).into()
    };
    let buttons = Column::with_children(choices.chunks(columns).map(row)).align_x(Center);
    let sheet = card(buttons, ui.theme.colors.surface, ui.theme.radius).padding(ui.gap(1.0));
    // A tap on the sheet is not one beside it.
    let sheet = ui.touchable(sheet).backdrop().on_tap(Action::none());
    let menu = menu.clone();
    let close = Action::from(async move { menu.set_shown(false) });
    ui.touchable(
        card(sheet, Color::BLACK.scale_alpha(0.6), 0.0).padding(safe_area(ui)).center(Fill),
    )
    .backdrop()
    .on_tap(close.clone())
    .on_press_of(Key::Escape, close)
    .into()
}

fn button(ui: &Ui, menu: &Arc<PowerMenu>, choice: Choice) -> Element {
    let (icon, name) = match choice {
        Choice::Off | Choice::Sleep => ("power", "power-off"),
        Choice::Restart => ("rotate-ccw", "power-restart"),
        Choice::Lock => ("lock", "power-lock"),
        Choice::Screenshot => ("scan", "power-screenshot"),
    };
    let colors = ui.theme.colors;
    let side = 1.4 * ui.theme.target;
    let disc = card(ui.icon(icon, side / 2.4, colors.text), colors.raised, side).center(side);
    let face = column![disc, ui.message(name).lines(2).centered().fitted()]
        .spacing(ui.gap(1.0))
        .align_x(Center);
    let menu = menu.clone();
    ui.touchable(container(face).padding(ui.gap(1.0)).center_x((side + 70.0).round()))
        .highlight(colors.text, ui.theme.radius)
        .label(ui.text.text(name))
        .on_tap(async move { menu.choose(choice).await })
        .into()
}
