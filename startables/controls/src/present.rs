//! From what is stored and known to what the grid shows.

use std::sync::Arc;

use sysui_resources::Catalogue;
use sysui_sdk::controls::{DeviceType, Status};

use crate::{
    ControlId, ControlModel, ControlsModel,
    checked::Checked,
    favorites::{Favorite, Stored},
    peer::Peer,
    state::{Live, Mark, Page, State},
};

pub(crate) fn screen(
    state: &State,
    stored: &Stored,
    page: &Page,
    related: &[ControlId],
    peers: &[Arc<Peer>],
    text: &Catalogue,
) -> ControlsModel {
    let show = |id: &ControlId, favorite| {
        let peer = peers.iter().find(|peer| peer.id() == id.provider);
        let missing = || {
            Some(Err(
                text.format("controls-no-provider", [("provider", id.provider.as_str().into())])
            ))
        };
        let live = if peer.is_some() { state.live.get(id).cloned().flatten() } else { missing() };
        control(id, favorite, &live, state.mark(id), peer, text)
    };
    let is_awaited = |live: &Live| live.is_none();
    ControlsModel {
        available: !peers.is_empty(),
        hidden: false,
        loading: state.seeding.values().any(Option::is_none) || state.live.values().any(is_awaited),
        error: state.seeding.values().flatten().next().cloned(),
        structures: stored.structures(),
        structure: stored.shown_structure().to_owned(),
        controls: stored.shown().map(|it| show(&it.id, Some(it))).collect(),
        panel: if let Page::Panel(id) = page { Some(show(id, stored.find(id))) } else { None },
        related: related.iter().map(|id| show(id, stored.find(id))).collect(),
        picking: page.is_picker(),
    }
}

pub(crate) fn control(
    id: &ControlId,
    favorite: Option<&Favorite>,
    live: &Live,
    mark: Option<&Mark>,
    peer: Option<&Arc<Peer>>,
    text: &Catalogue,
) -> ControlModel {
    let checked = live.as_ref().and_then(|it| it.as_deref().ok());
    let usable = checked.filter(|it| it.control.status == Status::Ok);
    // A provider may know nothing but the id of a control that it cannot reach.
    let named = usable.or(checked.filter(|_| favorite.is_none()));
    let described = named.map(|it| Favorite::of(&id.provider, &it.control)).or(favorite.cloned());
    let (title, subtitle, device_type) = described.map_or_else(
        || (id.id.clone(), String::new(), DeviceType::Unknown),
        |it| (it.title, it.subtitle, it.device_type),
    );
    let (status, error) = match (live, mark) {
        (None, _) => (Status::Unknown, None),
        (Some(Err(reason)), _) => (Status::Error, Some(reason.clone())),
        (Some(Ok(it)), Some(Mark::Failed(reason))) => (it.control.status, Some(reason.clone())),
        (Some(Ok(it)), _) => (it.control.status, it.problem.clone()),
    };
    let said = checked.map(|it| it.control.status_text.clone()).filter(|it| !it.is_empty());
    let status_text = match (usable, status) {
        (Some(_), _) if error.is_some() => text.text("controls-failed"),
        (Some(checked), _) => status_line(checked, text),
        (_, Status::Unknown) => text.text("controls-loading"),
        (_, Status::NotFound) => text.text("controls-not-found"),
        (_, Status::Disabled) => said.clone().unwrap_or_else(|| text.text("controls-disabled")),
        _ => text.text("controls-error"),
    };
    let parts = usable.map(|it| it.parts.clone()).unwrap_or_default();
    let (image, image_description) = parts.image.unzip();
    ControlModel {
        id: id.clone(),
        title,
        subtitle,
        device_type,
        icon: named.map_or_else(|| device_type.icon().into(), |it| it.icon.clone()),
        color: usable.and_then(|it| it.control.color),
        status,
        status_text,
        error: error.or(said.filter(|_| status == Status::Error)),
        active: parts.active || mark == Some(&Mark::Lit),
        checked: parts.checked,
        range: parts.range,
        modes: parts.modes,
        runs: parts.runs,
        image,
        image_description,
        auth_required: usable.is_none_or(|it| it.control.auth_required),
        has_app: peer.is_some_and(|it| it.provider.declaration().app.is_some()),
    }
}

fn status_line(Checked { control, parts, .. }: &Checked, text: &Catalogue) -> String {
    let said = &control.status_text;
    let shows_value = parts.active || (said.is_empty() && parts.checked.is_none());
    match (parts.range.as_ref().filter(|_| shows_value), parts.checked) {
        (Some(range), _) => format!("{said} {}", range.text(range.value)).trim().to_owned(),
        (_, Some(on)) if said.is_empty() => {
            text.text(if on { "controls-on" } else { "controls-off" })
        }
        _ => said.clone(),
    }
}
