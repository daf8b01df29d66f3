//! The screen: a card for each window.

use std::sync::{
    Arc,
    atomic::{AtomicU64, Ordering::Relaxed},
};

use shaku::Component;
use sysui_apps::AppIcons;
use sysui_core::Binder;
use sysui_toolkit::{
    Action,
    Alignment::Center,
    Color, Directions, Drag, Element,
    Length::Fill,
    Scroll, Ui, View,
    kit::{SwipeAway, card, icon_button, page, placeholder},
    slot,
    widget::{column, container, row},
};

use crate::{RECENTS_VIEW, controller::Recents, model::RecentWindow};

/// On a wider screen, the cards keep to this many targets in the middle.
const WIDEST: f32 = 13.0;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<RecentsView>(RECENTS_VIEW);
}

#[derive(Component)]
#[shaku(interface = View<slot::Overlay>)]
struct RecentsView {
    #[shaku(inject)]
    recents: Arc<Recents>,
    #[shaku(inject)]
    icons: Arc<AppIcons>,
    #[shaku(force_default)]
    scroll: Scroll,
    #[shaku(force_default)]
    swipe: SwipeAway,
    /// The window that was on top in the last frame.
    #[shaku(force_default)]
    top: AtomicU64,
}

impl View<slot::Overlay> for RecentsView {
    fn view(&self, ui: &Ui) -> Element {
        let windows = ui.read(&self.recents.model()).windows;
        let top = windows.first().map_or(0, |window| window.id);
        if self.top.swap(top, Relaxed) != top {
            self.scroll.reset();
        }
        let content = if windows.is_empty() {
            placeholder(ui, "copy", &ui.text.text("recents-empty"), None)
        } else {
            let height = card_height(ui) + ui.gap(1.0);
            ui.list(&self.scroll, windows.len(), height, |at| self.card(ui, &windows[at]))
        };
        let recents = self.recents.clone();
        let close = async move { recents.set_shown(false) };
        page(ui, &ui.text.text("recents-title"), close, content)
    }
}

fn card_height(ui: &Ui) -> f32 {
    (2.0 * ui.theme.line_height(1.0)).max(ui.theme.target).ceil() + ui.gap(3.0)
}

impl RecentsView {
    fn card(&self, ui: &Ui, window: &RecentWindow) -> Element {
        let colors = ui.theme.colors;
        let id = window.id;
        let name = name_of(window);
        let title = Some(window.title.as_str()).filter(|title| !title.is_empty() && *title != name);
        let words = column![ui.label(name).strong()]
            .extend(title.map(|title| ui.label(title).scale(0.93).muted().into()));
        let close = icon_button(ui, "x", Color::TRANSPARENT)
            .label(ui.text.format("recents-close", [("name", name.into())]))
            .on_tap(close(&self.recents, id));
        let icon = self.icons.view(ui, window.app.as_ref(), ui.theme.target);
        let face = row![icon, words.width(Fill), close].spacing(ui.gap(1.5)).align_y(Center);
        let radius = ui.theme.radius.min(24.0);
        let face = card(face, colors.surface, radius)
            .padding([0.0, ui.gap(1.5)])
            .center_y(card_height(ui));

        let recents = self.recents.clone();
        let card = ui
            .touchable(self.swipe.moved(ui, id, face.into()))
            .highlight(colors.text, radius)
            .label(title.map_or(name.to_owned(), |title| format!("{name}, {title}")))
            .on_tap(async move { recents.activate(id).await })
            .on_drag(Directions::HORIZONTAL, self.close_on_swipe(id));
        container(container(card).max_width(WIDEST * ui.theme.target)).center_x(Fill).into()
    }

    fn close_on_swipe(&self, id: u64) -> impl Fn(Drag) -> Action + use<> {
        let swipe = self.swipe.clone();
        let recents = self.recents.clone();
        move |drag| if swipe.follow(id, drag) { close(&recents, id) } else { Action::none() }
    }
}

fn close(recents: &Arc<Recents>, id: u64) -> Action {
    let recents = recents.clone();
    Action::from(async move { recents.close(id).await })
}

/// The app's name, or the best that there is without one.
fn name_of(window: &RecentWindow) -> &str {
    let names = window.app.iter().map(|app| &app.name).chain([&window.app_id, &window.title]);
    names.map(String::as_str).find(|name| !name.trim().is_empty()).unwrap_or("?")
}
