//! `sysui providers test`: runs one provider, and has each kind that it declares examine it.

use std::{
    sync::{Arc, Weak},
    time::Duration,
};

use async_trait::async_trait;
use serde_json::{Value, json};
use sysui_core::Findings;
use sysui_sdk::wire::PING;
use tokio::select;

use crate::{
    Bond, CallError, Exam, Receiver, Status, exam::Candidate, handle, link::Link,
    session::UNDECLARED, supervisor,
};

const NO_SUCH_METHOD: &str = "no-such-kind/no-such-method";

pub(crate) async fn examine(link: Arc<Link>, acts_on: Vec<String>) -> Findings {
    let exam = Exam::new(Arc::new(link.clone()), acts_on);
    let bond = Bond::new(&link);
    link.set_status(Status::Binding);
    let questions = async {
        ask_everything(&link, &exam).await;
        drop(bond);
        std::future::pending().await
    };
    let spawn = |task| drop(tokio::spawn(task));
    let ending = select! {
        ending = supervisor::connect(&link, 1, &spawn) => ending,
        never = questions => never,
    };
    match ending {
        Ok(true) => {}
        Ok(false) => exam.mistake("it did not exit when its input ended, and had to be killed"),
        Err(reason) => {
            let hint = likely_cause(&reason, exam.awaited());
            let lines = link.last_words.lines();
            let stderr: String = lines.iter().map(|line| format!("\n  stderr: {line}")).collect();
            exam.mistake(format_args!("{reason}{hint}{stderr}"));
        }
    }
    exam.finish()
}

async fn ask_everything(link: &Link, exam: &Exam) {
    link.status.subscribe().wait_for(|status| matches!(status, Status::Bound(_))).await.ok();
    exam.catch_up().await;
    exam.call(NO_SUCH_METHOD, json!({})).await.ok();
    for declaration in link.manifest.declarations.values() {
        declaration.examine(exam).await;
    }
}

/// What to add to the shell's own reason for a failure.
fn likely_cause(reason: &str, awaited: Option<String>) -> String {
    let is_silent = reason.starts_with("it did not answer");
    match awaited.as_deref() {
        None if is_silent => {
            "; flush stdout after each line, and give the answer the request's `id`".to_owned()
        }
        Some(PING | NO_SUCH_METHOD) if is_silent => {
            "; every request needs an answer, and one that it does not know gets the error -32601"
                .to_owned()
        }
        Some(_) if is_silent => {
            "; answer first, and then do what is slow or waits for the user, such as a dialog"
                .to_owned()
        }
        _ if reason.starts_with("it sent broken JSON") => {
            "; stdout is for messages alone, one a line, so log to stderr".to_owned()
        }
        Some(method) => format!(", while it was asked `{method}`"),
        None => String::new(),
    }
}

#[async_trait]
impl Candidate for Arc<Link> {
    async fn call(&self, method: &str, params: Value) -> Result<Value, CallError> {
        handle::call(self, self.patience(), method, params).await
    }

    fn notify(&self, method: &str, params: Value) {
        self.send(method, params, None);
    }

    fn redirect(&self, kind: &'static str, receiver: Weak<dyn Receiver>) {
        *self.receivers.lock() = [kind, UNDECLARED].map(|kind| (kind, receiver.clone())).into();
    }

    fn patience(&self) -> Duration {
        self.config.get().timeout()
    }
}
