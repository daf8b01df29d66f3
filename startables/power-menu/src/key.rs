//! Tells a press of the power key from a hold.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use clap::ValueEnum;
use sysui_core::{CoreStartable, Injector, Publish, StartContext, StartError, SysUi, binding};
use sysui_platform::{Clock, DeviceError};
use sysui_screen::ScreenPower;
use tokio::{
    sync::watch,
    time::{Instant, sleep_until},
};

use crate::{Choice, PowerMenu};

const HOLD: Duration = Duration::from_millis(700);
/// Each half of a press comes from a process of its own, so the first may be this much later than the second.
const OVERTAKING: Duration = Duration::from_millis(250);
/// The press that has woken the machine comes through within this time, and must not turn the screen off.
const WAKING: Duration = Duration::from_secs(2);

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Stroke {
    /// Down and up again
    Press,
    Down,
    Up,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum State {
    #[default]
    Up,
    DownSince(Instant),
    /// It has opened the menu, so its release does nothing.
    Held,
    /// It came up then, before word that it had gone down.
    UpEarly(Instant),
}

#[derive(Clone)]
pub(crate) struct PowerKey {
    clock: Arc<dyn Clock>,
    menu: Arc<PowerMenu>,
    screen: Option<Arc<dyn ScreenPower>>,
    state: watch::Sender<State>,
    resumed_at: watch::Sender<Option<Instant>>,
}

binding!(PowerKey = PowerKey::new, in SysUi);

impl PowerKey {
    fn new(inject: &Injector<SysUi>) -> Self {
        let (state, resumed_at) = Default::default();
        Self {
            clock: inject.get(),
            menu: inject.get(),
            screen: inject.optional(),
            state,
            resumed_at,
        }
    }

    pub async fn report(&self, stroke: Stroke) -> Result<(), DeviceError> {
        let mut is_press = false;
        self.state.edit(|state| {
            (*state, is_press) = match (stroke, *state) {
                (Stroke::Down, State::UpEarly(at)) if at.elapsed() < OVERTAKING => {
                    (State::Up, false)
                }
                (Stroke::Down, _) => (State::DownSince(Instant::now()), false),
                (Stroke::Up, State::Held) => (State::Up, false),
                (Stroke::Up, State::DownSince(_)) | (Stroke::Press, _) => (State::Up, true),
                (Stroke::Up, _) => (State::UpEarly(Instant::now()), true),
            };
        });
        if is_press { self.press().await } else { Ok(()) }
    }

    async fn press(&self) -> Result<(), DeviceError> {
        let Some(screen) = &self.screen else { return self.menu.choose(Choice::Lock).await };
        let has_just_resumed = self.resumed_at.borrow().is_some_and(|at| at.elapsed() < WAKING);
        if has_just_resumed || screen.state().borrow().is_asleep() {
            screen.wake();
            return Ok(());
        }
        self.menu.set_shown(false);
        // A moving car refuses, which is no failure of the key.
        screen.sleep().await.ok();
        Ok(())
    }

    fn hold(&self) {
        self.state.publish(State::Held);
        self.screen.iter().for_each(|screen| screen.wake());
        self.menu.set_shown(true);
    }
}

#[async_trait]
impl CoreStartable for PowerKey {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let key = self.clone();
        context.follow(move |changes| match changes.read(&key.state.subscribe()) {
            State::DownSince(at) if at.elapsed() >= HOLD => key.hold(),
            State::DownSince(at) => changes.also(sleep_until(at + HOLD)),
            _ => {}
        });
        let key = self.clone();
        let mut known = self.clock.state().borrow().resumes;
        context.follow(move |changes| {
            let resumes = changes.pick(&key.clock.state(), |clock| clock.resumes);
            if resumes != known {
                key.resumed_at.publish(Some(Instant::now()));
            }
            known = resumes;
        });
        Ok(())
    }
}
