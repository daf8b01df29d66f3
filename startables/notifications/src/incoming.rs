//! What other programs send, cleaned up and put on the list.

use sysui_core::{Changes, text::shorten};
use sysui_platform::DeviceError;
use sysui_resources::Icon;

use crate::{
    Incoming, Notification, NotificationAction, Outcome, Recipient,
    controller::Center,
    icons, markup,
    notification::{ICON_SIDE, IMAGE_SIDE, LONGEST_BODY, LONGEST_NAME},
    store::Entry,
};

/// The channel of programs that give no name.
const NAMELESS: &str = "unknown";
const LONGEST_MARKUP: usize = 4 * LONGEST_BODY;

impl Recipient for Center {
    fn deliver(&self, incoming: Incoming) -> Result<u32, DeviceError> {
        let named = incoming.replaces.filter(|&id| id != 0);
        let content = self.notification(incoming);
        let mut store = self.store.lock();
        let has_same_tag = |entry: &Entry| {
            let Notification { tag, channel, .. } = &*entry.content;
            tag.is_some()
                && (tag, channel) == (&content.tag, &content.channel)
                && entry.is_for(store.user)
        };
        let wanted = store.find(has_same_tag).map(|entry| entry.id).or(named);
        let holder = store.find(|entry| Some(entry.id) == wanted).map(|entry| entry.key.is_none());
        let mut limiter = self.limiter.lock();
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

impl Center {
    fn notification(&self, incoming: Incoming) -> Notification {
        let stated = Some(incoming.app.trim()).filter(|name| !name.is_empty());
        let entry = incoming.desktop_entry.as_deref().filter(|id| !id.trim().is_empty());
        let known_as = |name: &str| self.apps.known_as(name, &Changes::default());
        let app = entry
            .and_then(|id| known_as(id).or_else(|| known_as(id.strip_suffix(".desktop")?)))
            .or_else(|| known_as(stated?));
        // The id, because the name changes with the language.
        let channel = stated.or(app.as_ref().map(|app| &*app.id)).or(entry).unwrap_or(NAMELESS);
        let name = stated.or(app.as_ref().map(|app| &*app.name)).unwrap_or(channel);
        let plain = Notification::new(channel, incoming.summary).app(name);

        let find = |name, side| icons::find(&self.icons, name, side);
        let picture =
            incoming.image.map(Icon::Image).or_else(|| find(&incoming.image_name, IMAGE_SIDE));
        let icon = incoming.icon.or_else(|| find(&incoming.icon_name, ICON_SIDE));
        let (icon, image) = match picture {
            Some(Icon::Image(image)) => (icon, Some(image)),
            glyph => (icon.or(glyph), None),
        };
        let icon = icon.or_else(|| self.icons.load_now_for(app.as_ref()?, ICON_SIDE));

        let action = |(key, label)| NotificationAction { key, label, run: None };
        let heads_up_time = self.config.get().heads_up_time();
        let notification = Notification {
            body: markup::plain(&shorten(&incoming.body, LONGEST_MARKUP)),
            urgency: incoming.urgency,
            category: incoming.category,
            actions: incoming.actions.into_iter().map(action).collect(),
            icon: icon.unwrap_or(plain.icon),
            image,
            progress: incoming.progress,
            tag: incoming.tag.map(|tag| shorten(&tag, 4 * LONGEST_NAME).into_owned()),
            timeout: incoming.timeout.or(incoming.transient.then_some(heads_up_time)),
            resident: incoming.resident,
            ..plain
        };
        notification.bounded()
    }
}
