//! One connection: the handshake, then messages both ways, within limits.

use std::{sync::Weak, time::Duration};

use futures_util::{FutureExt, StreamExt, future::BoxFuture, stream::FuturesUnordered};
use serde_json::{Value, json};
use sysui_core::text::{printable, shorten};
use sysui_sdk::{
    Error,
    wire::{self, Handshake, Message, VERSION},
};
use tokio::{
    io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader},
    select,
    sync::oneshot,
    task::coop::consume_budget,
    time::{Instant, sleep, timeout},
};

use crate::{
    CallError, Response, Status,
    link::{Link, STOPPED_READING},
    transport::{Input, Output, Spawn},
};

/// Calls count from 1.
const HANDSHAKE_ID: u64 = 0;
const MOST_OPEN_REQUESTS: usize = 16;
const BURST: f64 = 5000.0;
const MESSAGES_A_SECOND: f64 = 200.0;
/// The longest line counts as this many more messages, and a shorter one as its share of them.
const MESSAGES_A_FULL_LINE: usize = 128;
/// The time to read what a provider wrote before it exited.
const LAST_MESSAGES: Duration = Duration::from_millis(100);

pub(crate) enum Ending {
    Unbound,
    HungUp,
    Failed(String),
}

impl From<String> for Ending {
    fn from(reason: String) -> Self {
        Self::Failed(reason)
    }
}

pub(crate) async fn run(link: &Link, number: u64, spawn: Spawn<'_>) -> Ending {
    let deadline = link.config.get().timeout();
    let opening = link.manifest.transport.open(
        &link.manifest.id,
        &link.manifest.folder,
        &link.last_words,
        spawn,
    );
    let (input, output, process) = match opening.await {
        Ok(opened) => opened,
        Err(reason) => return reason.into(),
    };
    *link.process.lock().await = process;
    let (sender, handshake) = oneshot::channel();
    link.state.send_modify(|state| drop(state.waiting.insert(HANDSHAKE_ID, sender)));
    let writing = async {
        let mut writer = Writer { output, deadline };
        writer.greet(handshake).await?;
        link.set_status(Status::Bound(number));
        writer.drain(link).await
    };
    let ending = select! {
        biased;
        () = link.until(|state| state.verdict.is_some()) => {
            Err(link.state.borrow().verdict.clone().unwrap_or_default().into())
        }
        () = link.until(|state| state.retired) => Ok(()),
        // Reading goes first: what a dying provider wrote says more than a broken pipe does.
        ending = read(link, input) => ending,
        ending = writing => ending,
        () = exited(link) => Err(Ending::HungUp),
    };
    ending.err().unwrap_or(Ending::Unbound)
}

/// A child that it left behind may keep its output open, so the end of that cannot be waited for.
async fn exited(link: &Link) {
    let mut process = link.process.lock().await;
    let Some(process) = process.as_mut() else { return std::future::pending().await };
    process.exited().await;
    sleep(LAST_MESSAGES).await;
}

struct Writer {
    output: Output,
    deadline: Duration,
}

impl Writer {
    async fn greet(
        &mut self,
        answer: oneshot::Receiver<Result<Value, CallError>>,
    ) -> Result<(), Ending> {
        let (method, params) = (wire::INITIALIZE.to_owned(), json!(Handshake::default()));
        self.write(&Message::Call { id: Some(HANDSHAKE_ID.into()), method, params }.to_line())
            .await?;
        let Ok(Ok(answer)) = timeout(self.deadline, answer).await else {
            return Err(format!("it did not answer `initialize` within {:?}", self.deadline).into());
        };
        let result = answer.map_err(|error| format!("it refused `initialize`: {error}"))?;
        match wire::decode(result) {
            Ok(Handshake { version: VERSION, .. }) => Ok(()),
            Ok(Handshake { version, .. }) => {
                Err(format!("it speaks version {version}, and this shell {VERSION}").into())
            }
            Err(error) => Err(format!("its answer to `initialize` is wrong: {error}").into()),
        }
    }

    /// Sends the queue, until it is empty and the provider is no longer wanted.
    async fn drain(&mut self, link: &Link) -> Result<(), Ending> {
        loop {
            link.until(|state| !state.outbox.is_empty() || !state.is_wanted()).await;
            let (mut next, mut is_over) = (None, false);
            link.state.send_if_modified(|state| {
                next = state.outbox.pop_front();
                is_over = next.is_none() && !state.is_wanted();
                if is_over && !state.retired {
                    state.clear("it was unbound");
                    link.status.send_replace(Status::Unbound);
                }
                false
            });
            match next {
                Some(line) => self.write(&line).await?,
                None if is_over => return Ok(()),
                None => {}
            }
        }
    }

    async fn write(&mut self, line: &str) -> Result<(), Ending> {
        let written = timeout(self.deadline, self.output.write_all(line.as_bytes())).await;
        written.map_err(|_| STOPPED_READING.to_owned())?.map_err(|_| Ending::HungUp)
    }
}

async fn read(link: &Link, input: Input) -> Result<(), Ending> {
    let (mut input, mut line) = (BufReader::new(input), Vec::new());
    let longest = link.manifest.longest_line();
    let mut open = FuturesUnordered::<BoxFuture<()>>::new();
    let (mut allowance, mut counted_at) = (BURST, Instant::now());
    loop {
        let mut limited = (&mut input).take((longest - line.len()) as u64);
        select! {
            biased;
            Some(()) = open.next() => continue,
            read = limited.read_until(b'\n', &mut line) => read.map_err(|_| Ending::HungUp)?,
        };
        let line = std::mem::take(&mut line);
        if !line.ends_with(b"\n") {
            let too_long = || format!("it sent a line of over {} MiB", longest >> 20).into();
            return Err(if line.len() < longest { Ending::HungUp } else { too_long() });
        }
        let earned = std::mem::replace(&mut counted_at, Instant::now()).elapsed().as_secs_f64();
        allowance = BURST.min(allowance + earned * MESSAGES_A_SECOND);
        allowance -= (1 + line.len() / (longest / MESSAGES_A_FULL_LINE)) as f64;
        if allowance < 0.0 {
            return Err(
                format!("it sent a flood: over {MESSAGES_A_SECOND} messages a second").into()
            );
        }
        if !line.trim_ascii().is_empty() {
            open.extend(dispatch(link, parse(&line)?).await);
        }
        if open.len() > MOST_OPEN_REQUESTS {
            return Err(format!("it has over {MOST_OPEN_REQUESTS} requests open").into());
        }
        consume_budget().await;
    }
}

fn parse(line: &[u8]) -> Result<Message, String> {
    Message::parse(line).map_err(|error| {
        let start = String::from_utf8_lossy(line[..line.len().min(400)].trim_ascii());
        format!(
            "it sent {}, in `{}`",
            shorten(&error.message, 200),
            printable(&shorten(&start, 80))
        )
    })
}

/// Stands for any kind that the manifest does not have. Only an exam listens to it.
pub(crate) const UNDECLARED: &str = "";

/// Returns the work that is left, if the answer comes later.
async fn dispatch(link: &Link, message: Message) -> Option<BoxFuture<'_, ()>> {
    let (id, method, params) = match message {
        Message::Call { id, method, params } => (id, method, params),
        Message::Answer { id, outcome } => {
            link.state.send_if_modified(|state| {
                let waiter = id.as_u64().and_then(|id| state.waiting.remove(&id));
                waiter.map(|it| it.send(outcome.map_err(brief).map_err(CallError::Refused)));
                false
            });
            return None;
        }
    };
    let kind = method.split_once('/').map_or("", |(kind, _)| kind);
    let kind = if link.manifest.declarations.contains_key(kind) { kind } else { UNDECLARED };
    let receiver = link.receivers.lock().get(kind).and_then(Weak::upgrade);
    let response = match receiver {
        Some(receiver) => receiver.receive(&method, without_nulls(params)).await,
        None => Err(Error::unknown_method(&method)),
    };
    let method = shorten(&method, 80).into_owned();
    let answer = move |outcome: Result<Value, Error>| {
        let outcome = outcome.map_err(brief);
        link.state.send_modify(|state| {
            if let Err(error) = &outcome {
                state.last_refusal = Some(format!("`{method}`: {error}"));
            }
            id.into_iter()
                .for_each(|id| state.push(&Message::Answer { id, outcome: outcome.clone() }));
        });
    };
    match response {
        Ok(Response::Later(outcome)) => return Some(outcome.map(answer).boxed()),
        Ok(Response::Now(value)) => answer(Ok(value)),
        Err(error) => answer(Err(error)),
    }
    None
}

/// Many languages write `null` for a field that has no value, and it means that it is absent.
fn without_nulls(value: Value) -> Value {
    match value {
        Value::Object(fields) => {
            let present = fields.into_iter().filter(|(_, value)| !value.is_null());
            present.map(|(key, value)| (key, without_nulls(value))).collect()
        }
        Value::Array(items) => items.into_iter().map(without_nulls).collect(),
        other => other,
    }
}

/// An error may quote all of a huge message.
fn brief(error: Error) -> Error {
    Error::new(error.code, shorten(&error.message, 300))
}
