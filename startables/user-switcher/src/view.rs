//! The full-screen user switcher, and the buttons that open it.

use std::sync::Arc;

use shaku::Component;
use sysui_core::{Binder, Injector, SysUi};
use sysui_settings::User;
use sysui_toolkit::{
    Alignment, Color, Element,
    Length::Fill,
    Scroll, Touchable, Ui, View, ViewBinder,
    kit::{card, icon_button, lit, screen},
    slot,
    widget::{Row, column, container},
};

use crate::{SWITCHER_VIEW, Switcher};

const AVATAR: f32 = 112.0;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<SwitcherView>(SWITCHER_VIEW);
    binder.view(slot::ShadeFooter, "users", open_button);
    binder.view(slot::LockScreenShortcut, "users", open_button);
}

fn open_button(inject: &Injector<SysUi>) -> impl Fn(&Ui) -> Element + use<> {
    let switcher = inject.get::<Switcher>();
    move |ui| {
        let switcher = switcher.clone();
        let open = async move { switcher.set_shown(true) };
        icon_button(ui, "user-round", ui.theme.colors.surface)
            .label(ui.text.text("users-title"))
            .on_tap(open)
            .into()
    }
}

#[derive(Component)]
#[shaku(interface = View<slot::Overlay>)]
struct SwitcherView {
    #[shaku(inject)]
    switcher: Arc<Switcher>,
    #[shaku(force_default)]
    scroll: Scroll,
}

impl View<slot::Overlay> for SwitcherView {
    fn view(&self, ui: &Ui) -> Element {
        let content =
            column![self.everyone(ui), ui.message("users-hint").muted().lines(4).centered()]
                .spacing(ui.gap(4.0))
                .align_x(Alignment::Center);
        let content = container(content)
            .padding([(ui.size.height - 400.0).clamp(0.0, ui.size.height / 2.0) / 4.0, 0.0])
            .center_x(Fill);
        let switcher = self.switcher.clone();
        let close = async move { switcher.set_shown(false) };
        screen(
            ui,
            &ui.text.text("users-title"),
            close,
            Vec::new(),
            ui.scroll(&self.scroll, content),
        )
    }
}

impl SwitcherView {
    fn everyone(&self, ui: &Ui) -> Element {
        let model = self.switcher.model(ui.changes());
        let users = model.users.iter().map(|user| self.user(ui, user, user.id == model.current));
        Row::with_children(users)
            .push(self.add_button(ui))
            .spacing(ui.gap(3.0))
            .wrap()
            .align_x(Alignment::Center)
            .into()
    }

    fn user(&self, ui: &Ui, user: &User, is_current: bool) -> Element {
        let (fill, ink) = lit(ui, is_current, ui.theme.colors.raised);
        let initial: String = user.name.chars().take(1).flat_map(char::to_uppercase).collect();
        let tapped = user.clone();
        let switcher = self.switcher.clone();
        let switch = async move { switcher.switch(tapped).await };
        let switcher = self.switcher.clone();
        let held = user.clone();
        person(ui, ui.unlisted(ui.label(initial).scale(3.0).color(ink).fitted()), fill, &user.name)
            .on_tap(switch)
            .on_long_press(async move { switcher.remove(held).await })
            .into()
    }

    fn add_button(&self, ui: &Ui) -> Touchable {
        let plus = ui.icon("plus", 40.0, ui.theme.colors.text);
        let switcher = self.switcher.clone();
        person(ui, plus, ui.theme.colors.surface, &ui.text.text("users-add"))
            .on_tap(async move { switcher.add().await })
    }
}

fn person(ui: &Ui, face: Element, fill: Color, name: &str) -> Touchable {
    let content = column![
        card(face, fill, AVATAR).center(AVATAR),
        ui.label(name).scale(1.1).lines(2).centered().fitted()
    ]
    .spacing(ui.gap(1.5))
    .padding(ui.gap(1.0))
    .width(AVATAR + ui.gap(4.0))
    .align_x(Alignment::Center);
    ui.touchable(content).highlight(ui.theme.colors.text, ui.theme.radius)
}
