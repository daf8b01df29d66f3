//! Decides which providers may be bound for their tiles.

use std::{cmp::Reverse, sync::Arc, time::Duration};

use sysui_core::Changes;
use tokio::time::{Instant, sleep_until};

use super::{driver::Driver, state::State};

const PROTECTED_FOR: Duration = Duration::from_secs(5);

/// From the lowest to the highest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Priority {
    Unwanted,
    /// Bound only in case it is wanted again soon.
    Lingering,
    /// On screen. Of these, the one that was heard from longest ago wins.
    Listening,
    JustBound,
    Owed,
    Prompting,
    Pressed,
    /// Being retried, outside the budget, so that broken providers cannot crowd out the rest.
    Failing,
}

pub(super) fn priority(state: &State) -> Priority {
    let is_bound = state.bound_at.is_some();
    match state {
        _ if state.failure.is_some() && !state.gave_up => Priority::Failing,
        _ if !state.wants_bond() && is_bound => Priority::Lingering,
        _ if !state.wants_bond() => Priority::Unwanted,
        _ if state.slots.iter().any(|slot| !slot.presses.is_empty()) => Priority::Pressed,
        _ if is_bound && !state.prompts.is_empty() => Priority::Prompting,
        _ if state.slots.iter().any(|slot| slot.is_owed()) => Priority::Owed,
        _ if state.bound_at.is_some_and(|at| at.elapsed() < PROTECTED_FOR) => Priority::JustBound,
        _ => Priority::Listening,
    }
}

pub(super) fn allot(drivers: &[Arc<Driver>], budget: u8, changes: &Changes) {
    let claim = |driver: &Arc<Driver>| changes.pick(&driver.state.subscribe(), Claim::new);
    let mut claims: Vec<_> = drivers.iter().map(|driver| (claim(driver), driver)).collect();
    claims.sort_by(|(a, _), (b, _)| b.cmp(a));
    let failing = claims.iter().filter(|(claim, _)| claim.priority == Priority::Failing).count();
    let places = failing + usize::from(budget);
    let is_contended = claims.get(places).is_some_and(|(it, _)| it.priority > Priority::Lingering);
    for (rank, (claim, driver)) in claims.into_iter().enumerate() {
        let allowed = rank < places && claim.priority > Priority::Unwanted;
        driver.state.send_if_modified(|it| std::mem::replace(&mut it.allowed, allowed) != allowed);
        if let Some(bound_at) = claim.bound_at
            && is_contended
            && claim.priority == Priority::JustBound
        {
            changes.also(sleep_until(bound_at + PROTECTED_FOR));
        }
    }
}

/// Compared field by field, and the greater wins.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    priority: Priority,
    staleness: Reverse<Option<Instant>>,
    is_allowed: bool,
    bound_at: Option<Instant>,
}

impl Claim {
    fn new(state: &State) -> Self {
        let priority = priority(state);
        let staleness = Reverse(state.heard_at.filter(|_| priority == Priority::Listening));
        Self { priority, staleness, is_allowed: state.allowed, bound_at: state.bound_at }
    }
}
