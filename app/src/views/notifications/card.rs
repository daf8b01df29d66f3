//! One notification, in each of its sizes.

use std::time::Duration;

use sysui_core::Publish;
use sysui_notifications::{DEFAULT_ACTION, ListedNotification, NotificationAction};
use sysui_platform::Urgency;
use sysui_resources::Icon;

use super::Cards;
use crate::views::{
    Action, Alignment, Color, Element,
    Length::Fill,
    Size, Touchable, Ui,
    kit::{TARGET, card, icon_button},
    widget::{Column, Row, column, container, row},
};

const BADGE: f32 = 40.0;
/// Only an opened card has room for more.
const MOST_BUTTONS: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// Who it is from, on a locked device.
    Concealed,
    /// One line of the body, so that all have one height.
    Compact,
    /// One line of the body, and the buttons.
    HeadsUp,
    /// A few lines, and the buttons.
    Full,
    /// All of it, and the way to silence its channel.
    Opened,
}

/// The height of three lines of text, with room around them.
pub(super) fn compact_height(text_size: f32) -> f32 {
    (text_size * 4.0 + 24.0).round()
}

pub(super) fn buttons(listed: &ListedNotification) -> impl Iterator<Item = &NotificationAction> {
    listed.content.actions.iter().filter(|it| it.key != DEFAULT_ACTION && !it.label.is_empty())
}

impl Cards {
    /// The card as it lies in a list.
    pub fn card(&self, ui: &Ui, listed: &ListedNotification, form: Form) -> Element {
        let face = card(self.face(ui, listed, form), ui.theme.colors.surface, ui.theme.radius);
        self.touchable(ui, listed, form, face.into()).into()
    }

    pub fn touchable(
        &self,
        ui: &Ui,
        listed: &ListedNotification,
        form: Form,
        face: Element,
    ) -> Touchable {
        let has_tap = listed.content.actions.iter().any(|action| action.key == DEFAULT_ACTION);
        let tap = if has_tap || form == Form::Concealed {
            self.invoke(listed.id, DEFAULT_ACTION)
        } else {
            self.turn(listed.id, form)
        };
        self.swipeable(ui, listed.id, face).on_tap(tap)
    }

    /// Opens a card out or folds it again. A heads-up is put away.
    fn turn(&self, id: u32, form: Form) -> Action {
        self.tap(move |cards| async move {
            match form {
                Form::HeadsUp => cards.notifier.hide_heads_up(),
                _ => _ = cards.opened.publish((form != Form::Opened).then_some(id)),
            }
            Ok(())
        })
    }

    /// What is on a card, without its background.
    pub fn face(&self, ui: &Ui, listed: &ListedNotification, form: Form) -> Element {
        let arrow = match form {
            Form::Concealed => None,
            Form::Compact | Form::Full => Some("chevron-down"),
            Form::HeadsUp | Form::Opened => Some("chevron-up"),
        };
        let arrow = arrow
            .map(|it| icon_button(ui, it, Color::TRANSPARENT).on_tap(self.turn(listed.id, form)));
        let top =
            row![badge(ui, listed), self.text(ui, listed, form)].extend(arrow.map(Element::from));
        let top = container(top.spacing(12).align_y(if form == Form::Opened {
            Alignment::Start
        } else {
            Alignment::Center
        }));
        let top = match form {
            Form::Compact | Form::HeadsUp => {
                top.center_y(compact_height(ui.theme.text_size)).padding([0, 12])
            }
            _ => top.padding(12),
        };

        let most = match form {
            Form::Concealed | Form::Compact => 0,
            Form::HeadsUp | Form::Full => MOST_BUTTONS,
            Form::Opened => usize::MAX,
        };
        let action =
            |it: &NotificationAction| link(ui, &it.label).on_tap(self.invoke(listed.id, &it.key));
        let silence = (form == Form::Opened).then(|| self.silence(ui, listed));
        let links: Vec<_> = buttons(listed).take(most).map(action).chain(silence).collect();
        if links.is_empty() {
            return top.into();
        }
        let links: Element = if form == Form::Opened {
            Row::with_children(links.into_iter().map(Element::from)).wrap().into()
        } else {
            // Equal shares, so that a long label cannot push the others off the card.
            Row::with_children(links.into_iter().map(|it| container(it).center_x(Fill).into()))
                .into()
        };
        column![top, container(links).padding([0, 12])].into()
    }

    fn text(&self, ui: &Ui, listed: &ListedNotification, form: Form) -> Element {
        let content = &listed.content;
        if form == Form::Concealed {
            let hint = ui.message("notifications-concealed").muted();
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
            _ => (1, 1),
        };
        let origin = ui.label(format!("{} · {remark}", content.app)).scale(0.85).muted();
        let summary = ui.label(&content.summary).strong().lines(summary_lines);
        let body = ui.label(&content.body).muted().lines(body_lines);
        let lines = [
            Some(origin),
            (!content.summary.is_empty()).then_some(summary),
            (!content.body.is_empty()).then_some(body),
        ];
        Column::with_children(lines.into_iter().flatten().map(Element::from)).width(Fill).into()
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

    fn silence(&self, ui: &Ui, listed: &ListedNotification) -> Touchable {
        let (channel, silenced) = (listed.content.channel.clone(), listed.silenced);
        let message = if silenced { "notifications-unsilence" } else { "notifications-silence" };
        link(ui, &ui.text.text(message)).on_tap(self.tap(move |cards| async move {
            cards.notifier.set_silenced(&channel, !silenced).await.map(drop)
        }))
    }
}

/// A button that is only its text.
pub(super) fn link(ui: &Ui, label: &str) -> Touchable {
    let accent = ui.theme.colors.accent;
    let face = container(ui.label(label).color(accent).strong()).padding([0, 12]).center_y(TARGET);
    ui.touchable(face).highlight(accent, TARGET)
}

fn badge(ui: &Ui, listed: &ListedNotification) -> Element {
    let (content, colors) = (&listed.content, ui.theme.colors);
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
