//! The search: a field, what it finds, and keys to type with.

use std::sync::Arc;

use sysui_apps::{App, AppIcons};
use sysui_core::{Injector, SysUi};
use sysui_toolkit::{
    Action,
    Alignment::Center,
    Color, Element, Key,
    Length::Fill,
    Scroll, Size, Ui,
    kit::{Keyboard, TextField, card, icon_button, nothing, placeholder, safe_size},
    widget::{column, container, row},
};
use sysui_window_manager::InsetTypes;

use crate::{Apps, AppsModel, model::Searching};

#[derive(Clone)]
pub(super) struct Search {
    apps: Arc<dyn Apps>,
    icons: Arc<AppIcons>,
    searching: Arc<Searching>,
    field: TextField,
    keyboard: Keyboard,
    scroll: Scroll,
}

impl Search {
    pub fn new(inject: &Injector<SysUi>) -> Self {
        let keyboard = Keyboard::default();
        Self {
            apps: inject.get(),
            icons: inject.get(),
            searching: inject.get(),
            field: TextField::new(&keyboard),
            keyboard,
            scroll: Scroll::default(),
        }
    }

    /// Nobody types while driving.
    pub fn is_open(&self, ui: &Ui) -> bool {
        self.searching.get(ui.changes()) && !ui.is_driving
    }

    /// The button above the grid.
    pub fn opener(&self, ui: &Ui, model: &AppsModel) -> Element {
        if model.apps.is_empty() || ui.is_driving {
            return nothing();
        }
        let colors = ui.theme.colors;
        let icon = ui.icon("search", ui.theme.icon_size(), colors.muted);
        let face =
            row![icon, ui.message("home-search").muted()].spacing(ui.gap(1.5)).align_y(Center);
        let face = card(face, colors.surface, ui.theme.target).padding([0.0, ui.gap(2.0)]);
        let button = ui
            .touchable(face.width(Fill).center_y(ui.theme.target))
            .highlight(colors.text, ui.theme.target)
            .label(ui.text.text("home-search"))
            .on_tap(self.open(String::new()));
        container(button).padding([0.0, ui.gap(1.0)]).into()
    }

    /// Has a letter from a real keyboard begin a search.
    pub fn open_on_typing(&self, ui: &Ui, page: impl Into<Element>) -> Element {
        let search = self.clone();
        let may_type = !ui.is_driving;
        let on_key = move |key| match key {
            Key::Character(letter) if letter != ' ' && may_type => Some(search.open(letter.into())),
            _ => None,
        };
        ui.touchable(page).on_key(on_key).into()
    }

    pub fn view(&self, ui: &Ui, model: &AppsModel, width: f32) -> Element {
        let found = model.search(&self.field.text());
        let submit = found.first().map_or_else(Action::none, |best| self.launch(best));
        let searching = self.searching.clone();
        let close = Action::from(async move { searching.set(false) });
        let back = icon_button(ui, "arrow-left", Color::TRANSPARENT)
            .label(ui.text.text("home-close-search"))
            .on_tap(close.clone());
        let field =
            ui.focus_area(self.field.view(ui, &ui.text.text("home-search"), submit.clone()));
        let has_other_keys = ui.insets(InsetTypes::IME).bottom > 0.0;
        // The keys leave room for the field and one result.
        let room = Size::new(width, safe_size(ui).height - 2.0 * ui.theme.target - ui.gap(3.5));
        let keys = if has_other_keys { nothing() } else { self.keyboard.view(ui, room, submit) };
        let results = container(self.results(ui, &found)).height(Fill);
        let page =
            column![row![back, field].spacing(ui.gap(0.5)), results, keys].spacing(ui.gap(0.5));
        ui.touchable(page).on_press_of(Key::Escape, close).into()
    }

    fn results(&self, ui: &Ui, found: &[&App]) -> Element {
        if found.is_empty() {
            return placeholder(ui, "search-x", &ui.text.text("home-no-match"), None);
        }
        let height = ui.theme.target + 4.0;
        let result = |at: usize| {
            let app = found[at];
            let icon = self.icons.view(ui, Some(app), height - 12.0);
            let face = row![icon, ui.label(&app.name)].spacing(ui.gap(2.0)).align_y(Center);
            ui.touchable(container(face).padding([0.0, ui.gap(1.0)]).width(Fill).center_y(height))
                .highlight(ui.theme.colors.text, 12.0)
                .label(&app.name)
                .on_tap(self.launch(app))
                .into()
        };
        ui.list(&self.scroll, found.len(), height, result)
    }

    fn open(&self, text: String) -> Action {
        let search = self.clone();
        Action::from(async move {
            search.field.set_text(&text);
            search.scroll.reset();
            search.searching.set(true);
        })
    }

    fn launch(&self, app: &App) -> Action {
        let apps = self.apps.clone();
        let id = app.id.clone();
        Action::from(async move { apps.launch(&id).await.map(drop) })
    }
}
