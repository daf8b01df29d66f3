//! What is wrong with the system's daemons, for `sysui status` and the screen.

use std::{
    collections::{BTreeMap, BTreeSet},
    sync::atomic::{AtomicUsize, Ordering},
    time::Duration,
};

use sysui_core::{Changes, binding};
use sysui_platform::DeviceError;
use tokio::{
    sync::watch,
    time::{Instant, sleep, sleep_until},
};

use crate::reconnect::pause;

/// A daemon that restarts or is busy for a moment is no news.
const GRACE: Duration = Duration::from_secs(3);

/// By reporter: a sentence, and since when something has been wrong.
type Reports = watch::Sender<BTreeMap<usize, (String, Instant)>>;

/// The daemons that have gone away, hang or refuse. One that was never there is no trouble.
#[derive(Default)]
pub struct Troubles {
    reports: Reports,
    reporters: AtomicUsize,
}

binding!(Troubles = |_| Troubles::default(), in Global);

impl Troubles {
    /// A place for one trouble at a time.
    pub fn reporter(&self) -> Reporter {
        let id = self.reporters.fetch_add(1, Ordering::Relaxed);
        Reporter { reports: self.reports.clone(), id }
    }

    /// One sentence for each trouble that has lasted.
    pub fn lasting(&self, changes: &Changes) -> BTreeSet<String> {
        let mut lasting = BTreeSet::new();
        for (sentence, since) in changes.read(&self.reports.subscribe()).into_values() {
            if since.elapsed() >= GRACE {
                lasting.insert(sentence);
            } else {
                changes.also(async move { sleep_until(since + GRACE).await });
            }
        }
        lasting
    }

    /// Repeats `attempt`, ever more slowly, until it succeeds. Until then its error, or its
    /// silence, is a trouble.
    pub async fn insist<T, Attempt: Future<Output = Result<T, DeviceError>>>(
        &self,
        purpose: &str,
        attempt: impl Fn() -> Attempt,
    ) -> T {
        let reporter = self.reporter();
        reporter.report(format!("cannot {purpose} yet: there is no answer"));
        let mut failures = 0;
        loop {
            match attempt().await {
                Ok(outcome) => return outcome,
                Err(error) => reporter.report(format!("cannot {purpose}: {error}")),
            }
            failures += 1;
            sleep(pause(failures)).await;
        }
    }
}

/// Says what is wrong with one thing. Its trouble ends when it is dropped.
pub struct Reporter {
    reports: Reports,
    id: usize,
}

impl Reporter {
    /// Replaces what it said before.
    pub fn report(&self, sentence: String) {
        self.reports.send_if_modified(|reports| {
            let (said, _) = reports.entry(self.id).or_insert((String::new(), Instant::now()));
            let is_news = *said != sentence;
            *said = sentence;
            is_news
        });
    }

    /// Says that all is well.
    pub fn clear(&self) {
        self.reports.send_if_modified(|reports| reports.remove(&self.id).is_some());
    }
}

impl Drop for Reporter {
    fn drop(&mut self) {
        self.clear();
    }
}
