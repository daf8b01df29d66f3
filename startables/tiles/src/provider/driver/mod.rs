//! Binds one provider when its tiles need it and the budget allows, and makes its calls in order.

mod receiver;
mod saved;
mod tile;

use std::{sync::Arc, time::Duration};

use receiver::Inbox;
use serde_json::{Value, json};
use sysui_core::{Changes, Publish};
use sysui_providers::{CallError, Provider, Status};
use sysui_sdk::{
    tiles::wire::{self, Addressed},
    wire::PING,
};
pub(crate) use tile::ProviderTile;
use tokio::{
    select,
    sync::watch,
    time::{Instant, sleep_until, timeout, timeout_at},
};
use tracing::warn;

use super::{
    Declarations, Services, spec,
    state::{Place, State},
    update::Shown,
};

const UNBIND_DELAY: Duration = Duration::from_secs(30);
/// How long commands wait for a provider that is starting or answering.
pub(super) const PATIENCE: Duration = Duration::from_secs(3);

pub(super) struct Driver {
    pub provider: Provider<Declarations>,
    /// In the manifest's order.
    pub specs: Vec<String>,
    pub services: Arc<Services>,
    pub state: watch::Sender<State>,
    /// Follows `state`, so that the host does not read every tile again at each step of a call.
    pub shown: watch::Sender<Vec<Shown>>,
    inbox: Arc<Inbox>,
}

impl Driver {
    pub fn new(provider: Provider<Declarations>, services: Arc<Services>) -> Arc<Self> {
        let tiles = provider.declaration();
        let specs: Vec<_> = tiles.iter().map(|tile| spec(&provider, tile)).collect();
        let slots = saved::restore(&services.settings, &specs, tiles);
        let state = State { slots, ..State::default() };
        let driver = Arc::new_cyclic(|own| Self {
            provider,
            specs,
            services,
            shown: watch::Sender::new(state.shown()),
            state: watch::Sender::new(state),
            inbox: Arc::new(Inbox(own.clone())),
        });
        driver.provider.receive_with(&driver.inbox);
        driver
    }

    pub fn edit<R>(&self, edit: impl FnOnce(&mut State) -> R) -> R {
        let mut outcome = None;
        self.state.send_modify(|state| {
            outcome = Some(edit(state));
            let since = state.busy_since.unwrap_or_else(Instant::now);
            state.busy_since = state.is_busy().then_some(since);
            self.shown.publish(state.shown());
        });
        outcome.expect("`send_modify` calls its function")
    }

    pub fn set_places(&self, places: Vec<Place>) {
        if !self.state.borrow().slots.iter().map(|slot| &slot.place).eq(&places) {
            self.edit(|state| (0..).zip(places).for_each(|(at, place)| state.set_place(at, place)));
        }
    }

    pub fn mind_staleness(&self, changes: &Changes) {
        let times = |state: &State| state.slots.iter().map(|it| it.stale_at()).collect::<Vec<_>>();
        for (index, stale_at) in
            changes.pick(&self.state.subscribe(), times).into_iter().enumerate()
        {
            match stale_at {
                Some(time) if time <= Instant::now() => self.edit(|state| state.look(index)),
                Some(time) => changes.also(sleep_until(time)),
                None => {}
            }
        }
    }

    pub async fn settle(&self) {
        let busy_since = self.state.borrow().busy_since;
        if let Some(since) = busy_since {
            timeout_at(since + PATIENCE, self.until(|it| it.busy_since.is_none())).await.ok();
        }
        let is_bound = matches!(*self.provider.status().borrow(), Status::Bound(_));
        if self.state.borrow().was_answered && is_bound {
            self.edit(|state| state.was_answered = false);
            timeout(PATIENCE, self.provider.call::<Value>(PING, json!({}))).await.ok();
            self.save().await;
        }
    }

    pub async fn run(self: Arc<Self>) {
        let binding = async {
            loop {
                self.until(|state| state.allowed && state.wants_bond()).await;
                let _bond = self.provider.bind();
                self.edit(|state| state.bound_at = Some(Instant::now()));
                self.serve().await;
                self.release();
            }
        };
        select! {
            () = self.until(|state| state.retired) => {}
            () = self.keep_saving() => {}
            () = binding => {}
        }
    }

    pub async fn until(&self, condition: impl FnMut(&State) -> bool) {
        // The driver owns the sender, so the wait cannot fail.
        self.state.subscribe().wait_for(condition).await.ok();
    }

    /// Returns when the provider is to be unbound. That is never in the middle of a call.
    async fn serve(&self) {
        let (mut last_status, mut idle_since) = (Status::Unbound, None);
        loop {
            let changes = Changes::default();
            let status = changes.read(&self.provider.status());
            if status != last_status {
                self.edit(|state| {
                    state.slots.iter_mut().for_each(|slot| slot.listening = false);
                    status.failure().into_iter().for_each(|reason| state.fail(reason));
                    state.gave_up = matches!(status, Status::Failed(_));
                });
            }
            let read = |it: &State| (it.allowed, it.wants_bond(), it.next_call());
            let (allowed, is_wanted, next) = changes.pick(&self.state.subscribe(), read);
            idle_since = (!is_wanted).then(|| idle_since.unwrap_or_else(Instant::now));
            last_status = status;
            match (&last_status, next, idle_since) {
                (Status::Failed(_), ..) => return,
                _ if !allowed => return,
                (Status::Bound(_), Some((index, method)), _) => self.call(index, method).await,
                (.., Some(since)) if since.elapsed() >= UNBIND_DELAY => return,
                _ => {
                    idle_since
                        .into_iter()
                        .for_each(|it| changes.also(sleep_until(it + UNBIND_DELAY)));
                    changes.next().await;
                }
            }
        }
    }

    fn release(&self) {
        let listening: Vec<_> = self.edit(|state| {
            state.bound_at = None;
            state.failure.take_if(|_| !state.gave_up);
            state.slots.iter_mut().map(|slot| std::mem::take(&mut slot.listening)).collect()
        });
        // Another feature may keep the process, so the end of its input cannot be left to say this.
        for index in (0..listening.len()).filter(|&index| listening[index]) {
            drop(self.provider.call::<Value>(wire::STOP_LISTENING, self.address(index)));
        }
    }

    async fn call(&self, index: usize, method: &'static str) {
        let is_press = matches!(method, wire::CLICK | wire::LONG_CLICK);
        let should_send = self.edit(|state| {
            let slot = &mut state.slots[index];
            match method {
                wire::START_LISTENING => drop(slot.shown.take_if(|shown| shown.is_err())),
                wire::STOP_LISTENING => slot.listening = false,
                // Whoever pressed has been told that it failed, or the tile has left the list.
                _ if is_press && slot.presses.front().is_none_or(|(_, it)| it.is_closed()) => {
                    slot.presses.pop_front();
                    return false;
                }
                _ if is_press => state.touched_at = Some(Instant::now()),
                _ => {}
            }
            state.calling = true;
            true
        });
        if !should_send {
            return;
        }
        let outcome = match self.provider.call::<Value>(method, self.address(index)).await {
            Err(CallError::Down(reason)) => {
                return self.edit(|state| {
                    state.calling = false;
                    state.fail(&reason);
                });
            }
            Err(error)
                if error.is_unknown_method() && !is_press && method != wire::START_LISTENING =>
            {
                Ok(())
            }
            outcome => outcome.map(drop).map_err(|error| error.to_string()),
        };
        if let Err(error) = &outcome {
            warn!("`{}` refused `{method}`: {error}", self.specs[index]);
        }
        if let wire::ADDED | wire::REMOVED = method {
            self.mark(&self.specs[index], method == wire::ADDED).await;
        }
        // A provider can bring about listening as often as it likes, so that is saved at a slower pace.
        if !matches!(method, wire::START_LISTENING | wire::STOP_LISTENING) {
            self.save().await;
        }
        self.edit(|state| finish(state, index, method, outcome));
    }

    fn address(&self, index: usize) -> Addressed {
        Addressed { tile: self.provider.declaration()[index].id.to_string(), body: () }
    }
}

fn finish(state: &mut State, index: usize, method: &str, outcome: Result<(), String>) {
    state.calling = false;
    let slot = &mut state.slots[index];
    match method {
        wire::ADDED | wire::REMOVED => slot.added = method == wire::ADDED,
        wire::START_LISTENING => {
            (slot.listening, slot.needs_look, slot.fresh_at) = (true, false, Some(Instant::now()));
            let kept = slot.shown.take().unwrap_or_else(|| Ok(Shown::default()));
            slot.shown = Some(outcome.and(kept)).filter(|_| slot.is_listed());
            state.failure = None;
        }
        wire::CLICK | wire::LONG_CLICK => {
            slot.presses.pop_front().map(|(_, presser)| presser.send(outcome));
        }
        _ => {}
    }
}
