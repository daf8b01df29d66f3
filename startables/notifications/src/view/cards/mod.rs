//! One notification as a card: its sizes, and the touches that it takes.

mod face;
mod group;

use std::sync::Arc;

pub(super) use face::{compact_height, heads_up_height, link};
pub(super) use group::Row;
use sysui_core::{Changes, Injector, Publish, SysUi};
use sysui_lock::DeviceLock;
use sysui_platform::Clock;
use sysui_settings::Settings;
use sysui_toolkit::{
    Action, Color, Directions, Drag, Element, Interaction, ItemViews, Touchable, Ui,
    kit::{SwipeAway, card},
};
use tokio::sync::watch;

use crate::{
    DEFAULT_ACTION, ListedNotification, NotificationsModel, Notifier, config::ON_LOCK_SCREEN,
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// Who it is from, on a locked device.
    Concealed,
    /// A call or an alarm on a locked device: one line of the body, and the buttons.
    Ringing,
    /// One line of the body, so that all have one height.
    Compact,
    /// One line of the body, and the buttons.
    HeadsUp,
    /// A few lines, and the buttons.
    Full,
    /// All of it, and the way to silence its channel.
    Opened,
}

impl Form {
    pub fn while_locked(listed: &ListedNotification) -> Self {
        if listed.is_ringing() { Self::Ringing } else { Self::Concealed }
    }
}

/// What one place on screen needs to draw notifications and take touches on them.
#[derive(Clone)]
pub(super) struct Cards {
    pub notifier: Arc<dyn Notifier>,
    lock: Arc<dyn DeviceLock>,
    clock: Arc<dyn Clock>,
    shows_while_locked: watch::Receiver<bool>,
    own_faces: ItemViews<ListedNotification>,
    swiped: SwipeAway,
    /// The card that has been opened out.
    pub opened: watch::Sender<Option<u32>>,
    /// The channel whose group has been opened out.
    pub opened_group: watch::Sender<Option<String>>,
}

impl Cards {
    pub fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            notifier: inject.get(),
            lock: inject.get(),
            clock: inject.get(),
            shows_while_locked: inject.get::<Settings>().watch(&ON_LOCK_SCREEN),
            own_faces: ItemViews::new(inject),
            swiped: SwipeAway::default(),
            opened: watch::Sender::default(),
            opened_group: watch::Sender::default(),
        }
    }

    /// The model follows the lock a moment later, and no frame may be drawn from it in between.
    pub fn model(&self, changes: &Changes) -> NotificationsModel {
        let is_locked = changes.read(&self.lock.state()).locked;
        let mut model = changes.read(&self.notifier.model());
        if is_locked && !changes.read(&self.shows_while_locked) {
            model.notifications.retain(ListedNotification::is_ringing);
        }
        if is_locked && !model.concealed { NotificationsModel::default() } else { model }
    }

    /// The card as it lies in a list.
    pub fn card(&self, ui: &Ui, listed: &ListedNotification, form: Form) -> Element {
        let face = card(self.face(ui, listed, form), ui.theme.colors.surface, ui.theme.radius);
        self.touchable(ui, listed, form, face.into()).into()
    }

    /// Gives a face its tap, and has it follow a finger sideways.
    pub fn touchable(
        &self,
        ui: &Ui,
        listed: &ListedNotification,
        form: Form,
        face: Element,
    ) -> Touchable {
        let id = listed.id;
        let face = self.swiped.moved(ui, id.into(), face);
        let tap = if listed.has_default_action() || form == Form::Concealed {
            self.invoke(id, DEFAULT_ACTION)
        } else {
            self.fold(id, form)
        };
        let cards = self.clone();
        let content = &listed.content;
        let name = if content.summary.is_empty() { &content.app } else { &content.summary };
        ui.touchable(face)
            .label(name)
            .highlight(Color::TRANSPARENT, ui.theme.radius)
            .on_tap(tap)
            .on_swipe(Directions::HORIZONTAL, Interaction::NotificationDismiss, move |drag| {
                cards.swipe(id, drag)
            })
    }

    pub fn dismiss_all(&self) -> Action {
        let notifier = self.notifier.clone();
        Action::from(async move { notifier.dismiss_all() })
    }

    fn dismiss(&self, id: u32) -> Action {
        let notifier = self.notifier.clone();
        Action::from(async move { notifier.dismiss(id) })
    }

    fn invoke(&self, id: u32, key: &str) -> Action {
        let notifier = self.notifier.clone();
        let key = key.to_owned();
        Action::from(async move { notifier.invoke(id, &key).await.map(drop) })
    }

    fn set_silenced(&self, channel: &str, silenced: bool) -> Action {
        let notifier = self.notifier.clone();
        let channel = channel.to_owned();
        Action::from(async move { notifier.set_silenced(&channel, silenced).await.map(drop) })
    }

    /// Opens a card out or folds it again. A heads-up is put away.
    fn fold(&self, id: u32, form: Form) -> Action {
        let cards = self.clone();
        Action::from(async move {
            match form {
                Form::HeadsUp => cards.notifier.hide_heads_up(),
                Form::Ringing => {}
                _ => _ = cards.opened.publish((form != Form::Opened).then_some(id)),
            }
        })
    }

    fn swipe(&self, id: u32, drag: Drag) -> Action {
        if self.swiped.follow(id.into(), drag) {
            self.notifier.dismiss(id).ok();
        }
        Action::none()
    }
}
