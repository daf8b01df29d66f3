//! The full-screen user switcher, and the buttons that open it.

use std::sync::Arc;

use shaku::Component;
use sysui_core::{Binder, Injector, StartError, SysUi};
use sysui_dialogs::{Answer, Dialog, Dialogs};
use sysui_falsing::{FalsingManager, Penalty};
use sysui_lock::DeviceLock;
use sysui_overlay::Overlay;
use sysui_settings::{User, Users};

use super::{
    Action, Alignment, Color, Element,
    Length::Fill,
    Scroll, Touchable, Ui, View, ViewBinder,
    kit::{card, icon_button, lit, screen},
    slot,
    widget::{Row, column, container},
};
use crate::features::USER_SWITCHER_VIEW;

const AVATAR: f32 = 112.0;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<Switcher>(USER_SWITCHER_VIEW);
    binder.view(slot::ShadeFooter, "users", opener);
    binder.view(slot::LockScreenShortcut, "users", opener);
}

fn opener(inject: &Injector<SysUi>) -> impl Fn(&Ui) -> Element + use<> {
    let (overlay, falsing) = (inject.get::<dyn Overlay>(), inject.get::<dyn FalsingManager>());
    move |ui| {
        let (overlay, falsing) = (overlay.clone(), falsing.clone());
        let open = async move {
            overlay.set_shown(USER_SWITCHER_VIEW, !falsing.is_false_tap(Penalty::Low))
        };
        icon_button(ui, "user-round", ui.theme.colors.surface).on_tap(open).into()
    }
}

#[derive(Component)]
#[shaku(interface = View<slot::Overlay>)]
struct Switcher {
    #[shaku(inject)]
    users: Arc<Users>,
    #[shaku(inject)]
    overlay: Arc<dyn Overlay>,
    #[shaku(inject)]
    lock: Arc<dyn DeviceLock>,
    #[shaku(inject)]
    dialogs: Arc<Dialogs>,
    #[shaku(inject)]
    falsing: Arc<dyn FalsingManager>,
    #[shaku(force_default)]
    scroll: Scroll,
}

impl View<slot::Overlay> for Switcher {
    fn view(&self, ui: &Ui) -> Element {
        let model = self.users.model(ui.changes());
        let is_taken = |name: &String| model.users.iter().any(|user| user.name == *name);
        let names = (model.users.len() + 1..)
            .map(|number| ui.text.format("users-new-name", [("number", number.into())]));
        let (users, lock, name) =
            (self.users.clone(), self.lock.clone(), names.take(100).find(|name| !is_taken(name)));
        let add = async move {
            lock.when_unlocked(async move { users.add(&name.unwrap_or_default()).await.map(drop) })
                .await
                .unwrap_or(Ok(()))
        };
        let plus = ui.icon("plus", 40.0, ui.theme.colors.text);
        let add = person(ui, plus, ui.theme.colors.surface, &ui.text.text("users-add")).on_tap(add);

        let everyone = model
            .users
            .iter()
            .map(|user| self.user(ui, user, user.id == model.current))
            .chain([add.into()]);
        let grid =
            Row::with_children(everyone).spacing(ui.gap(3.0)).wrap().align_x(Alignment::Center);
        let content = column![grid, ui.message("users-hint").muted().lines(2).centered()]
            .spacing(ui.gap(4.0))
            .align_x(Alignment::Center);
        let content = container(content).padding([ui.size.height / 8.0, 0.0]).center_x(Fill);
        let overlay = self.overlay.clone();
        let close = async move { overlay.set_shown(USER_SWITCHER_VIEW, false) };
        screen(
            ui,
            &ui.text.text("users-title"),
            close,
            Vec::new(),
            ui.scroll(&self.scroll, content),
        )
    }
}

impl Switcher {
    fn user(&self, ui: &Ui, User { id, name, .. }: &User, is_current: bool) -> Element {
        let (colors, id) = (ui.theme.colors, *id);
        let (fill, ink) = lit(ui, is_current, colors.raised);
        let initial: String = name.chars().take(1).flat_map(char::to_uppercase).collect();

        let (users, overlay, falsing) =
            (self.users.clone(), self.overlay.clone(), self.falsing.clone());
        let switch = async move {
            if !falsing.is_false_tap(Penalty::Moderate) {
                users.switch(id).await?;
                overlay.set_shown(USER_SWITCHER_VIEW, false);
            }
            Ok::<_, StartError>(())
        };
        let title = ui.text.format("users-remove-title", [("name", name.as_str().into())]);
        let question =
            Dialog::new(title, ui.text.text("users-remove-message"), ui.text.text("users-remove"))
                .decline(ui.text.text("cancel"));
        let (users, dialogs, lock) = (self.users.clone(), self.dialogs.clone(), self.lock.clone());
        let remove = async move {
            if let Answer::Confirmed(_) = dialogs.ask(question).await {
                users.remove(id).await
            } else {
                Ok(())
            }
        };
        let remove = match is_current || self.users.current().0 != 0 {
            true => Action::none(),
            false => {
                Action::from(async move { lock.when_unlocked(remove).await.unwrap_or(Ok(())) })
            }
        };
        person(ui, ui.label(initial).scale(3.0).color(ink).into(), fill, name)
            .on_tap(switch)
            .on_long_press(remove)
            .into()
    }
}

fn person(ui: &Ui, face: Element, fill: Color, name: &str) -> Touchable {
    let content = column![card(face, fill, AVATAR).center(AVATAR), ui.label(name).scale(1.1)];
    ui.touchable(
        content
            .spacing(ui.gap(1.5))
            .padding(ui.gap(1.0))
            .width(AVATAR + ui.gap(4.0))
            .align_x(Alignment::Center),
    )
    .highlight(ui.theme.colors.text, ui.theme.radius)
}
