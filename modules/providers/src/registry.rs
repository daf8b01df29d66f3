//! The providers that are installed, kept in step with the folders.

use std::{collections::HashMap, sync::Arc};

use async_trait::async_trait;
use futures_util::future::join_all;
use parking_lot::Mutex;
use sysui_core::{
    Changes, Check, CoreStartable, Dump, Findings, Publish, StartContext, StartError, binding,
};
use sysui_settings::PathWatch;
use tokio::{select, sync::watch, task::spawn_blocking};
use tracing::warn;

use crate::{
    Kind, Provider,
    link::Link,
    scan::{Entries, Scanner},
    supervisor::supervise,
};

/// Every provider that has a manifest, or was contributed as an [`InProcess`](crate::InProcess).
#[derive(Clone)]
pub struct Providers {
    pub(crate) scanner: Arc<Scanner>,
    /// By id. A supervisor holds it until its process has ended, so that the next one waits.
    turns: Arc<Mutex<HashMap<String, Turn>>>,
    pub(crate) entries: watch::Sender<Entries>,
}

type Turn = Arc<tokio::sync::Mutex<()>>;

binding!(
    Providers = |it| Providers {
        scanner: Arc::new(Scanner { config: it.get(), default_folders: it.get(), kinds: it.members(), contributed: it.get() }),
        turns: Default::default(),
        entries: Default::default(),
    },
    in SysUi
);

impl Providers {
    /// The providers that offer `K`, in the order of their ids.
    ///
    /// When a manifest changes, or the user does, its handle is dead and an unequal one takes its place.
    pub fn offering<K: Kind>(&self, changes: &Changes) -> Vec<Provider<K>> {
        changes.pick(&self.entries.subscribe(), handles)
    }

    /// For a [`Check`]: reads the manifests that offer `K`. These handles never connect.
    pub fn inspect<K: Kind>(&self) -> Vec<Provider<K>> {
        let entries = self.scanner.scan(&Entries::new());
        links(&entries).for_each(|link| link.retire());
        handles(&entries)
    }

    fn aim(&self, watch: &mut PathWatch) {
        if let Err(error) = watch.aim(&self.scanner.watched(&self.entries.borrow())) {
            warn!("a providers folder cannot be watched, so changes to it need a restart: {error}");
        }
    }

    /// Leaves out the contributed providers that are not ready. The result tells when one is.
    fn adopt(&self, mut entries: Entries, context: &StartContext) -> Changes {
        let readiness = Changes::default();
        entries.retain(|id, _| self.scanner.contributed.waits_for(id, &readiness).is_none());
        let known = self.entries.borrow().clone();
        for link in links(&known).filter(|link| !links(&entries).any(|it| it == *link)) {
            link.retire();
        }
        let mut turns = self.turns.lock();
        turns.retain(|_, turn| Arc::strong_count(turn) > 1);
        for (id, entry) in entries.iter().filter(|(id, entry)| known.get(*id) != Some(entry)) {
            match &entry.link {
                Ok(link) => {
                    let turn = turns.entry(id.clone()).or_default().clone();
                    let supervising = supervise(link.clone(), context.clone());
                    context.spawn(async move {
                        let _turn = turn.lock().await;
                        supervising.await;
                    });
                }
                Err(mistake) => warn!("{}", mistake.lines().next().unwrap_or_default()),
            }
        }
        self.entries.publish(entries);
        readiness
    }

    async fn follow(
        self,
        mut watch: PathWatch,
        mut readiness: Changes,
        context: StartContext,
    ) -> Result<(), StartError> {
        let mut config = watch::Receiver::clone(&self.scanner.config);
        config.mark_unchanged();
        loop {
            select! {
                changed = watch.changed() => changed?,
                changed = config.changed() => changed?,
                () = readiness.next() => {}
            }
            self.aim(&mut watch);
            let (scanner, known) = (self.scanner.clone(), self.entries.borrow().clone());
            readiness = self.adopt(spawn_blocking(move || scanner.scan(&known)).await?, &context);
            self.aim(&mut watch);
        }
    }
}

#[async_trait]
impl CoreStartable for Providers {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let mut watch = PathWatch::default();
        self.aim(&mut watch);
        let readiness = self.adopt(self.scanner.scan(&Entries::new()), context);
        // Now the icons are known too.
        self.aim(&mut watch);
        context.spawn(self.clone().follow(watch, readiness, context.clone()));
        Ok(())
    }

    /// The tasks are gone, and with them each provider's input. What is left is to wait, then kill.
    async fn stop(&self) {
        let entries = self.entries.send_replace(Entries::new());
        links(&entries).for_each(|link| link.retire());
        join_all(links(&entries).map(|link| link.end_process(link.config.get().grace()))).await;
    }

    fn dump(&self, out: &mut Dump) {
        self.scanner.folders().iter().for_each(|folder| out.field("folder", folder.display()));
        for (id, entry) in self.entries.borrow().iter() {
            out.group(id, |out| match &entry.link {
                Ok(link) => link.dump(out),
                Err(mistake) => mistake.lines().for_each(|line| out.line(line)),
            });
        }
    }
}

impl Check for Providers {
    fn check(&self, findings: &mut Findings) {
        let entries = self.scanner.scan(&Entries::new());
        entries.values().filter_map(|it| it.link.as_ref().err()).for_each(|it| findings.error(it));
        for link in links(&entries) {
            findings.warnings.extend(link.manifest.remarks(&self.scanner.kinds));
        }
    }
}

fn links(entries: &Entries) -> impl Iterator<Item = &Arc<Link>> {
    entries.values().filter_map(|entry| entry.link.as_ref().ok())
}

fn handles<K: Kind>(entries: &Entries) -> Vec<Provider<K>> {
    links(entries).filter_map(Provider::of).collect()
}
