//! What is drawn on a card.

use std::time::Duration;

use sysui_resources::Icon;
use sysui_toolkit::{
    Alignment, Color, Element,
    Length::{Fill, FillPortion},
    Padding, Size, Theme, Touchable, Ui,
    kit::{card, icon_button},
    widget::{Column, Row, column, container, row, space},
};

use super::{Cards, Form};
use crate::{ListedNotification, Notification, Urgency};

const BADGE: f32 = 40.0;
const BAR: f32 = 6.0;
const ABOVE_BAR: f32 = 4.0;
/// Only an opened card has room for more.
const MOST_BUTTONS: usize = 3;

/// The height of three lines of text, with room around them.
pub fn compact_height(theme: &Theme) -> f32 {
    (theme.text_size * 4.0 + 24.0).round().max(theme.target)
}

/// Without its buttons.
pub fn heads_up_height(theme: &Theme, content: &Notification) -> f32 {
    let bar = if content.progress.is_some() { BAR + ABOVE_BAR } else { 0.0 };
    compact_height(theme) + (heads_up_lines(content) - 1) as f32 * theme.line_height(1.0) + bar
}

/// A browser puts the site on the first line, and the message under it.
fn heads_up_lines(content: &Notification) -> usize {
    gist(content).len().clamp(1, 2)
}

/// The lines of the body that are not blank.
fn gist(content: &Notification) -> Vec<&str> {
    content.body.lines().filter(|line| !line.trim().is_empty()).collect()
}

impl Cards {
    /// What is on a card, without its background.
    pub fn face(&self, ui: &Ui, listed: &ListedNotification, form: Form) -> Element {
        // What a locked device shows is not left to a product's own face.
        let own = match form {
            Form::Concealed | Form::Ringing => None,
            _ => self.own_faces.draw(ui, &listed.content.channel, listed),
        };
        let top = match own {
            Some(own) if form == Form::Compact => {
                container(own).center_y(compact_height(&ui.theme)).width(Fill).into()
            }
            Some(own) => container(own).width(Fill).into(),
            None => self.top(ui, listed, form),
        };
        match self.links(ui, listed, form) {
            Some(links) => column![top, container(links).padding([0, 12])].into(),
            None => top,
        }
    }

    fn top(&self, ui: &Ui, listed: &ListedNotification, form: Form) -> Element {
        let alignment = if form == Form::Opened { Alignment::Start } else { Alignment::Center };
        let top = row![badge(ui, listed), self.text(ui, listed, form)]
            .extend(self.arrow(ui, listed, form))
            .spacing(12)
            .align_y(alignment);
        match form {
            Form::Compact | Form::Ringing => {
                container(top).center_y(compact_height(&ui.theme)).padding([0, 12]).into()
            }
            Form::HeadsUp => container(top)
                .center_y(heads_up_height(&ui.theme, &listed.content))
                .padding([0, 12])
                .into(),
            _ => ui.at_least_a_target(container(top).padding(12).align_y(Alignment::Center)),
        }
    }

    fn arrow(&self, ui: &Ui, listed: &ListedNotification, form: Form) -> Option<Element> {
        let (icon, name) = match form {
            Form::Concealed | Form::Ringing => return None,
            Form::Compact | Form::Full => ("chevron-down", "notifications-more"),
            Form::HeadsUp => ("chevron-up", "notifications-put-away"),
            Form::Opened => ("chevron-up", "notifications-more"),
        };
        let arrow = icon_button(ui, icon, Color::TRANSPARENT)
            .label(ui.text.text(name))
            .on_tap(self.fold(listed.id, form));
        // One name for both ways keeps the focus on this card's arrow.
        Some(match form {
            Form::HeadsUp => arrow.into(),
            _ => arrow.switch(matches!(form, Form::Opened)).into(),
        })
    }

    fn links(&self, ui: &Ui, listed: &ListedNotification, form: Form) -> Option<Element> {
        let buttons = listed
            .buttons()
            .map(|action| link(ui, &action.label).on_tap(self.invoke(listed.id, &action.key)));
        match form {
            Form::Concealed | Form::Compact => None,
            Form::HeadsUp | Form::Ringing | Form::Full => {
                listed.buttons().next()?;
                // Equal shares, so that a long label cannot push the others off the card.
                let shares =
                    buttons.take(MOST_BUTTONS).map(|link| container(link).center_x(Fill).into());
                Some(Row::with_children(shares).into())
            }
            Form::Opened => {
                let dismiss = link(ui, &ui.text.text("notifications-dismiss"))
                    .on_tap(self.dismiss(listed.id));
                let links = buttons.chain([self.silence_link(ui, listed), dismiss]);
                Some(Row::with_children(links.map(Element::from)).wrap().into())
            }
        }
    }

    fn silence_link(&self, ui: &Ui, listed: &ListedNotification) -> Touchable {
        let message =
            if listed.silenced { "notifications-unsilence" } else { "notifications-silence" };
        link(ui, &ui.text.text(message))
            .on_tap(self.set_silenced(&listed.content.channel, !listed.silenced))
    }

    fn text(&self, ui: &Ui, listed: &ListedNotification, form: Form) -> Element {
        let content = &listed.content;
        if form == Form::Concealed {
            let hint = ui.message("notifications-concealed").muted().fitted();
            return column![ui.label(&content.app).strong(), hint].width(Fill).into();
        }
        let remark = if listed.silenced {
            ui.text.text("notifications-silenced")
        } else {
            self.age(ui, listed)
        };
        let (summary_lines, body_lines) = match form {
            Form::Opened => (6, 20),
            Form::Full => (2, 3),
            Form::HeadsUp => (1, heads_up_lines(content)),
            _ => (1, 1),
        };
        let origin = ui.label(format!("{} · {remark}", content.app)).scale(0.85).muted();
        let summary = ui.label(&content.summary).strong().lines(summary_lines).abridged();
        let body =
            if form == Form::Opened { content.body.clone() } else { gist(content).join("\n") };
        let body = ui.label(body).muted().lines(body_lines).abridged();
        let lines = [
            Some(origin),
            (!content.summary.is_empty()).then_some(summary),
            (!content.body.is_empty()).then_some(body),
        ];
        Column::with_children(lines.into_iter().flatten().map(Element::from))
            .extend(content.progress.map(|percent| progress_bar(ui, percent)))
            .width(Fill)
            .into()
    }

    fn age(&self, ui: &Ui, listed: &ListedNotification) -> String {
        let seconds = self.clock.now().duration_since(listed.posted).unwrap_or_default().as_secs();
        let (message, unit) = match seconds {
            ..60 => ("notifications-age-now", 60),
            60..3600 => ("notifications-age-minutes", 60),
            3600..86_400 => ("notifications-age-hours", 3600),
            _ => ("notifications-age-days", 86_400),
        };
        let wait = Duration::from_secs(unit - seconds % unit);
        ui.changes().also(async move { tokio::time::sleep(wait).await });
        ui.text.format(message, [("count", (seconds / unit).into())])
    }
}

/// A button that is only its text.
pub fn link(ui: &Ui, label: &str) -> Touchable {
    let accent = ui.theme.colors.accent;
    let words = ui.label(label).color(accent).strong().lines(2).centered().fitted();
    let face =
        container(words).padding([0, 12]).align_x(Alignment::Center).center_y(ui.theme.target);
    ui.touchable(ui.at_least_a_target(face)).highlight(accent, ui.theme.target).label(label)
}

fn progress_bar(ui: &Ui, percent: u8) -> Element {
    let colors = ui.theme.colors;
    let part = |share: u8, color| {
        (share > 0)
            .then(|| card(space(), color, BAR).width(FillPortion(share.into())).height(BAR).into())
    };
    let parts = [part(percent, colors.accent), part(100 - percent, Color::TRANSPARENT)];
    let bar = card(Row::with_children(parts.into_iter().flatten()), colors.raised, BAR);
    let name = ui.text.format("notifications-progress", [("percent", percent.into())]);
    container(ui.named(&name, bar)).padding(Padding::ZERO.top(ABOVE_BAR)).into()
}

pub(super) fn badge(ui: &Ui, listed: &ListedNotification) -> Element {
    let content = &listed.content;
    let colors = ui.theme.colors;
    let (fill, ink) = match content.urgency {
        _ if listed.silenced => (colors.raised, colors.text),
        Urgency::Low => (colors.raised, colors.text),
        Urgency::Normal => (colors.accent, colors.on_accent),
        Urgency::Critical => (colors.error, colors.background),
    };
    match (&content.image, &content.icon) {
        (Some(image), _) => ui.picture(image, Size::new(BADGE, BADGE), 10.0),
        (None, icon @ Icon::Image(_)) => ui.icon(icon.clone(), BADGE, ink),
        (None, icon) => card(ui.icon(icon.clone(), 20.0, ink), fill, BADGE).center(BADGE).into(),
    }
}
