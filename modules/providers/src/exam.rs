//! `sysui providers test`: takes one provider through the protocol, and notes what it gets wrong.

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
    select,
    sync::mpsc,
    time::{Instant, timeout_at},
};

use crate::{Bond, CallError, Receiver, Response, Status, handle, link::Link, supervisor};

const NO_SUCH_METHOD: &str = "no-such-kind/no-such-method";

/// What the shell answers to a provider's request, given its method.
type Answers = fn(&str) -> sysui_sdk::Result<Response>;

/// One run of one provider. Each [`Kind`](crate::Kind) in its manifest takes a turn with it.
pub struct Exam {
    link: Arc<Link>,
    ear: Arc<Ear>,
    heard: tokio::sync::Mutex<mpsc::Receiver<(String, Value)>>,
    findings: Mutex<Findings>,
    /// What it has been asked and has not answered.
    awaited: Mutex<Option<String>>,
    /// The ids that may be acted on, and those that could have been named.
    acts_on: Vec<String>,
    offered: Mutex<BTreeSet<String>>,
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
        let mut receivers = self.link.receivers.lock();
        receivers.clear();
        for kind in [kind, crate::session::UNDECLARED] {
            receivers.insert(kind, Arc::downgrade(&self.ear) as Weak<dyn Receiver>);
        }
    }

    /// Sends a request. If the provider fails, this never returns and the exam ends.
    pub async fn call(&self, method: &str, params: impl Serialize) -> Result<Value, CallError> {
        *self.awaited.lock() = Some(method.to_owned());
        let answer = handle::call(&self.link, self.patience(), method, params).await;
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
        self.link.send(method, params, None);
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
        self.link.config.get().timeout()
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

    pub(crate) async fn run(link: Arc<Link>, acts_on: Vec<String>) -> Findings {
        let (sender, heard) = mpsc::channel(10_000);
        let answers = Mutex::new((|_| Ok(Response::DONE)) as Answers);
        let exam = Self {
            link,
            ear: Arc::new(Ear { heard: sender, answers }),
            heard: heard.into(),
            findings: Mutex::default(),
            awaited: Mutex::default(),
            acts_on,
            offered: Mutex::default(),
        };
        let bond = Bond::new(&exam.link);
        exam.link.set_status(Status::Binding);
        let questions = async {
            exam.ask_everything().await;
            drop(bond);
            std::future::pending().await
        };
        let spawn = |task| drop(tokio::spawn(task));
        let ending = select! {
            ending = supervisor::connect(&exam.link, 1, &spawn) => ending,
            never = questions => never,
        };
        match ending {
            Ok(true) => {}
            Ok(false) => exam.mistake("it did not exit when its input ended, and had to be killed"),
            Err(reason) => exam.explain(&reason),
        }
        exam.findings.into_inner()
    }

    async fn ask_everything(&self) {
        self.link
            .status
            .subscribe()
            .wait_for(|status| matches!(status, Status::Bound(_)))
            .await
            .ok();
        self.catch_up().await;
        self.call(NO_SUCH_METHOD, json!({})).await.ok();
        for declaration in self.link.manifest.declarations.values() {
            declaration.examine(self).await;
        }
        // After a mistake, the list of ids may not have come.
        if !self.findings.lock().errors.is_empty() {
            return;
        }
        let offered = self.offered.lock();
        for id in self.acts_on.iter().filter(|id| !offered.contains(*id)) {
            self.mistake(format_args!("--act: {}", unknown_name("id", id, offered.iter())));
        }
    }

    /// Adds the likely cause to the shell's own reason for a failure.
    fn explain(&self, reason: &str) {
        let awaited = self.awaited.lock().clone();
        let is_silent = reason.starts_with("it did not answer");
        let hint = match awaited.as_deref() {
            None if is_silent => "; flush stdout after each line, and give the answer the request's `id`".to_owned(),
            Some(PING | NO_SUCH_METHOD) if is_silent => {
                "; every request needs an answer, and one that it does not know gets the error -32601".to_owned()
            }
            Some(_) if is_silent => {
                "; answer first, and then do what is slow or waits for the user, such as a dialog".to_owned()
            }
            _ if reason.starts_with("it sent broken JSON") => {
                "; stdout is for messages alone, one a line, so log to stderr".to_owned()
            }
            Some(method) => format!(", while it was asked `{method}`"),
            None => String::new(),
        };
        let stderr: String =
            self.link.last_words.lines().iter().map(|line| format!("\n  stderr: {line}")).collect();
        self.mistake(format_args!("{reason}{hint}{stderr}"));
    }
}

fn add_once(messages: &mut Vec<String>, message: impl Display) {
    let message = message.to_string();
    if !messages.contains(&message) {
        messages.push(message);
    }
}
