//! The screen, and the button that opens it.

use std::sync::Arc;

use shaku::Component;
use sysui_core::{Binder, Injector, SysUi};
use sysui_overlay::OverlayViewController;
use sysui_preferences::PreferenceKind;
use sysui_toolkit::{
    Action, Element, Scroll, Ui, View, ViewBinder,
    kit::{ListRow, icon_button, page, placeholder},
    slot,
};

use crate::{
    SETTINGS_VIEW, SettingsScreen,
    model::{Choice, Place, Row},
};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<SettingsView>(SETTINGS_VIEW);
    binder.view(slot::ShadeFooter, SETTINGS_VIEW, open_button);
    binder.yield_together::<dyn View<slot::ShadeFooter>, dyn OverlayViewController>();
}

fn open_button(inject: &Injector<SysUi>) -> impl Fn(&Ui) -> Element + use<> {
    let screen = inject.get::<SettingsScreen>();
    move |ui| {
        let screen = screen.clone();
        icon_button(ui, "settings", ui.theme.colors.surface)
            .label(ui.text.text("settings-title"))
            .disabled(ui.is_driving)
            .on_tap(async move { screen.open().await })
            .into()
    }
}

#[derive(Component)]
#[shaku(interface = View<slot::Overlay>)]
struct SettingsView {
    #[shaku(inject)]
    screen: Arc<SettingsScreen>,
    #[shaku(force_default)]
    rows_scroll: Scroll,
    #[shaku(force_default)]
    choices_scroll: Scroll,
}

impl View<slot::Overlay> for SettingsView {
    fn view(&self, ui: &Ui) -> Element {
        let rows = self.screen.rows(ui.changes());
        let place = self.screen.place(ui.changes());
        let open = rows.iter().find(|row| Some(&row.name) == place.row.as_ref());
        let content = match open {
            _ if ui.is_driving => placeholder(ui, "car", &ui.text.text("not-while-driving"), None),
            None => ListRow::list(ui, &self.rows_scroll, rows.len(), |at| self.row(ui, &rows[at])),
            Some(row) => {
                let choices = row.choices(place.group.as_deref());
                let line = |at| self.choice(ui, row, &choices[at]);
                ListRow::list(ui, &self.choices_scroll, choices.len(), line)
            }
        };
        let title = place.group.clone().or_else(|| Some(open?.model.title.clone()));
        let title = title.unwrap_or_else(|| ui.text.text("settings-title"));
        let settings = self.screen.clone();
        page(ui, &title, async move { settings.back() }, content)
    }
}

impl SettingsView {
    fn row(&self, ui: &Ui, row: &Row) -> Element {
        let face = ListRow::new(row.model.icon.clone(), &row.model.title).detail(row.summary());
        match row.model.kind {
            PreferenceKind::Switch(is_on) => {
                face.switch(ui, is_on).on_tap(self.set(row, if is_on { "0" } else { "1" }))
            }
            PreferenceKind::Choice { .. } => face.view(ui).on_tap(self.open(row, None)),
            _ => face.view(ui).on_tap(self.set(row, "")),
        }
        .into()
    }

    fn choice(&self, ui: &Ui, row: &Row, choice: &Choice) -> Element {
        let (icon, action) = match &choice.value {
            Some(value) => (if choice.is_current { "check" } else { "dot" }, self.set(row, value)),
            None => ("chevron-right", self.open(row, Some(choice.label.clone()))),
        };
        let line = ListRow::new(icon, &choice.label).lit(choice.is_current).view(ui).on_tap(action);
        if choice.value.is_some() { line.switch(choice.is_current) } else { line }.into()
    }

    fn open(&self, row: &Row, group: Option<String>) -> Action {
        let place = Place { row: Some(row.name.clone()), group };
        let screen = self.screen.clone();
        let scroll = self.choices_scroll.clone();
        Action::from(async move {
            scroll.reset();
            screen.go_to(place);
        })
    }

    fn set(&self, row: &Row, value: &str) -> Action {
        let screen = self.screen.clone();
        let name = row.name.clone();
        let value = value.to_owned();
        Action::from(async move { screen.set(&name, value) })
    }
}
