//! Runs the state machine, and makes the rest of the shell agree with it.

use std::{sync::Arc, time::Duration};

use parking_lot::Mutex;
use sysui_command_queue::{CommandQueue, QueuedCommand};
use sysui_core::{Changes, Injector, Publish, Spawner, StartContext, SysUi, binding};
use sysui_falsing::FalsingManager;
use sysui_lock::{LockState, Purpose, ScreenCover};
use sysui_overlay::Overlay;
use sysui_resources::Strings;
use tokio::{sync::watch, time::sleep_until};
use tracing::debug;

use crate::{
    BOUNCER_VIEW, KEYGUARD_VIEW, KeyguardError, KeyguardModel,
    machine::{Event, Machine},
};

/// How long a caller waits for the compositor. The request stands after that.
const PATIENCE: Duration = Duration::from_secs(5);

/// Its state is in the object, so a restart of the startable changes nothing.
pub(crate) struct Lock {
    pub cover: Arc<ScreenCover>,
    falsing: Arc<dyn FalsingManager>,
    overlay: Arc<dyn Overlay>,
    queue: Arc<CommandQueue>,
    strings: Arc<Strings>,
    /// Also held while the effects of a change are made, so that they come in the order of the changes.
    machine: Mutex<Machine>,
    /// Where the actions that have waited are run.
    spawner: Spawner,
    pub model: watch::Sender<KeyguardModel>,
    pub state: watch::Sender<LockState>,
}

binding!(Lock = Lock::new, in SysUi);

impl Lock {
    fn new(inject: &Injector<SysUi>) -> Self {
        let model = KeyguardModel { locked: false, locking: true, ..KeyguardModel::default() };
        Self {
            cover: inject.get(),
            falsing: inject.get(),
            overlay: inject.get(),
            queue: inject.get(),
            strings: inject.get(),
            machine: Mutex::default(),
            spawner: Spawner::default(),
            model: watch::Sender::new(model),
            state: watch::Sender::new(LockState::locked(true)),
        }
    }

    /// Follows occlusion, the compositor's answers and the clock.
    pub fn start(self: &Arc<Self>, context: &StartContext) {
        self.spawner.attach(context);
        let lock = self.clone();
        context.follow(move |changes| {
            // The model changes when an action begins to wait, and the timer below must then be set.
            changes.pick(&lock.model.subscribe(), |_| ());
            let mut machine = lock.machine.lock();
            machine.apply(Event::Tick);
            if let Some(waiting) = machine.waiting() {
                changes.also(sleep_until(waiting.lapses_at));
            }
            lock.report(&machine, changes);
        });
    }

    pub fn read<T>(&self, read: impl FnOnce(&Machine) -> T) -> T {
        read(&self.machine.lock())
    }

    /// The only way in which the device locks or unlocks.
    pub fn apply(&self, event: Event) {
        let mut machine = self.machine.lock();
        let closes_panels = matches!(event, Event::Lock);
        let is_request = matches!(event, Event::Lock | Event::Ask(_));
        let work = machine.apply(event);
        let locked = machine.is_locked();
        debug!(
            table = "keyguard",
            locked,
            secure = machine.has_pin(),
            bouncer = machine.is_asking()
        );

        let state =
            if locked { LockState::locked(machine.has_pin()) } else { LockState::default() };
        let has_changed = self.state.publish(state);
        self.falsing.set_keyguard_showing(locked);
        self.overlay.set_shown(KEYGUARD_VIEW, locked);
        self.overlay.set_shown(BOUNCER_VIEW, machine.is_asking());
        if has_changed || (locked && is_request) {
            self.overlay.set_occluded(false);
        }
        self.report(&machine, &Changes::default());
        if closes_panels {
            self.close_panels();
        }
        if let Some(work) = work {
            self.spawner.spawn(work);
        }
    }

    pub fn close_panels(&self) {
        self.queue.post(QueuedCommand::Collapse);
    }

    /// Returns once the compositor has the apps out of sight, or they no longer need be.
    pub async fn confirmation(&self) -> Result<(), KeyguardError> {
        let is_settled = self.cover.settles_within(PATIENCE).await;
        self.report(&self.machine.lock(), &Changes::default());
        is_settled.then_some(()).ok_or(KeyguardError::Unconfirmed)
    }

    /// Brings the cover and the view model up to date.
    fn report(&self, machine: &Machine, changes: &Changes) {
        let is_occluded = changes.pick(&self.overlay.model(), |overlay| overlay.occluded);
        self.cover.set_wanted(machine.is_locked() && !is_occluded);
        let is_pending = self.cover.state(changes).is_pending();
        let purpose = machine.waiting().map(|waiting| self.sentence(&waiting.purpose));
        self.model.edit(|model| {
            // Once confirmed, it stays locked through the end of an occlusion.
            model.locked = machine.is_locked() && (model.locked || !is_pending);
            model.locking = is_pending;
            model.secure = machine.has_pin();
            model.closings += u64::from(model.bouncer && !machine.is_asking());
            model.bouncer = machine.is_asking();
            model.rejection = model.rejection.filter(|_| model.bouncer);
            model.after_unlock = purpose;
        });
    }

    fn sentence(&self, purpose: &Purpose) -> String {
        let text = self.strings.get();
        match purpose {
            Purpose::Text(sentence) => sentence.clone(),
            Purpose::Message(id, name) => text.format(id, [("name", name.as_str().into())]),
            _ => text.text("keyguard-unlocking-continues"),
        }
    }
}
