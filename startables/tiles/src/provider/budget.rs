//! Decides which providers may be bound for their tiles.

use std::sync::Arc;

use sysui_core::Changes;
use tokio::time::Instant;

use super::{driver::Driver, state::State};

/// From the lowest to the highest.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Priority {
    Unwanted,
    /// Bound only in case it is wanted again soon.
    Lingering,
    /// On screen. Those that have a place keep it, so that no process is started over and over.
    Listening,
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
        _ => Priority::Listening,
    }
}

pub(super) fn allot(drivers: &[Arc<Driver>], budget: u8, changes: &Changes) {
    let claim = |driver: &Arc<Driver>| changes.pick(&driver.state.subscribe(), Claim::new);
    let mut claims: Vec<_> = drivers.iter().map(|driver| (claim(driver), driver)).collect();
    claims.sort_by(|(a, _), (b, _)| b.cmp(a));
    let failing = claims.iter().filter(|(claim, _)| claim.priority == Priority::Failing).count();
    let places = failing + usize::from(budget);
    for (rank, (claim, driver)) in claims.into_iter().enumerate() {
        let allowed = rank < places && claim.priority > Priority::Unwanted;
        driver.state.send_if_modified(|it| std::mem::replace(&mut it.allowed, allowed) != allowed);
    }
}

/// Compared field by field, and the greater wins.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Claim {
    priority: Priority,
    is_allowed: bool,
    bound_at: Option<Instant>,
}

impl Claim {
    fn new(state: &State) -> Self {
        Self { priority: priority(state), is_allowed: state.allowed, bound_at: state.bound_at }
    }
}
