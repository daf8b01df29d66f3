//! The copy of one daemon, and the way to call it.

use std::{future::pending, time::Duration};

use parking_lot::Mutex;
use serde::Serialize;
use sysui_core::{Changes, Dump, text::shorten};
use sysui_platform::DeviceError;
use tokio::{
    select,
    sync::{broadcast, watch},
    time::timeout,
};
use zbus::{Connection, DynamicType, Message, Variant};

use super::{Daemon, Objects, PROPERTIES, Runs};
use crate::Reporter;

const LONGEST_CALL: Duration = Duration::from_secs(3);

/// One daemon's objects, kept up to date, and the way to call it.
pub struct Mirror {
    pub(super) daemon: &'static Daemon,
    pub(super) objects: watch::Sender<Objects>,
    pub(super) events: broadcast::Sender<Message>,
    pub(super) bus: Mutex<Option<Connection>>,
    pub(super) status: Mutex<String>,
    pub(super) trouble: Reporter,
}

impl Mirror {
    pub(super) fn new(daemon: &'static Daemon, trouble: Reporter) -> Self {
        let (objects, bus) = Default::default();
        let status = Mutex::new("no system bus".to_owned());
        Self { daemon, objects, events: broadcast::Sender::new(16), bus, status, trouble }
    }

    /// Looks at the objects, and counts their next change among `changes`.
    pub fn read<R>(&self, changes: &Changes, read: impl FnOnce(&Objects) -> R) -> R {
        changes.pick(&self.objects.subscribe(), read)
    }

    /// Looks at the objects once.
    pub fn peek<R>(&self, read: impl FnOnce(&Objects) -> R) -> R {
        read(&self.objects.borrow())
    }

    /// Returns once something holds of the objects.
    pub async fn until(&self, holds: impl FnMut(&Objects) -> bool) {
        self.objects.subscribe().wait_for(holds).await.ok();
    }

    /// Does `work` afresh each time that `find` finds something else, such as a new device.
    /// Work that has not ended by then is dropped. It never returns.
    pub async fn on_each<Found: PartialEq, Work: Future<Output = ()>>(
        &self,
        find: impl Fn(&Objects) -> Option<Found>,
        work: impl Fn() -> Work,
    ) {
        loop {
            let found = self.peek(&find);
            let work_once = async {
                work().await;
                pending().await
            };
            select! {
                () = self.until(|objects| find(objects) != found) => {}
                () = work_once, if found.is_some() => {}
            }
        }
    }

    /// The daemon's signals that are not about objects or properties, and its calls to the shell.
    pub fn events(&self) -> broadcast::Receiver<Message> {
        self.events.subscribe()
    }

    /// Sends the answer to one of the daemon's calls.
    pub async fn answer(&self, answer: zbus::Result<Message>) -> Result<(), DeviceError> {
        let bus =
            self.bus.lock().clone().ok_or_else(|| DeviceError::new("there is no system bus"))?;
        bus.send(&answer.map_err(DeviceError::new)?).await.map_err(DeviceError::new)
    }

    /// Calls `(interface, method)`, and waits 3 s at most.
    pub async fn call(
        &self,
        path: &str,
        method: (&str, &str),
        arguments: &(impl Serialize + DynamicType + Sync),
    ) -> Result<Message, DeviceError> {
        self.call_within(LONGEST_CALL, path, method, arguments).await
    }

    /// Like [`call`](Self::call), with another limit.
    pub async fn call_within(
        &self,
        limit: Duration,
        path: &str,
        (interface, method): (&str, &str),
        arguments: &(impl Serialize + DynamicType + Sync),
    ) -> Result<Message, DeviceError> {
        let failure = |what: &str| DeviceError::new(format!("{} {what}", self.daemon.title));
        // The bus starts a daemon that runs only briefly.
        let on_demand = || (self.daemon.runs == Runs::Briefly).then(|| self.daemon.name.to_owned());
        let link = self.bus.lock().clone().zip(self.peek(Objects::owner).or_else(on_demand));
        let (bus, owner) = link.ok_or_else(|| failure("is not running"))?;
        let call = bus.call_method(Some(owner.as_str()), path, Some(interface), method, arguments);
        let Ok(answer) = timeout(limit, call).await else {
            self.complain("does not answer");
            return Err(failure("does not answer"));
        };
        answer.map_err(|error| failure(&refusal(&error)))
    }

    /// Reports a trouble. The daemon's next message ends it.
    pub(super) fn complain(&self, what: &str) {
        self.trouble.report(format!("{} {what}", self.daemon.title));
    }

    /// Sets the property `(interface, key)`.
    pub async fn set(
        &self,
        path: &str,
        (interface, key): (&str, &str),
        value: impl Into<Variant<'_>>,
    ) -> Result<(), DeviceError> {
        self.call(path, (PROPERTIES, "Set"), &(interface, key, value.into())).await.map(drop)
    }

    pub(super) fn dump(&self, out: &mut Dump) {
        out.field(self.daemon.name, &*self.status.lock());
    }
}

/// The daemon's own words, or else the name of its error.
pub(super) fn refusal(error: &zbus::Error) -> String {
    let reason = match error {
        zbus::Error::MethodError(_, Some(words), _) if !words.is_empty() => words.clone(),
        other => other.to_string(),
    };
    format!("refused: {}", shorten(&reason, 300))
}
