//! What a back end implements, and the startable that runs them all.

use std::{fmt::Debug, sync::Arc, time::Duration};

use async_trait::async_trait;
use shaku::{Component, Interface};
use sysui_core::{Binder, Binding, CoreStartable, Dump, StartContext, StartError};
use sysui_platform::DeviceError;
use tokio::{sync::watch, time::timeout};

use crate::{Troubles, dbus::SystemBus};

/// How long a change that a daemon has accepted may take to show.
const LONGEST_EFFECT: Duration = Duration::from_secs(3);

/// Keeps the state of some devices up to date. Its constructor asks the [`SystemBus`] for its mirrors.
pub trait Backend: Interface {
    /// Spawns whatever follows the system. It must not wait for a daemon.
    fn start(self: Arc<Self>, context: &StartContext);

    /// Describes the devices for `sysui dump linux`.
    fn dump(&self, out: &mut Dump);
}

/// Lets a module add a back end.
pub trait BackendBinder {
    /// Has the startable `linux` run the binding `B`.
    fn backend<B: Backend + Binding>(&mut self);
}

impl BackendBinder for Binder {
    #[track_caller]
    fn backend<B: Backend + Binding>(&mut self) {
        self.contribute_with::<dyn Backend>(std::any::type_name::<B>(), |inject| inject.get::<B>());
    }
}

/// A device's state, which is `None` while the hardware is absent.
pub type State<T> = watch::Sender<Option<T>>;

/// Waits until a device's state shows what was asked for. `what` names the device in the error.
pub async fn confirm<T>(
    what: &str,
    state: &State<T>,
    shows: impl FnMut(&Option<T>) -> bool,
) -> Result<(), DeviceError> {
    let shown = timeout(LONGEST_EFFECT, state.subscribe().wait_for(shows)).await.is_ok();
    shown.then_some(()).ok_or_else(|| DeviceError::new(format!("{what} did not change")))
}

/// Makes each attempt in turn, even after one has failed, and returns the first error.
pub async fn try_each<Attempt: Future<Output = Result<(), DeviceError>>>(
    attempts: Vec<Attempt>,
) -> Result<(), DeviceError> {
    let mut outcome = Ok(());
    for attempt in attempts {
        outcome = outcome.and(attempt.await);
    }
    outcome
}

/// Adds a device's state to a dump.
pub fn dump_state<T: Debug>(out: &mut Dump, name: &str, state: &State<T>) {
    match &*state.borrow() {
        Some(state) => out.field(name, format_args!("{state:?}")),
        None => out.field(name, "absent"),
    }
}

#[derive(Component)]
#[shaku(interface = CoreStartable)]
pub(crate) struct Backends {
    #[shaku(inject)]
    bus: Arc<SystemBus>,
    #[shaku(inject)]
    backends: Vec<Arc<dyn Backend>>,
    #[shaku(inject)]
    troubles: Arc<Troubles>,
}

impl Backends {
    /// Puts what is wrong in `sysui status`.
    fn keep_note(&self, context: &StartContext) {
        let bus = self.bus.clone();
        let troubles = self.troubles.clone();
        let status = context.clone();
        context.follow(move |changes| {
            let absence = changes.read(&bus.absence.subscribe());
            let sentences: Vec<_> = absence.into_iter().chain(troubles.lasting(changes)).collect();
            status.set_note((!sentences.is_empty()).then(|| sentences.join("; ")));
        });
    }
}

#[async_trait]
impl CoreStartable for Backends {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        context.spawn(self.bus.clone().serve());
        self.keep_note(context);
        for backend in &self.backends {
            backend.clone().start(context);
        }
        Ok(())
    }

    fn dump(&self, out: &mut Dump) {
        out.group("daemons", |out| self.bus.dump(out));
        out.group("devices", |out| self.backends.iter().for_each(|backend| backend.dump(out)));
    }
}
