//! From a touch or a command to an action that fits the control, past the lock.

use std::sync::Arc;

use futures_util::{FutureExt, future::BoxFuture};
use sysui_command_queue::QueuedCommand;
use sysui_lock::Purpose;
use sysui_sdk::controls::{Action, DeviceType, Response, Status, wire};
use tokio::{select, sync::watch, time::sleep};

use crate::{
    ALLOW_TRIVIAL_CONTROLS, ControlId,
    ControlsError::{self, Failed, Refused},
    DeviceControls, Modes,
    checked::Checked,
    controller::Outcome,
    peer::{Peer, Stream},
    state::{Mark, Page},
};

/// What the user wants of a control.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Intent {
    /// What a tap does: it toggles, runs, or opens the panel.
    Tap,
    /// The opposite of the toggle's state.
    Toggle,
    /// This action. A value is snapped to a step.
    Act(Action),
    /// The control's panel, as a long press opens it.
    OpenPanel,
    /// The provider's app.
    OpenApp,
}

/// What became of a request.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Acted {
    /// It is done.
    Done,
    /// It will be done if the user unlocks the device.
    AwaitsUnlock,
    /// The provider gave this challenge, and a dialog now asks for the answer.
    Challenged(Response),
}

/// A control with a known state, which stays subscribed to while this lives.
pub(crate) struct Target {
    pub peer: Arc<Peer>,
    pub id: ControlId,
    pub checked: Arc<Checked>,
    /// `None` while it relies on a screen's.
    subscription: Option<Stream>,
}

impl DeviceControls {
    /// Acts on any control, favourite or not. Every touch and every command comes through here.
    pub async fn perform(&self, id: &ControlId, intent: Intent) -> Outcome {
        self.clone().attempt(id.clone(), intent, false).await
    }

    fn attempt(
        self,
        id: ControlId,
        intent: Intent,
        has_waited: bool,
    ) -> BoxFuture<'static, Outcome> {
        async move {
            let peer = self.peer(&id.provider)?;
            if self.needs_unlock(intent == Intent::OpenApp) {
                return Ok(self.after_unlock(id, intent));
            }
            match intent {
                Intent::OpenApp => return self.open_app(&peer, &id),
                // The panel is where a control that has no state says why.
                Intent::OpenPanel
                    if !self.lock.is_locked() && self.stored().find(&id).is_some() =>
                {
                    return Ok(self.turn_to(Page::Panel(id)).await);
                }
                _ => {}
            }
            let target = self.target(&id).await?;
            let action = resolve(&target.checked, intent);
            // A panel shows the control, and so does a refusal, which says what it takes.
            let is_hidden = !matches!(action, Ok(Some(_))) && !*self.may_show.borrow();
            if self.needs_unlock(target.checked.control.auth_required || is_hidden) {
                return Ok(self.after_unlock(id, intent));
            }
            let action = action.map_err(|cause| Refused(format!("`{id}` {cause}")))?;
            let Some(action) = action else { return Ok(self.turn_to(Page::Panel(id)).await) };
            if matches!(action, Action::Boolean(_))
                && self.state.borrow().mark(&id) == Some(&Mark::Toggling)
            {
                return Err(Refused(format!("`{id}` is still busy with the last toggle")));
            }
            let offers = has_waited && !target.checked.control.auth_required;
            let performed = self.send(target, action, None).await?;
            if offers && performed == Acted::Done {
                self.spawner.spawn(self.clone().offer_lock_screen());
            }
            Ok(performed)
        }
        .boxed()
    }

    pub(crate) fn needs_unlock(&self, is_protected: bool) -> bool {
        self.lock.is_locked() && (is_protected || !self.settings.get(&ALLOW_TRIVIAL_CONTROLS))
    }

    fn after_unlock(&self, id: ControlId, intent: Intent) -> Acted {
        let stored = self.stored();
        // Where the lock screen hides the controls, it hides their titles too.
        let favorite = stored.find(&id).filter(|_| *self.may_show.borrow());
        let purpose = match (&intent, favorite) {
            (Intent::OpenApp, _) => Purpose::message("controls-unlocking-starts"),
            (Intent::OpenPanel, _) => Purpose::message("controls-unlocking-shows"),
            (_, Some(favorite)) => Purpose::naming("controls-unlocking-uses", &favorite.title),
            (_, None) => Purpose::message("controls-unlocking-uses-one"),
        };
        let work = self.clone().attempt(id, intent, true);
        let work = work.map(|outcome| _ = outcome.inspect_err(|error| tracing::info!("{error}")));
        self.lock.unlock_for(purpose, work.boxed());
        Acted::AwaitsUnlock
    }

    /// Takes the state that a screen has, or else subscribes to the one control.
    pub(crate) async fn target(&self, id: &ControlId) -> Result<Target, ControlsError> {
        let (peer, id) = (self.peer(&id.provider)?, id.clone());
        let is_known = |it: &Checked| it.control.status != Status::Unknown;
        let live = self.state.borrow().live.get(&id).cloned().flatten().and_then(Result::ok);
        if let Some(checked) = live.filter(|it| is_known(it)) {
            return Ok(Target { peer, id, checked, subscription: None });
        }
        let ((sender, mut states), wanted) = (watch::channel(None), id.id.clone());
        let mut stream = peer.subscribe(vec![wanted.clone()], move |controls| {
            for checked in controls.into_iter().filter(|it| it.control.id == wanted && is_known(it))
            {
                sender.send_replace(Some(Arc::new(checked)));
            }
        });
        let first = async { states.wait_for(Option::is_some).await.ok()?.clone() };
        let limit = self.config.get().load_timeout();
        let reason = select! {
            biased;
            Some(checked) = first => return Ok(Target { peer, id, checked, subscription: Some(stream) }),
            end = &mut stream.end => end.err().unwrap_or_else(|| "it ended the subscription".to_owned()),
            () = sleep(limit) => format!("it sent no state within {limit:?}"),
        };
        Err(Failed(format!("`{id}`: {}", peer.noted(reason))))
    }

    /// The same control, for when the screen may have closed or the provider restarted since.
    pub(super) async fn renewed(&self, mut target: Target) -> Result<Target, ControlsError> {
        match target.subscription.as_mut().is_some_and(Stream::is_open) {
            true => Ok(target),
            false => self.target(&target.id).await,
        }
    }

    /// The caller has just checked the lock.
    pub(crate) async fn send(
        &self,
        target: Target,
        action: Action,
        challenge: Option<String>,
    ) -> Outcome {
        let Target { peer, id, .. } = &target;
        let mark = |mark| self.state.send_modify(|state| state.set_mark(id, mark));
        let is_answer = challenge.is_some();
        mark(matches!(action, Action::Boolean(_)).then_some(Mark::Toggling));
        let request = wire::Perform { id: id.id.clone(), action, challenge };
        let reason = match peer.provider.call(wire::PERFORM, request).await {
            Ok(Response::Ok) => {
                mark((action == Action::Command).then_some(Mark::Lit));
                return Ok(Acted::Done);
            }
            Ok(
                kind @ (Response::ChallengeAck
                | Response::ChallengePin
                | Response::ChallengePassphrase),
            ) => {
                mark(None);
                self.challenge(target, action, kind, is_answer);
                return Ok(Acted::Challenged(kind));
            }
            Ok(Response::Fail) => "the provider says that the action failed".to_owned(),
            Ok(_) => "the provider does not know what came of the action".to_owned(),
            Err(error) => error.to_string(),
        };
        mark(Some(Mark::Failed(reason.clone())));
        Err(Failed(format!("`{id}`: {}", peer.noted(reason))))
    }

    fn open_app(&self, peer: &Peer, id: &ControlId) -> Outcome {
        let app = peer.provider.declaration().app.as_ref();
        let app =
            app.ok_or_else(|| Refused(format!("the manifest of `{}` names no `app`", peer.id())))?;
        let mut command = peer.provider.resolve(app);
        command.iter_mut().skip(1).for_each(|word| *word = word.replace("{id}", &id.id));
        self.launcher.launch(&command).map_err(|error| Failed(error.to_string()))?;
        self.queue.post(QueuedCommand::Collapse);
        Ok(Acted::Done)
    }
}

/// The action to send, or `None` to open the panel. An error ends a sentence about the control.
fn resolve(checked: &Checked, intent: Intent) -> Result<Option<Action>, String> {
    let Checked { control, parts, problem, .. } = checked;
    match (control.status, intent) {
        (Status::Ok, _) => {}
        (Status::NotFound, _) => return Err("was not found; see `sysui controls list`".to_owned()),
        (_, Intent::OpenPanel) => {}
        (Status::Disabled, _) => return Err("is disabled".to_owned()),
        _ => {
            return Err(format!(
                "has an error: {}",
                problem.as_ref().unwrap_or(&control.status_text)
            ));
        }
    }
    let toggled = parts.checked.map(|checked| Action::Boolean(!checked));
    let action = match intent {
        Intent::OpenPanel | Intent::OpenApp => return Ok(None),
        Intent::Tap => {
            return Ok(match control.device_type {
                DeviceType::Camera => None,
                DeviceType::Thermostat => toggled,
                _ => toggled.or(parts.runs.then_some(Action::Command)),
            });
        }
        Intent::Toggle => toggled.unwrap_or(Action::Boolean(true)),
        Intent::Act(action) => action,
    };
    match (action, &parts.range, &parts.modes) {
        (Action::Boolean(_), ..) if toggled.is_some() => Ok(Some(action)),
        (Action::Boolean(_), ..) => Err("has no toggle".to_owned()),
        (Action::Float(value), Some(range), _) if (range.min..=range.max).contains(&value) => {
            Ok(Some(Action::Float(range.snap(value))))
        }
        (Action::Float(value), Some(range), _) => {
            Err(format!("takes {} to {}, not {value}", range.min, range.max))
        }
        (Action::Float(_), ..) => Err("has no range".to_owned()),
        (Action::Mode(mode), _, Some(modes)) if modes.supported.contains(&mode) => Ok(Some(action)),
        (Action::Mode(_), _, Some(modes)) => {
            let names: Vec<_> = modes.supported.iter().copied().map(Modes::name).collect();
            Err(format!("has only these modes: {}", names.join(", ")))
        }
        (Action::Mode(_), ..) => Err("has no modes".to_owned()),
        (Action::Command, ..) if parts.runs => Ok(Some(action)),
        _ => Err("has nothing to run".to_owned()),
    }
}
