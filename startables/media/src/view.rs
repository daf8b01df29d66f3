//! The card: one row where the screen is low, and otherwise two.

use std::sync::Arc;

use sysui_core::{Binder, Injector, SysUi};
use sysui_toolkit::{
    Action,
    Alignment::Center,
    Color, Element,
    Length::Fill,
    Padding, Size, Ui, ViewBinder,
    kit::{card, icon_button, nothing},
    slot,
    widget::{Row, column, container, row},
};

use crate::{
    MediaControls,
    model::{Card, Control, Player},
};

/// A screen that is this many targets high has room for two rows.
const TALL: f32 = 14.0;
/// In one row, the art and the third button need a screen that is this many targets wide.
const WIDE: f32 = 10.0;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.view(slot::ShadeBody, "media", view);
    binder.view(slot::LockScreenBody, "media", view);
}

fn view(inject: &Injector<SysUi>) -> impl Fn(&Ui) -> Element + use<> {
    let media = inject.get::<MediaControls>();
    move |ui| {
        let Some(shown) = media.card(ui.changes()) else { return nothing() };
        let is_tall = ui.size.height >= TALL * ui.theme.target;
        let roomy = is_tall.then(|| two_rows(ui, &media, &shown));
        ui.first_low_enough(roomy.into_iter().chain([one_row(ui, &media, &shown), nothing()]))
    }
}

fn two_rows(ui: &Ui, media: &Arc<MediaControls>, shown: &Card) -> Element {
    let heading =
        row![words(ui, &shown.player)].extend(turn_button(ui, media, shown)).align_y(Center);
    let beside = column![heading, buttons(ui, media, &shown.player, true)].spacing(ui.gap(0.5));
    sheet(ui, row![art(ui, &shown.player, 1.75 * ui.theme.target), beside], ui.gap(1.5))
}

fn one_row(ui: &Ui, media: &Arc<MediaControls>, shown: &Card) -> Element {
    let is_wide = ui.size.width >= WIDE * ui.theme.target;
    let controls = buttons(ui, media, &shown.player, is_wide).extend(turn_button(ui, media, shown));
    let art = is_wide.then(|| art(ui, &shown.player, ui.theme.target));
    sheet(ui, Row::with_children(art).push(words(ui, &shown.player)).push(controls), ui.gap(1.0))
}

fn sheet(ui: &Ui, content: Row<'static, Action>, padding: f32) -> Element {
    let content = content.spacing(padding).align_y(Center);
    let sheet = card(content, ui.theme.colors.surface, ui.theme.radius.min(20.0)).padding(padding);
    container(sheet.width(Fill)).padding(Padding::ZERO.bottom(ui.gap(1.0))).into()
}

fn art(ui: &Ui, player: &Player, side: f32) -> Element {
    let colors = ui.theme.colors;
    match &player.art {
        Some(image) => ui.picture(image, Size::new(side, side), 12.0),
        None => card(ui.icon("music", side / 2.0, colors.muted), colors.raised, 12.0)
            .center(side)
            .into(),
    }
}

fn words(ui: &Ui, player: &Player) -> Element {
    let title = if player.title.is_empty() { &player.player } else { &player.title };
    let artist =
        (!player.artist.is_empty()).then(|| ui.label(&player.artist).scale(0.87).muted().into());
    column![ui.label(title).strong()].extend(artist).width(Fill).into()
}

fn buttons(
    ui: &Ui,
    media: &Arc<MediaControls>,
    player: &Player,
    has_room: bool,
) -> Row<'static, Action> {
    let button = |icon: &'static str, label, control, fill| {
        let media = media.clone();
        let name = player.player.clone();
        let send = async move { media.send(Some(&name), control).await };
        Element::from(icon_button(ui, icon, fill).label(ui.text.text(label)).on_tap(send))
    };
    let previous = (player.has_previous && has_room)
        .then(|| button("skip-back", "media-previous", Control::Previous, Color::TRANSPARENT));
    let next = player
        .has_next
        .then(|| button("skip-forward", "media-next", Control::Next, Color::TRANSPARENT));
    let main = if player.playing {
        button("pause", "media-pause", Control::Pause, ui.theme.colors.accent)
    } else {
        button("play", "media-play", Control::Play, ui.theme.colors.accent)
    };
    Row::with_children(previous).push(main).extend(next)
}

fn turn_button(ui: &Ui, media: &Arc<MediaControls>, shown: &Card) -> Option<Element> {
    let media = media.clone();
    let button = icon_button(ui, "chevron-right", Color::TRANSPARENT)
        .label(ui.text.text("media-other-player"))
        .on_tap(async move { media.turn() });
    shown.has_others.then(|| button.into())
}
