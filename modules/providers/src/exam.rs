//! What a kind of provider asks its questions through in `sysui providers test`, and notes the mistakes in.

use std::{
    collections::BTreeSet,
    fmt::Display,
    sync::{Arc, Weak},
    time::Duration,
};

use async_trait::async_trait;
use parking_lot::Mutex;
use serde::Serialize;
use serde_json::{Value, json};
use sysui_core::{Findings, text::unknown_name};
use sysui_sdk::wire::PING;
use tokio::{
    sync::mpsc,
    time::{Instant, timeout_at},
};

use crate::{CallError, Receiver, Response};

/// What the shell answers to a provider's request, given its method.
type Answers = fn(&str) -> sysui_sdk::Result<Response>;

/// One run of one provider. Each [`Kind`](crate::Kind) in its manifest takes a turn with it.
pub struct Exam {
    candidate: Arc<dyn Candidate>,
    ear: Arc<Ear>,
    heard: tokio::sync::Mutex<mpsc::Receiver<(String, Value)>>,
    findings: Mutex<Findings>,
    /// What it has been asked and has not answered.
    awaited: Mutex<Option<String>>,
    /// The ids that may be acted on, and those that could have been named.
    acts_on: Vec<String>,
    offered: Mutex<BTreeSet<String>>,
}

/// The provider under test.
#[async_trait]
pub(crate) trait Candidate: Send + Sync {
    async fn call(&self, method: &str, params: Value) -> Result<Value, CallError>;

    fn notify(&self, method: &str, params: Value);

    /// Sends all that it says of this kind, or of one that it does not declare, to `receiver`.
    fn redirect(&self, kind: &'static str, receiver: Weak<dyn Receiver>);

    fn patience(&self) -> Duration;
}

/// Passes on whatever the provider says.
struct Ear {
    heard: mpsc::Sender<(String, Value)>,
    answers: Mutex<Answers>,
}

#[async_trait]
impl Receiver for Ear {
    async fn receive(&self, method: &str, params: Value) -> sysui_sdk::Result<Response> {
        self.heard.try_send((method.to_owned(), params)).ok();
        self.answers.lock()(method)
    }
}

impl Exam {
    /// Listens to the provider's messages of one kind, and answers its requests with `answers`.
    pub fn listen(&self, kind: &'static str, answers: Answers) {
        *self.ear.answers.lock() = answers;
        self.candidate.redirect(kind, Arc::downgrade(&self.ear) as _);
    }

    /// Sends a request. If the provider fails, this never returns and the exam ends.
    pub async fn call(&self, method: &str, params: impl Serialize) -> Result<Value, CallError> {
        *self.awaited.lock() = Some(method.to_owned());
        let answer = self.candidate.call(method, json!(params)).await;
        *self.awaited.lock() = None;
        answer
    }

    /// Like [`call`](Self::call), where an error is a mistake.
    pub async fn require(&self, method: &str, params: impl Serialize) -> Option<Value> {
        let answer = self.call(method, params).await;
        answer.map_err(|error| self.mistake(format_args!("it refused `{method}`: {error}"))).ok()
    }

    /// Sends a notification.
    pub fn notify(&self, method: &str, params: Value) {
        self.candidate.notify(method, params);
    }

    /// The provider's next message as its method and its parameters, if one comes by `deadline`.
    pub async fn hear(&self, deadline: Instant) -> Option<(String, Value)> {
        timeout_at(deadline, self.heard.lock().await.recv()).await.ok()?
    }

    /// Returns once all that the provider had to say of earlier calls can be heard.
    pub async fn catch_up(&self) {
        self.call(PING, json!({})).await.ok();
    }

    /// How long the shell waits for an answer.
    pub fn patience(&self) -> Duration {
        self.candidate.patience()
    }

    /// Whether the user has asked for the tile, control or card with this id to be acted on.
    pub fn may_act_on(&self, id: &str) -> bool {
        self.offered.lock().insert(id.to_owned());
        self.acts_on.iter().any(|asked| asked == id)
    }

    /// Notes something that the shell would refuse, or show as an error.
    pub fn mistake(&self, message: impl Display) {
        add_once(&mut self.findings.lock().errors, message);
    }

    /// Notes something that works, but probably not as meant.
    pub fn warning(&self, message: impl Display) {
        add_once(&mut self.findings.lock().warnings, message);
    }

    /// Notes what has been tried.
    pub fn note(&self, message: impl Display) {
        self.findings.lock().note(message);
    }

    pub(crate) fn new(candidate: Arc<dyn Candidate>, acts_on: Vec<String>) -> Self {
        let (sender, heard) = mpsc::channel(10_000);
        let answers = Mutex::new((|_| Ok(Response::DONE)) as Answers);
        Self {
            candidate,
            ear: Arc::new(Ear { heard: sender, answers }),
            heard: heard.into(),
            findings: Mutex::default(),
            awaited: Mutex::default(),
            acts_on,
            offered: Mutex::default(),
        }
    }

    /// The method that the provider has been asked and has not answered.
    pub(crate) fn awaited(&self) -> Option<String> {
        self.awaited.lock().clone()
    }

    pub(crate) fn finish(self) -> Findings {
        // After a mistake, the list of ids may not have come.
        if self.findings.lock().errors.is_empty() {
            let offered = self.offered.lock();
            for id in self.acts_on.iter().filter(|id| !offered.contains(*id)) {
                self.mistake(format_args!("--act: {}", unknown_name("id", id, offered.iter())));
            }
        }
        self.findings.into_inner()
    }
}

fn add_once(messages: &mut Vec<String>, message: impl Display) {
    let message = message.to_string();
    if !messages.contains(&message) {
        messages.push(message);
    }
}
