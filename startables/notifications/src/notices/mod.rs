//! The shell's own notices. Each is a function of the device's state, posted as any other would be.

mod battery;
mod network;
mod storage;
#[cfg(feature = "linux")]
mod troubles;

use std::{collections::BTreeSet, sync::Arc};

use async_trait::async_trait;
use parking_lot::Mutex;
use shaku::Interface;
use sysui_core::{Binder, Changes, CoreStartable, Injector, StartContext, StartError, SysUi};
use sysui_resources::{Catalogue, ResourcesModule, Strings};
use sysui_settings::SettingsBinder;

use crate::{Notification, Notifier};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.include(ResourcesModule);
    binder.config::<battery::NoticesConfig>();
    binder.startable_with("notices", Notices::new);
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

#[derive(Clone)]
struct Notices {
    notifier: Arc<dyn Notifier>,
    strings: Arc<Strings>,
    sources: Vec<Arc<dyn Source>>,
    /// The keys of the notices that are up.
    posted: Arc<Mutex<BTreeSet<String>>>,
}

impl Notices {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            notifier: inject.get(),
            strings: inject.get(),
            sources: vec![
                Arc::new(battery::LowBattery::new(inject)),
                Arc::new(network::SignIn(inject.optional())),
                Arc::new(storage::Drives { storage: inject.get(), notifier: inject.get() }),
                #[cfg(feature = "linux")]
                Arc::new(troubles::DaemonTroubles(inject.get())),
            ],
            posted: Arc::default(),
        }
    }

    fn update(&self, changes: &Changes) {
        let text = changes.read(&self.strings);
        let mut posted = self.posted.lock();
        let mut stale = std::mem::take(&mut *posted);
        for (key, notice) in self.sources.iter().flat_map(|source| source.notices(changes, &text)) {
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

#[async_trait]
impl CoreStartable for Notices {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let notices = self.clone();
        context.follow(move |changes| notices.update(changes));
        Ok(())
    }
}
