//! What the features, the supervisor and the session share about one provider.

use std::{
    collections::{HashMap, VecDeque},
    fmt,
    sync::{Arc, Weak},
    time::Duration,
};

use parking_lot::Mutex;
use serde_json::Value;
use sysui_core::{Dump, Publish, text::shorten};
use sysui_sdk::wire::Message;
use sysui_settings::Config;
use tokio::sync::{oneshot, watch};

use crate::{
    CallError, Receiver,
    config::ProvidersConfig,
    manifest::Manifest,
    transport::{ControlGroup, LastWords, Process, Transport},
};

const LONGEST_QUEUE: usize = 1000;
pub(crate) const STOPPED_READING: &str = "it stopped reading";

/// How the connection to a provider stands.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Status {
    /// Nothing holds a [`Bond`].
    #[default]
    Unbound,
    /// It is starting, and messages wait for its handshake.
    Binding,
    /// It is connected. With each new number it has forgotten all that it was told.
    Bound(u64),
    /// It failed for this reason, and will soon be bound again.
    Retrying(String),
    /// It failed for this reason, and is left alone until every [`Bond`] has been dropped.
    Failed(String),
}

impl Status {
    /// Why it is down, if it has failed.
    pub fn failure(&self) -> Option<&str> {
        match self {
            Self::Retrying(reason) | Self::Failed(reason) => Some(reason),
            Self::Unbound | Self::Binding | Self::Bound(_) => None,
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Unbound => "unbound",
            Self::Binding => "binding",
            Self::Bound(_) => "bound",
            Self::Retrying(_) => "retrying",
            Self::Failed(_) => "failed",
        })
    }
}

pub(crate) type Answer = oneshot::Sender<Result<Value, CallError>>;

pub(crate) struct Link {
    pub manifest: Manifest,
    pub config: Arc<Config<ProvidersConfig>>,
    /// Changed only while `state` is locked, so that the two agree.
    pub status: watch::Sender<Status>,
    pub state: watch::Sender<State>,
    pub receivers: Mutex<HashMap<&'static str, Weak<dyn Receiver>>>,
    /// Outlives the supervisor's task, so that a stop can give it its grace period.
    pub process: tokio::sync::Mutex<Option<Process>>,
    pub last_words: LastWords,
}

#[derive(Default)]
pub(crate) struct State {
    pub bonds: usize,
    pub retired: bool,
    pub outbox: VecDeque<String>,
    pub waiting: HashMap<u64, Answer>,
    last_id: u64,
    /// Why the connection is to be ended.
    pub verdict: Option<String>,
    pub failures_in_a_row: u32,
    pub last_failure: Option<String>,
    pub last_refusal: Option<String>,
}

impl State {
    pub fn is_wanted(&self) -> bool {
        self.bonds > 0 && !self.retired
    }

    pub fn push(&mut self, message: &Message) {
        if self.outbox.len() < LONGEST_QUEUE {
            self.outbox.push_back(message.to_line());
        } else {
            self.verdict.get_or_insert_with(|| STOPPED_READING.to_owned());
        }
    }

    /// Drops all that was meant for a connection that has ended.
    pub fn clear(&mut self, reason: &str) {
        (self.outbox, self.verdict) = Default::default();
        for (_, answer) in self.waiting.drain() {
            answer.send(Err(CallError::Down(reason.to_owned()))).ok();
        }
    }
}

impl Link {
    /// Returns false if the provider is gone, which is its last status.
    pub fn set_status(&self, status: Status) -> bool {
        let state = self.state.borrow();
        if !state.retired {
            self.status.publish(status);
        }
        !state.retired
    }

    pub fn new(manifest: Manifest, config: Arc<Config<ProvidersConfig>>) -> Arc<Self> {
        let (status, state, receivers, process, last_words) = Default::default();
        Arc::new(Self { manifest, config, status, state, receivers, process, last_words })
    }

    pub async fn until(&self, condition: impl FnMut(&State) -> bool) {
        // The link owns the sender, so the wait cannot fail.
        self.state.subscribe().wait_for(condition).await.ok();
    }

    /// Queues a request, or without `answer` a notification.
    pub fn send(&self, method: &str, params: Value, answer: Option<Answer>) {
        self.state.send_modify(|state| {
            if let Some(reason) = self.status.borrow().failure() {
                answer.map(|it| it.send(Err(CallError::Down(reason.to_owned()))));
            } else if state.is_wanted() {
                let id = answer.map(|answer| {
                    state.last_id += 1;
                    state.waiting.retain(|_, answer| !answer.is_closed());
                    state.waiting.insert(state.last_id, answer);
                    state.last_id.into()
                });
                state.push(&Message::Call { id, method: method.to_owned(), params });
            }
        });
    }

    /// Ends the connection as a failure, if there is one.
    pub fn fail(&self, reason: String) {
        self.state.send_modify(|state| {
            if let Status::Bound(_) = *self.status.borrow() {
                state.verdict.get_or_insert(reason);
            }
        });
    }

    pub fn retire(&self) {
        let reason = "its manifest has changed or gone";
        self.state.send_modify(|state| {
            state.retired = true;
            state.clear(reason);
            self.status.publish(Status::Failed(reason.to_owned()));
        });
    }

    /// Waits for the process to exit, then kills its group. Says how it exited, if it did so itself.
    pub async fn end_process(&self, grace: Duration) -> Option<String> {
        let mut process = self.process.lock().await;
        let exit = process.as_mut()?.end(grace).await;
        *process = None;
        exit
    }

    pub fn dump(&self, out: &mut Dump) {
        out.field("manifest", &self.manifest.origin);
        out.field("reached by", shorten(&self.manifest.transport.to_string(), 500));
        let state = self.state.borrow();
        out.field("status", &*self.status.borrow());
        if matches!(self.manifest.transport, Transport::Command(_)) {
            out.field(
                "control group",
                if ControlGroup::can_be_had() { "yes" } else { "none can be had" },
            );
        }
        out.field("bonds", state.bonds);
        out.field("queued", state.outbox.len());
        out.field("failures in a row", state.failures_in_a_row);
        state.last_failure.iter().for_each(|reason| out.field("last failure", reason));
        state.last_refusal.iter().for_each(|reason| out.field("last refused", reason));
    }
}

impl PartialEq for Link {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

/// Keeps a provider bound. When the last one is dropped, what is queued is sent and it is unbound.
#[must_use]
pub struct Bond(Arc<Link>);

impl Bond {
    pub(crate) fn new(link: &Arc<Link>) -> Self {
        link.state.send_modify(|state| state.bonds += 1);
        Self(link.clone())
    }
}

impl Drop for Bond {
    fn drop(&mut self) {
        self.0.state.send_modify(|state| {
            state.bonds -= 1;
            if state.bonds == 0 && !state.retired {
                state.failures_in_a_row = 0;
                if self.0.status.borrow().failure().is_some() {
                    self.0.status.publish(Status::Unbound);
                }
            }
        });
    }
}
