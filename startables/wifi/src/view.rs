//! The screen: the switches, and a row for each network.

use std::sync::Arc;

use shaku::Component;
use sysui_core::Binder;
use sysui_resources::Icon;
use sysui_toolkit::{
    Action, Color, Element, Scroll, Ui, View,
    kit::{ListRow, icon_button, page},
    slot,
    widget::container,
};

use crate::{
    Networks, WIFI_VIEW,
    controller::Change,
    model::{Network, WifiModel},
};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<WifiView>(WIFI_VIEW);
}

#[derive(Component)]
#[shaku(interface = View<slot::Overlay>)]
struct WifiView {
    #[shaku(inject)]
    networks: Arc<Networks>,
    #[shaku(force_default)]
    scroll: Scroll,
}

enum Line<'a> {
    Radio(bool),
    MobileData(bool),
    Network(&'a Network),
    Note(&'static str),
    Hidden,
}

fn lines(model: &WifiModel) -> Vec<Line<'_>> {
    let mut lines = Vec::from_iter(model.mobile_data.map(Line::MobileData));
    lines.extend(model.enabled.map(Line::Radio));
    lines.extend(model.networks.iter().map(Line::Network));
    match model.enabled {
        Some(true) if model.networks.is_empty() => {
            lines.extend([Line::Note("wifi-none"), Line::Hidden])
        }
        Some(true) => lines.push(Line::Hidden),
        Some(false) => lines.push(Line::Note("wifi-off")),
        None => lines.push(Line::Note("wifi-absent")),
    }
    lines
}

impl View<slot::Overlay> for WifiView {
    fn view(&self, ui: &Ui) -> Element {
        let model = ui.read(&self.networks.model());
        let lines = lines(&model);
        let list =
            ListRow::list(ui, &self.scroll, lines.len(), |at| self.line(ui, &model, &lines[at]));
        page(ui, &ui.text.text("wifi-title"), self.act(Networks::close), list)
    }
}

impl WifiView {
    fn line(&self, ui: &Ui, model: &WifiModel, line: &Line<'_>) -> Element {
        let row = |icon: &'static str, title| ListRow::new(icon, ui.text.text(title));
        let control = match *line {
            Line::Note(id) => return ListRow::note(ui, &ui.text.text(id)),
            Line::Network(network) => return self.network(ui, model, network),
            Line::Radio(on) => {
                row("wifi", "wifi-switch").switch(ui, on).on_tap(self.request(Change::Radio(!on)))
            }
            Line::MobileData(on) => row("arrow-down-up", "wifi-mobile-data")
                .switch(ui, on)
                .on_tap(self.request(Change::MobileData(!on))),
            Line::Hidden => {
                row("plus", "wifi-hidden").view(ui).on_tap(self.act(Networks::add_hidden))
            }
        };
        control.into()
    }

    fn network(&self, ui: &Ui, model: &WifiModel, network: &Network) -> Element {
        let detail = match network {
            _ if model.joining.as_ref() == Some(&network.ssid) => Some("wifi-joining"),
            Network { connected: true, .. } => Some("wifi-connected"),
            Network { known, .. } => known.then_some("wifi-saved"),
        };
        let ssid = network.ssid.clone();
        let end = if network.known {
            let forget = icon_button(ui, "trash-2", Color::TRANSPARENT)
                .label(ui.text.format("wifi-forget-name", [("name", ssid.as_str().into())]))
                .on_tap(self.act(move |networks| networks.offer_to_forget(ssid)));
            Some(forget.into())
        } else {
            let lock = ui.icon("lock", 0.8 * ui.theme.icon_size(), ui.theme.colors.muted);
            network.secured.then(|| Element::from(container(lock).center(ui.theme.target)))
        };
        let chosen = network.clone();
        ListRow::new(Icon::Wifi { level: network.level, alert: false }, &network.ssid)
            .detail(detail.map(|id| ui.text.text(id)))
            .lit(network.connected)
            .end(end)
            .view(ui)
            .on_tap(self.act(move |networks| networks.choose(chosen)))
            .into()
    }

    fn act(&self, act: impl FnOnce(&Networks) + Send + 'static) -> Action {
        let networks = self.networks.clone();
        Action::from(async move { act(&networks) })
    }

    fn request(&self, change: Change) -> Action {
        let networks = self.networks.clone();
        Action::from(async move { networks.request(change).await.map(drop) })
    }
}
