//! Keeps the providers at work on what the screens need, and on nothing else.

use std::{collections::HashMap, convert::Infallible, sync::Arc, time::Duration};

use sysui_core::{Changes, Publish, StartContext};
use sysui_providers::Bond;
use sysui_sdk::controls::{Status, wire};
use sysui_settings::WritePace;
use tokio::{
    select,
    sync::{Notify, oneshot},
    time::{Instant, sleep, sleep_until},
};
use tracing::warn;

use crate::{
    ControlId, ControlsModel, DeviceControls, PickerModel, SHOW_CONTROLS,
    checked::Checked,
    manifest::Declaration,
    peer::{MOST_CONTROLS, Peer},
    picker::picker,
    present,
    state::Page,
};

const FIRST_RETRY: Duration = Duration::from_secs(1);
const LAST_RETRY: Duration = Duration::from_secs(30);
/// Suggestions are asked for as if there were this many structures.
const STRUCTURES: u64 = 6;

#[derive(Clone, PartialEq)]
enum Job {
    Seed,
    List,
    Subscribe(Vec<String>),
}

type Task = (Arc<Peer>, Job);

impl DeviceControls {
    pub(crate) fn follow_all(&self, context: &StartContext) {
        let this = self.clone();
        context.follow(move |changes| {
            let known = this.peers.borrow().clone();
            let peer = |it| {
                known
                    .iter()
                    .find(|peer| peer.provider == it)
                    .cloned()
                    .unwrap_or_else(|| Peer::new(it, this.asker()))
            };
            this.peers.publish(
                this.providers.offering::<Declaration>(changes).into_iter().map(peer).collect(),
            );
        });

        let (this, mut was_unlocked) = (self.clone(), false);
        context.follow(move |changes| {
            let lock = changes.read(&this.lock.state());
            was_unlocked |= !lock.secure;
            let is_allowed = changes.read(&this.settings.watch(&SHOW_CONTROLS)) && was_unlocked;
            this.may_show.publish(!lock.locked || is_allowed);
            if lock.locked {
                this.page.publish(Page::Grid);
            }
        });

        let (this, spawner) = (self.clone(), context.clone());
        let mut running = Vec::<(Task, oneshot::Sender<()>)>::new();
        context.follow(move |changes| {
            let wanted = this.wanted(changes);
            this.make_room(&wanted);
            for task in &wanted {
                if !running.iter().any(|(it, _)| it == task) {
                    let (keep, dropped) = oneshot::channel();
                    // Bound before the old tasks end, so that the provider stays up between the two.
                    let work = this.clone().persist(task.clone(), task.0.provider.bind());
                    spawner.spawn(async {
                        select! { biased; _ = dropped => {}, () = work => {} }
                    });
                    running.push((task.clone(), keep));
                }
            }
            running.retain(|(task, _)| wanted.contains(task));
        });

        let this = self.clone();
        context.follow(move |changes| _ = this.model.publish(this.present(changes)));

        let this = self.clone();
        context.follow(move |changes| {
            this.picker.publish(this.present_picker(changes).unwrap_or_default());
        });

        let this = self.clone();
        context.follow(move |changes| this.follow_related(changes));
    }

    fn present_picker(&self, changes: &Changes) -> Option<PickerModel> {
        let Page::Picker(chosen) = changes.read(&self.page.subscribe()) else { return None };
        let stored = self.read_stored(changes);
        let peers = changes.read(&self.peers.subscribe());
        Some(changes.pick(&self.lists.subscribe(), |lists| picker(lists, &stored, &peers, chosen)))
    }

    /// They stay while the panel's control has an error, or each failure would change the subscription.
    fn follow_related(&self, changes: &Changes) {
        let Page::Panel(id) = changes.read(&self.page.subscribe()) else {
            self.related.publish(Vec::new());
            return;
        };
        let live = changes.pick(&self.state.subscribe(), |state| state.live.get(&id).cloned());
        if let Some(Some(Ok(checked))) = live {
            let sibling =
                |other: &String| ControlId { provider: id.provider.clone(), id: other.clone() };
            self.related.publish(checked.control.related.iter().map(sibling).collect());
        }
    }

    fn present(&self, changes: &Changes) -> ControlsModel {
        let peers = changes.read(&self.peers.subscribe());
        if !changes.read(&self.may_show.subscribe()) {
            return ControlsModel {
                available: !peers.is_empty(),
                hidden: true,
                ..Default::default()
            };
        }
        let (stored, page) = (self.read_stored(changes), changes.read(&self.page.subscribe()));
        let (text, now) = (changes.read(&self.strings), Instant::now());
        let related = changes.read(&self.related.subscribe());
        changes.pick(&self.state.subscribe(), |state| {
            if let Some(end) =
                state.marks.values().map(|(_, end)| *end).filter(|end| *end > now).min()
            {
                changes.also(sleep_until(end));
            }
            present::screen(state, &stored, &page, &related, &peers, &text)
        })
    }

    fn wanted(&self, changes: &Changes) -> Vec<Task> {
        if changes.read(&self.watchers.subscribe()) == 0
            || !changes.read(&self.may_show.subscribe())
        {
            return Vec::new();
        }
        let (stored, page) = (self.read_stored(changes), changes.read(&self.page.subscribe()));
        let seeds = changes.read(&self.config).suggestions > 0;
        let panel = if let Page::Panel(id) = &page { Some(id) } else { None };
        let related = changes.read(&self.related.subscribe());
        let mut tasks = Vec::new();
        for peer in changes.read(&self.peers.subscribe()) {
            let shown = stored.shown().map(|it| &it.id).chain(panel).chain(&related);
            let mut ids: Vec<_> =
                shown.filter(|it| it.provider == peer.id()).map(|it| it.id.clone()).collect();
            ids.sort_unstable();
            ids.dedup();
            let jobs = [
                (seeds && !stored.is_seeded(peer.id())).then_some(Job::Seed),
                page.is_picker().then_some(Job::List),
                (!ids.is_empty()).then_some(Job::Subscribe(ids)),
            ];
            tasks.extend(jobs.into_iter().flatten().map(|job| (peer.clone(), job)));
        }
        tasks
    }

    /// Gives each task a place for its results, and forgets all other results.
    fn make_room(&self, tasks: &[Task]) {
        self.state.send_modify(|state| {
            let (mut live, mut seeding) =
                (std::mem::take(&mut state.live), std::mem::take(&mut state.seeding));
            for (peer, job) in tasks {
                match job {
                    Job::Seed => {
                        _ = state
                            .seeding
                            .insert(peer.id().to_owned(), seeding.remove(peer.id()).flatten())
                    }
                    Job::Subscribe(ids) => state.live.extend(ids.iter().map(|id| {
                        let id = peer.control(id);
                        live.remove_entry(&id).unwrap_or((id, None))
                    })),
                    Job::List => {}
                }
            }
        });
        self.lists.send_if_modified(|lists| {
            let is_wanted =
                |id: &str| tasks.iter().any(|(peer, job)| *job == Job::List && peer.id() == id);
            lists.extract_if(|id, _| !is_wanted(id)).count() > 0
        });
    }

    /// Tries until the job is done. A provider that has failed for good is let go between tries,
    /// which starts it afresh. One that is running stays, and so remembers what has been refused.
    async fn persist(self, (peer, job): Task, bond: Bond) {
        let (mut bond, mut wait) = (Some(bond), FIRST_RETRY);
        loop {
            let began = Instant::now();
            let is_done = match &job {
                Job::Seed => self.seed(&peer).await,
                Job::List => {
                    let list = self.load_all(&peer).await;
                    let is_done = list.is_ok();
                    self.lists.send_modify(|lists| _ = lists.insert(peer.id().to_owned(), list));
                    is_done
                }
                Job::Subscribe(ids) => {
                    let reason = peer.noted(self.subscribe(&peer, ids).await);
                    self.fail(&peer, &reason, true);
                    false
                }
            };
            if is_done {
                return std::future::pending().await;
            }
            let is_given_up =
                matches!(*peer.provider.status().borrow(), sysui_providers::Status::Failed(_));
            bond.take_if(|_| is_given_up);
            wait = if began.elapsed() > 2 * LAST_RETRY { FIRST_RETRY } else { wait };
            sleep(wait).await;
            bond.get_or_insert_with(|| peer.provider.bind());
            wait = LAST_RETRY.min(2 * wait);
        }
    }

    pub(crate) async fn load_all(&self, peer: &Arc<Peer>) -> Result<Vec<Checked>, String> {
        let list =
            peer.load(wire::LOAD_ALL, MOST_CONTROLS, self.config.get().load_timeout()).await?;
        self.refresh(peer, list.iter().collect()).await;
        Ok(list)
    }

    /// Returns whether the provider's suggestions are now dealt with.
    pub(crate) async fn seed(&self, peer: &Arc<Peer>) -> bool {
        let config = self.config.get();
        if config.suggestions == 0 || self.stored().is_seeded(peer.id()) {
            return true;
        }
        let seeding = async {
            let most = STRUCTURES * u64::from(config.suggestions);
            let list = peer.load(wire::LOAD_SUGGESTED, most, config.load_timeout()).await?;
            let controls: Vec<_> = list.into_iter().map(|it| it.control).collect();
            let stored = self.store(|stored| stored.seed(peer.id(), &controls, config.suggestions));
            stored.await.map_err(|error| error.to_string())
        };
        let Err(reason) = seeding.await else { return true };
        self.state.send_modify(|state| {
            if let Some(error) = state.seeding.get_mut(peer.id()) {
                *error = Some(format!("{}: {reason}", peer.provider.name()));
            }
        });
        false
    }

    /// Returns why the subscription ended.
    async fn subscribe(&self, peer: &Arc<Peer>, ids: &[String]) -> String {
        let updated = Arc::new(Notify::new());
        let (state, provider, notify) = (self.state.clone(), peer.id().to_owned(), updated.clone());
        let mut stream = peer.subscribe(ids.to_vec(), move |controls| {
            state.send_modify(|state| {
                for checked in controls {
                    let id =
                        ControlId { provider: provider.clone(), id: checked.control.id.clone() };
                    state.live.entry(id).and_modify(|live| *live = Some(Ok(checked.into())));
                }
            });
            notify.notify_one();
        });
        let timing_out = async {
            let limit = self.config.get().load_timeout();
            sleep(limit).await;
            self.fail(peer, &format!("it sent no state within {limit:?}"), false);
            std::future::pending::<Infallible>().await
        };
        let renaming = async {
            let mut pace = WritePace::default();
            loop {
                updated.notified().await;
                let live =
                    |id: &String| self.state.borrow().live.get(&peer.control(id))?.clone()?.ok();
                let live: Vec<_> = ids.iter().filter_map(live).collect();
                let usable = live
                    .iter()
                    .map(|it| &**it)
                    .filter(|it| it.control.status == Status::Ok)
                    .collect();
                if self.refresh(peer, usable).await {
                    pace.rest().await;
                }
            }
        };
        select! {
            end = &mut stream.end => end.err().unwrap_or_else(|| "it ended the subscription".to_owned()),
            never = timing_out => match never {},
            never = renaming => never,
        }
    }

    /// Shows an error on all of a provider's controls, or only on those that are still loading.
    fn fail(&self, peer: &Peer, reason: &str, all: bool) {
        self.state.send_modify(|state| {
            for (_, live) in state.live.iter_mut().filter(|(id, _)| id.provider == peer.id()) {
                let has_state =
                    matches!(live, Some(Ok(it)) if it.control.status != Status::Unknown);
                if all || !has_state {
                    *live = Some(Err(reason.to_owned()));
                }
            }
        });
    }

    /// Returns whether anything had to be stored.
    async fn refresh(&self, peer: &Peer, controls: Vec<&Checked>) -> bool {
        let sound = controls.into_iter().filter(|it| it.problem.is_none());
        let controls: HashMap<_, _> = sound.map(|it| (&*it.control.id, &it.control)).collect();
        let is_outdated = self.stored().is_outdated(peer.id(), &controls);
        if is_outdated
            && let Err(error) = self.store(|stored| stored.refresh(peer.id(), &controls)).await
        {
            warn!("the favorites keep their old names: {error}");
        }
        is_outdated
    }
}
