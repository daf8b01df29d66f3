//! The service: it ties the list to the lock, the users, the clock and the senders.

use std::sync::Arc;

use async_trait::async_trait;
use parking_lot::Mutex;
use shaku::Component;
use sysui_apps::{AppIcons, InstalledApps};
use sysui_command_queue::{CommandQueue, DisableFlags, QueuedCommand};
use sysui_core::{
    Changes, CoreStartable, Dump, Injector, Publish, StartContext, StartError, SysUi, binding,
    text::unknown_name,
};
use sysui_lock::{DeviceLock, Performed, Purpose};
use sysui_overlay::Overlay;
use sysui_platform::{Clock, Tasks};
use sysui_settings::{Config, DO_NOT_DISTURB, Json, Settings, UserId, UserObserver, Users};
use sysui_shade::SHADE_VIEW;
use sysui_toast::Toasts;
use sysui_window_manager::Foreground;
use tokio::{sync::watch, time::sleep_until};

use crate::{
    DEFAULT_ACTION, Inbox, Notification, NotificationsError, NotificationsModel, Notifier, Outcome,
    SILENCED_CHANNELS,
    config::NotificationsConfig,
    limiter::Limiter,
    notification::LONGEST_NAME,
    store::{Entry, Store, Surroundings},
};

pub(crate) struct Center {
    pub apps: Arc<InstalledApps>,
    pub icons: Arc<AppIcons>,
    pub clock: Arc<dyn Clock>,
    pub config: Arc<Config<NotificationsConfig>>,
    foreground: Arc<Foreground>,
    inbox: Arc<dyn Inbox>,
    lock: Arc<dyn DeviceLock>,
    overlay: Arc<dyn Overlay>,
    queue: Arc<CommandQueue>,
    settings: Arc<Settings>,
    tasks: Arc<dyn Tasks>,
    toasts: Arc<Toasts>,
    users: Arc<Users>,
    pub store: Mutex<Store>,
    /// Locked after the store.
    pub limiter: Mutex<Limiter>,
    pub edited: watch::Sender<()>,
    model: watch::Sender<NotificationsModel>,
}
binding!(Center = Center::new, in SysUi);

impl Center {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            apps: inject.get(),
            icons: inject.get(),
            clock: inject.get(),
            config: inject.get(),
            foreground: inject.get(),
            inbox: inject.get(),
            lock: inject.get(),
            overlay: inject.get(),
            queue: inject.get(),
            settings: inject.get(),
            tasks: inject.get(),
            toasts: inject.get(),
            users: inject.get(),
            store: Mutex::new(Store::new(inject.get::<dyn Inbox>().first_id())),
            limiter: Mutex::default(),
            edited: watch::Sender::default(),
            model: watch::Sender::default(),
        }
    }

    pub fn edit<R>(&self, edit: impl FnOnce(&mut Store) -> R) -> R {
        let result = edit(&mut self.store.lock());
        self.edited.send_replace(());
        result
    }

    fn refresh(&self, changes: &Changes) {
        changes.read(&self.edited.subscribe());
        let mut store = self.store.lock();
        let overlay = changes.read(&self.overlay.model());
        let disabled = changes.read(&self.queue.disabled());
        let around = Surroundings {
            locked: changes.read(&self.lock.state()).locked,
            do_not_disturb: changes.read(&self.settings.watch(&DO_NOT_DISTURB)),
            is_covered: overlay.exclusive,
            blocks_heads_up: overlay.blocks_heads_up,
            forbids_heads_up: overlay.exclusive
                || overlay.shown.last().is_some_and(|top| top == SHADE_VIEW)
                || disabled.contains(DisableFlags::NOTIFICATION_ALERTS),
            heads_up_time: changes.read(&self.config).heads_up_time(),
            silenced: changes.read(&self.settings.watch(&SILENCED_CHANNELS)).0,
        };
        store.advance(&around);
        self.model.publish(store.model(&around));
        store.outcomes.drain(..).for_each(|(id, outcome)| self.inbox.report(id, outcome));
        let deadlines = store.next_deadline().into_iter().chain(self.limiter.lock().next_look());
        if let Some(deadline) = deadlines.min() {
            changes.also(async move { sleep_until(deadline).await });
        }
    }

    fn put(&self, key: &str, notification: Notification, may_add: bool) {
        let content = notification.bounded();
        self.edit(|store| {
            let known = store.find(posted_under(key, store.user)).map(|entry| entry.id);
            if let Some(id) = known.or_else(|| may_add.then(|| store.new_id())) {
                store.put(id, Some(key.to_owned()), content, self.clock.now());
            }
        });
    }

    fn content(&self, id: u32) -> Result<Arc<Notification>, NotificationsError> {
        let store = self.store.lock();
        let entry = store.find(|entry| entry.id == id && entry.is_for(store.user));
        entry.map(|entry| entry.content.clone()).ok_or(NotificationsError::Unknown(id))
    }

    async fn invoke(self: Arc<Self>, id: u32, key: String) -> Result<(), NotificationsError> {
        let content = self.content(id)?;
        let Some(action) = content.actions.iter().find(|action| action.key == key) else {
            let keys = content.actions.iter().map(|action| &action.key);
            return Err(NotificationsError::Failed(unknown_name("action", &key, keys)));
        };
        match &action.run {
            Some(run) => run().await.map_err(|error| {
                self.toasts.show(&error);
                NotificationsError::Failed(error.to_string())
            })?,
            None => {
                if let Some(token) = self.tasks.activation_token(&content.channel).await {
                    self.inbox.pass_activation_token(id, token);
                }
                self.edit(|store| store.outcomes.push((id, Outcome::Invoked(key.clone()))));
            }
        }
        if !content.resident {
            self.edit(|store| store.remove(Outcome::Dismissed, |entry| entry.id == id));
        }
        if key == DEFAULT_ACTION && action.run.is_none() {
            self.foreground.make_way();
            self.foreground.lower_home();
        }
        // Whatever the action has opened would be behind the shade.
        if key == DEFAULT_ACTION || !content.resident {
            self.queue.post(QueuedCommand::Collapse);
        }
        Ok(())
    }

    async fn when_unlocked(
        &self,
        purpose: Purpose,
        work: impl Future<Output = Result<(), NotificationsError>> + Send + 'static,
    ) -> Result<Performed, NotificationsError> {
        let done = self.lock.when_unlocked_for(purpose, work).await.transpose()?;
        Ok(done.map_or(Performed::AwaitsUnlock, |()| Performed::Done))
    }
}

fn posted_under(key: &str, user: UserId) -> impl Fn(&Entry) -> bool {
    move |entry| entry.key.as_deref() == Some(key) && entry.is_for(user)
}

#[async_trait]
impl UserObserver for Center {
    async fn switching_to(&self, user: UserId) {
        self.edit(|store| store.user = user);
        self.refresh(&Changes::default());
    }

    async fn forget(&self, user: UserId) {
        self.edit(|store| store.remove(Outcome::Dropped, |entry| entry.user == Some(user)));
    }
}

#[derive(Component)]
#[shaku(interface = Notifier)]
pub(crate) struct Service {
    #[shaku(inject)]
    center: Arc<Center>,
}

#[async_trait]
impl CoreStartable for Service {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let center = self.center.clone();
        center.store.lock().user = center.users.current();
        center.inbox.open(center.clone(), context);
        context.follow(move |changes| center.refresh(changes));
        Ok(())
    }

    /// No content, because a dump can be had while the device is locked.
    fn dump(&self, out: &mut Dump) {
        out.field("kept, for all users", self.center.store.lock().entries.len());
        out.field("refused as a flood", self.center.limiter.lock().refused);
    }
}

#[async_trait]
impl Notifier for Service {
    fn post(&self, key: &str, notification: Notification) {
        self.center.put(key, notification, true);
    }

    fn update(&self, key: &str, notification: Notification) {
        self.center.put(key, notification, false);
    }

    fn cancel(&self, key: &str) {
        self.center.edit(|store| store.remove(Outcome::Withdrawn, posted_under(key, store.user)));
    }

    fn model(&self) -> watch::Receiver<NotificationsModel> {
        self.center.model.subscribe()
    }

    fn dismiss(&self, id: u32) -> Result<(), NotificationsError> {
        self.center.content(id)?;
        self.center.edit(|store| store.remove(Outcome::Dismissed, |entry| entry.id == id));
        Ok(())
    }

    fn dismiss_all(&self) {
        self.center.edit(|store| {
            let user = store.user;
            store.remove(Outcome::Dismissed, |entry| {
                entry.is_for(user) && entry.content.ringing().is_none()
            });
        });
    }

    fn hide_heads_up(&self) {
        self.center.edit(Store::put_heads_up_away);
    }

    async fn invoke(&self, id: u32, action: &str) -> Result<Performed, NotificationsError> {
        let content = self.center.content(id)?;
        let invoke = self.center.clone().invoke(id, action.to_owned());
        if content.ringing().is_some() && action != DEFAULT_ACTION {
            return invoke.await.map(|()| Performed::Done);
        }
        let purpose = Purpose::naming("notifications-unlocking-acts", &content.app);
        self.center.when_unlocked(purpose, invoke).await
    }

    async fn set_silenced(
        &self,
        channel: &str,
        silenced: bool,
    ) -> Result<Performed, NotificationsError> {
        if !(1..=LONGEST_NAME).contains(&channel.chars().count()) {
            let reason = format!("a channel's name has 1 to {LONGEST_NAME} characters");
            return Err(NotificationsError::Failed(reason));
        }
        let message = if silenced {
            "notifications-unlocking-silences"
        } else {
            "notifications-unlocking-unsilences"
        };
        let purpose = Purpose::naming(message, channel);
        let settings = self.center.settings.clone();
        let channel = channel.to_owned();
        let store = async move {
            let edit = |Json(channels): &mut Json<std::collections::BTreeSet<_>>| {
                _ = if silenced { channels.insert(channel) } else { channels.remove(&channel) };
            };
            Ok(settings.update(&SILENCED_CHANNELS, edit).await?)
        };
        self.center.when_unlocked(purpose, store).await
    }
}
