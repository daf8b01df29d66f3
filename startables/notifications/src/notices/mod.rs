//! The shell's own notices. Each is a function of the device's state, posted as any other would be.

mod battery;
mod network;
mod storage;

use std::{collections::BTreeSet, sync::Arc};

use async_trait::async_trait;
use parking_lot::Mutex;
use shaku::Interface;
use sysui_core::{Binder, Changes, CoreStartable, Module, StartContext, StartError};
use sysui_resources::{Catalogue, ResourcesModule, Strings};
use sysui_settings::SettingsBinder;

use crate::{Notification, NotificationsModule, Notifier};

/// The startable `notices`: low battery, sign in to a network, and removable storage.
pub struct NoticesModule;

impl Module for NoticesModule {
    fn configure(&self, binder: &mut Binder) {
        binder.include(NotificationsModule);
        binder.include(ResourcesModule);
        binder.config::<battery::NoticesConfig>();
        binder.startable_with("notices", |inject| {
            Notices(Arc::new(Board {
                notifier: inject.get(),
                strings: inject.get(),
                sources: [
                    Box::new(battery::LowBattery::new(inject)),
                    Box::new(network::SignIn(inject.optional())),
                    Box::new(storage::Drives { storage: inject.get(), notifier: inject.get() }),
                ],
                posted: Mutex::default(),
            }))
        });
    }
}

trait Source: Interface {
    /// The notices that hold now, by key. One that is dismissed stays away while its key does.
    fn notices(&self, changes: &Changes, text: &Catalogue) -> Vec<(String, Notification)>;
}

/// A notice whose sender is the message `notice-CHANNEL`.
fn notice(text: &Catalogue, channel: &str, icon: &'static str, summary: String) -> Notification {
    let app = text.text(&format!("notice-{channel}"));
    Notification::new(channel, summary).app(app).icon(icon).for_every_user()
}

struct Board {
    notifier: Arc<dyn Notifier>,
    strings: Arc<Strings>,
    sources: [Box<dyn Source>; 3],
    posted: Mutex<BTreeSet<String>>,
}

impl Board {
    fn update(&self, changes: &Changes) {
        let (text, mut posted) = (changes.read(&self.strings), self.posted.lock());
        let mut stale = std::mem::take(&mut *posted);
        for (key, notice) in self.sources.iter().flat_map(|it| it.notices(changes, &text)) {
            if stale.remove(&key) {
                self.notifier.update(&key, notice);
            } else {
                self.notifier.post(&key, notice);
            }
            posted.insert(key);
        }
        stale.iter().for_each(|key| self.notifier.cancel(key));
    }
}

struct Notices(Arc<Board>);

#[async_trait]
impl CoreStartable for Notices {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let board = self.0.clone();
        context.follow(move |changes| board.update(changes));
        Ok(())
    }
}
