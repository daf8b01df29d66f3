//! What stands in for an app and a keyboard where there is no compositor to run real ones.

use std::sync::Arc;

use shaku::Component;
use sysui_core::{Binder, Changes};
use sysui_platform::{Launcher, TaskRequest, Tasks};
use sysui_window_manager::{Foreground, InsetTypes, KEYBOARD_WINDOW, WindowParams, WindowType};

use sysui_toolkit::{
    Element,
    Length::Fill,
    Outputs, Touchable, Ui, Window,
    kit::{TARGET, button, card, placeholder, safe_area},
    widget::{Column, Row, column, container},
};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<App>("app");
    binder.contribute::<Keyboard>(KEYBOARD_WINDOW);
}

#[derive(Component)]
#[shaku(interface = Window)]
struct App {
    #[shaku(inject)]
    launcher: Arc<dyn Launcher>,
    #[shaku(inject)]
    foreground: Arc<Foreground>,
    #[shaku(inject)]
    tasks: Arc<dyn Tasks>,
}

impl App {
    fn message(&self, ui: &Ui) -> String {
        let launched = ui.read(&self.launcher.state()).filter(|command| !command.is_empty());
        let title = self.foreground.app(ui.changes()).map(|app| app.title);
        match title.or(launched.map(|command| command.join(" "))) {
            Some(title) => ui.text.format("app-launched", [("command", title.as_str().into())]),
            None => ui.text.text("app-hint"),
        }
    }

    fn fullscreen_switch(&self, ui: &Ui) -> Option<Touchable> {
        let app = self.foreground.app(ui.changes())?;
        let tasks = self.tasks.clone();
        let request = TaskRequest::SetFullscreen(app.id, !app.is_fullscreen);
        let switch = button(ui, &ui.text.text("app-fullscreen"), true).switch(app.is_fullscreen);
        Some(switch.on_tap(async move { tasks.request(request) }))
    }
}

impl Window for App {
    fn params(&self, name: &str, _: &Changes) -> Option<WindowParams> {
        Some(WindowParams::new(name, WindowType::APPLICATION).placeholder())
    }

    fn view(&self, ui: &Ui) -> Element {
        let colors = ui.theme.colors;
        let notice = placeholder(ui, "app-window", &self.message(ui), self.fullscreen_switch(ui));
        let field = card(ui.message("app-field").muted().lines(2).fitted(), colors.surface, TARGET)
            .padding([0.0, ui.gap(2.5)])
            .width(Fill)
            .center_y(TARGET);
        let content = column![notice, field].padding(ui.gap(2.0));
        card(content, colors.raised, 0.0).padding(safe_area(ui)).into()
    }

    fn outputs(&self) -> Outputs {
        Outputs::StandIn
    }
}

#[derive(Component)]
#[shaku(interface = Window)]
struct Keyboard;

impl Window for Keyboard {
    fn params(&self, _: &str, _: &Changes) -> Option<WindowParams> {
        None
    }

    fn view(&self, ui: &Ui) -> Element {
        let key = |letter: char| {
            let cap = card(ui.label(letter.to_string()), ui.theme.colors.raised, 8.0).center(Fill);
            container(cap).padding(2).into()
        };
        let row = |letters: &str| Row::with_children(letters.chars().map(key)).into();
        let rows = ["1234567890", "qwertyuiop", "asdfghjkl", "zxcvbnm", " "].map(row);
        let keys = container(ui.unlisted(Column::with_children(rows)))
            .padding([0.0, ui.gap(0.5)])
            .center(Fill);
        card(keys, ui.theme.colors.surface, 0.0)
            .padding(ui.insets(InsetTypes::NAVIGATION_BARS))
            .into()
    }

    fn outputs(&self) -> Outputs {
        Outputs::StandIn
    }
}
