//! Which services have never started, and what they hold back.

use std::{any::TypeId, collections::HashMap, time::Duration};

use parking_lot::Mutex;
use tokio::{select, sync::watch, time::sleep};

use super::{Lifecycle, Unit};
use crate::Changes;

/// How long a command or a scope waits for a service during the boot.
const LONGEST_WAIT: Duration = Duration::from_secs(2);

#[derive(Default)]
pub(super) struct Readiness {
    /// With their names.
    unstarted: watch::Sender<HashMap<TypeId, String>>,
    /// By service, the members of sets that inject it.
    dependents: Mutex<HashMap<TypeId, Vec<String>>>,
}

impl Readiness {
    pub fn expect(&self, units: &[Unit]) {
        let named = |unit: &Unit| Some((unit.options.service?, unit.name.clone()));
        self.unstarted.send_replace(units.iter().filter_map(named).collect());
    }

    pub fn mark_started(&self, unit: &Unit) {
        let Some(service) = unit.options.service else { return };
        self.unstarted.send_if_modified(|unstarted| unstarted.remove(&service).is_some());
    }

    pub fn held_back_by(&self, unit: &Unit) -> Vec<String> {
        let service = unit.options.service.filter(|it| self.unstarted.borrow().contains_key(it));
        service.and_then(|it| self.dependents.lock().get(&it).cloned()).unwrap_or_default()
    }
}

impl Lifecycle {
    pub(crate) fn note_dependent(&self, services: &[TypeId], member: String) {
        let mut dependents = self.readiness.dependents.lock();
        services.iter().for_each(|it| dependents.entry(*it).or_default().push(member.clone()));
    }

    /// The name of the first of them that has never started.
    pub(crate) fn unstarted_among(&self, services: &[TypeId], changes: &Changes) -> Option<String> {
        let first = |unstarted: &HashMap<TypeId, String>| {
            services.iter().find_map(|service| unstarted.get(service).cloned())
        };
        // What has started stays so, and need not be watched.
        first(&self.readiness.unstarted.borrow())?;
        changes.pick(&self.readiness.unstarted.subscribe(), first)
    }

    /// The error reads "waits for …".
    pub(crate) async fn await_services(&self, services: &[TypeId]) -> Result<(), String> {
        let mut unstarted = self.readiness.unstarted.subscribe();
        select! {
            biased;
            _ = unstarted.wait_for(|it| !services.iter().any(|service| it.contains_key(service))) => {}
            () = self.booted() => {}
            () = sleep(LONGEST_WAIT) => {}
        }
        let Some(name) = self.unstarted_among(services, &Changes::default()) else { return Ok(()) };
        let status = self.status().into_iter().find(|status| status.name == name);
        let cause = status.and_then(|status| status.cause()).map(|cause| format!(": {cause}"));
        Err(format!("waits for `{name}`, which has not started{}", cause.unwrap_or_default()))
    }
}
