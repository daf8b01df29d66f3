//! What other programs send, cleaned up and put on the list.

use std::time::Duration;

use sysui_core::text::shorten;
use sysui_platform::DeviceError;

use crate::{
    Incoming, Notification, NotificationAction, Outcome, Recipient, controller::Center, markup,
    notification::LONGEST_BODY,
};

/// The channel of programs that give no name.
const NAMELESS: &str = "unknown";
const LONGEST_MARKUP: usize = 4 * LONGEST_BODY;

impl Recipient for Center {
    fn deliver(&self, incoming: Incoming) -> Result<u32, DeviceError> {
        let wanted = incoming.replaces.filter(|&id| id != 0);
        let content = notification(incoming, self.config.get().heads_up_time());
        let (mut store, mut limiter) = (self.store.lock(), self.limiter.lock());
        let holder = store.find(|entry| Some(entry.id) == wanted).map(|entry| entry.key.is_none());
        let shows_now = match holder {
            Some(true) => limiter.shows_replacement_now(),
            _ => limiter.admit(&content.channel).map(|()| true)?,
        };
        // Scripts choose an id of their own to replace. The shell's are not to be had.
        let id = wanted.filter(|_| holder != Some(false)).unwrap_or_else(|| store.new_id());
        store.put(id, None, content, self.clock.now());
        if shows_now {
            self.edited.send_replace(());
        }
        Ok(id)
    }

    fn withdraw(&self, id: u32) -> bool {
        self.edit(|store| store.remove(Outcome::Withdrawn, |it| it.id == id && it.key.is_none()))
    }
}

fn notification(incoming: Incoming, heads_up_time: Duration) -> Notification {
    let app = Some(incoming.app.trim()).filter(|app| !app.is_empty()).unwrap_or(NAMELESS);
    let plain = Notification::new(app, incoming.summary);
    let action = |(key, label)| NotificationAction { key, label, run: None };
    let notification = Notification {
        body: markup::plain(&shorten(&incoming.body, LONGEST_MARKUP)),
        urgency: incoming.urgency,
        category: incoming.category,
        actions: incoming.actions.into_iter().map(action).collect(),
        icon: incoming.icon.unwrap_or(plain.icon),
        image: incoming.image,
        timeout: incoming.timeout.or(incoming.transient.then_some(heads_up_time)),
        resident: incoming.resident,
        ..plain
    };
    notification.bounded()
}
