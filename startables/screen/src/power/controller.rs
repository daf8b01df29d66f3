//! From on to dim to off, and what brings the screen back.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use shaku::Component;
use sysui_command_queue::{CommandQueue, QueuedCommand};
use sysui_core::{
    Changes, CoreStartable, Injector, Publish, StartContext, StartError, SysUi, binding,
};
use sysui_keyguard::Keyguard;
use sysui_notifications::{ListedNotification, Notifier};
use sysui_platform::{Compositor, DeviceError, Gear, Vehicle};
use sysui_settings::{Config, Settings};
use tokio::{select, sync::watch, time::sleep};

use super::{
    config::{ALWAYS_ON, IdleConfig},
    device::Idleness,
};
use crate::{Power, ScreenPower, model::Screen};

/// The screen is dim for the last third of its timeout, and for this long at most.
const LONGEST_DIM: Duration = Duration::from_secs(7);
/// With less, nobody could change the setting back.
const SHORTEST_TIMEOUT: Duration = Duration::from_secs(1);

/// The features that it works with, where the device has them.
struct Neighbours {
    keyguard: Option<Arc<dyn Keyguard>>,
    notifier: Option<Arc<dyn Notifier>>,
}

binding!(
    Neighbours = |inject: &Injector<SysUi>| Neighbours { keyguard: inject.optional(), notifier: inject.optional() },
    in SysUi
);

#[derive(Clone, Component)]
#[shaku(interface = ScreenPower)]
pub(crate) struct Controller {
    #[shaku(inject)]
    compositor: Arc<Compositor>,
    #[shaku(inject)]
    config: Arc<Config<IdleConfig>>,
    #[shaku(inject)]
    idleness: Arc<dyn Idleness>,
    #[shaku(inject)]
    model: Arc<Screen>,
    #[shaku(inject)]
    neighbours: Arc<Neighbours>,
    #[shaku(inject)]
    queue: Arc<CommandQueue>,
    #[shaku(inject)]
    settings: Arc<Settings>,
    #[shaku(inject)]
    vehicle: Arc<dyn Vehicle>,
    #[shaku(force_default)]
    power: watch::Sender<Power>,
    #[shaku(force_default)]
    rings: watch::Sender<bool>,
}

#[async_trait]
impl ScreenPower for Controller {
    fn state(&self) -> watch::Receiver<Power> {
        self.power.subscribe()
    }

    fn wake(&self) {
        // Not `publish`: on a screen that is on, it starts the timeout again.
        self.power.send_replace(Power::On);
        self.compositor.wants_power.publish(Some(true));
    }

    async fn sleep(&self) -> Result<(), DeviceError> {
        if self.is_moving(&Changes::default()) {
            return Err(DeviceError::new("the screen stays on while the car is not parked"));
        }
        let asleep = if self.settings.get(&ALWAYS_ON) { Power::Ambient } else { Power::Off };
        self.power.publish(asleep);
        // An open list of networks would go on scanning.
        drop(self.queue.post(QueuedCommand::Collapse));
        let locks = |keyguard: &&Arc<dyn Keyguard>| {
            keyguard.model().borrow().secure || self.config.get().lock_without_pin
        };
        if let Some(keyguard) = self.neighbours.keyguard.as_ref().filter(locks) {
            keyguard.lock();
            // The lock screen is drawn while the output is still on, so that no app shows when it wakes.
            keyguard.confirmation().await.ok();
        }
        // It may have been woken meanwhile.
        let power = self.power.borrow();
        self.compositor.wants_power.publish(Some(*power != Power::Off));
        Ok(())
    }
}

#[async_trait]
impl CoreStartable for Controller {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        // An earlier shell may have ended with the screen off.
        self.wake();
        context.spawn(self.clone().time_out());
        self.wake_for_urgent_things(context);
        let power = self.state();
        let model = self.model.clone();
        context.follow(move |changes| _ = model.0.edit(|model| model.power = changes.read(&power)));
        Ok(())
    }

    async fn stop(&self) {
        self.wake();
    }
}

impl Controller {
    async fn time_out(self) {
        loop {
            let changes = Changes::default();
            let power = changes.read(&self.state());
            let Some(timeout) = self.timeout(&changes).filter(|_| !power.is_asleep()) else {
                if power == Power::Dim {
                    self.wake();
                }
                changes.next().await;
                continue;
            };
            let dim = (timeout / 3).min(LONGEST_DIM);
            let bright = timeout - dim;
            let is_dim = power == Power::Dim;
            select! {
                biased;
                () = changes.next() => {}
                () = self.idleness.rests_for(bright), if !is_dim => {
                    self.power.publish(Power::Dim);
                }
                () = self.idleness.stirs(), if is_dim => self.wake(),
                () = sleep(dim), if is_dim => drop(self.sleep().await),
            }
        }
    }

    fn timeout(&self, changes: &Changes) -> Option<Duration> {
        let millis = changes.read(&self.settings.watch(self.idleness.timeout()));
        let is_timed =
            millis > 0 && !self.is_moving(changes) && !changes.read(&self.rings.subscribe());
        // A longer one would overflow the compositor's timer.
        let millis = millis.min(i32::MAX.into()).unsigned_abs();
        is_timed.then(|| Duration::from_millis(millis).max(SHORTEST_TIMEOUT))
    }

    fn is_moving(&self, changes: &Changes) -> bool {
        changes.read(&self.vehicle.gear()).is_some_and(|gear| gear != Gear::Park)
    }

    /// A call or an alarm that begins to ring, and a car that leaves park.
    fn wake_for_urgent_things(&self, context: &StartContext) {
        let controller = self.clone();
        let mut rang = Vec::new();
        context.follow(move |changes| {
            let ringing = controller.ringing(changes);
            if controller.is_moving(changes) || ringing.iter().any(|id| !rang.contains(id)) {
                controller.wake();
            }
            controller.rings.publish(!ringing.is_empty());
            rang = ringing;
        });
    }

    fn ringing(&self, changes: &Changes) -> Vec<u32> {
        let Some(notifier) = &self.neighbours.notifier else { return Vec::new() };
        changes.pick(&notifier.model(), |model| {
            let rings = |listed: &&ListedNotification| listed.is_ringing() && listed.is_prominent();
            model.notifications.iter().filter(rings).map(|listed| listed.id).collect()
        })
    }
}
