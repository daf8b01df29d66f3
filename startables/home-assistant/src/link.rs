//! Keeps a connection up, and does the shell's jobs over it.

use std::{
    collections::HashMap,
    convert::Infallible,
    io::Write,
    path::{Path, PathBuf},
    time::Duration,
};

use serde_json::{Value, json};
use sysui_sdk::controls::{Action, Response, Stream};
use tokio::{
    select,
    sync::{mpsc, oneshot},
    time::{Instant, sleep_until, timeout},
};

use crate::{
    connection::{Connection, Failure, LONGEST_CONNECT, Server, Token, WRONG_TOKEN},
    device::Plan,
    home::Home,
    model::Part,
};

const FIRST_RETRY: Duration = Duration::from_millis(500);
const LAST_RETRY: Duration = Duration::from_secs(15);
/// After this much silence the server is pinged, and after as much again it counts as gone.
const SILENCE: Duration = Duration::from_secs(15);

type Reply = oneshot::Sender<sysui_sdk::Result<Response>>;
type Jobs = mpsc::UnboundedReceiver<Job>;

pub enum Job {
    Load { stream: Stream, suggested: bool },
    Subscribe { ids: Vec<String>, stream: Stream },
    Perform { id: String, action: Action, challenge: Option<String>, reply: Reply },
}

pub async fn run(server: Server, token_file: PathBuf, mut jobs: Jobs) {
    let (mut home, mut refused, mut wait) = (Home::default(), None, FIRST_RETRY);
    loop {
        let reason = match connect(&server, &token_file, &mut refused).await {
            Ok(connection) => {
                let began = Instant::now();
                let Err(error) = Session { connection, waiting: HashMap::new() }
                    .serve(&mut home, &mut jobs)
                    .await;
                wait = if began.elapsed() > LAST_RETRY { FIRST_RETRY } else { wait };
                format!("the connection to Home Assistant was lost: {error}")
            }
            Err(error) => error.to_string(),
        };
        if home.set_outage(Some(reason.clone())) {
            writeln!(std::io::stderr(), "{reason}").ok();
        }
        let retry_at = Instant::now() + wait;
        wait = LAST_RETRY.min(2 * wait);
        loop {
            select! {
                biased;
                Some(job) = jobs.recv() => match job {
                    Job::Load { stream, .. } => _ = stream.fail(&reason),
                    Job::Subscribe { ids, stream } => home.subscribe(ids, stream),
                    Job::Perform { reply, .. } => _ = reply.send(Err(reason.as_str().into())),
                },
                () = sleep_until(retry_at) => break,
            }
        }
    }
}

/// A refused token is not tried again, because Home Assistant may ban an address for that.
async fn connect(
    server: &Server,
    token_file: &Path,
    refused: &mut Option<Token>,
) -> Result<Connection, Failure> {
    let token = Token::read(token_file)?;
    if refused.as_ref() == Some(&token) {
        return Err(WRONG_TOKEN.into());
    }
    server.connect(&token).await?.ok_or_else(|| {
        *refused = Some(token);
        WRONG_TOKEN.into()
    })
}

struct Session {
    connection: Connection,
    waiting: HashMap<u64, Awaited>,
}

enum Awaited {
    Part(Part),
    /// With the challenge to repeat if a code turns out to be wrong.
    Call(Reply, Option<Response>),
}

impl Session {
    async fn serve(mut self, home: &mut Home, jobs: &mut Jobs) -> Result<Infallible, Failure> {
        // Events are subscribed to first, so that no change falls between the lists and them.
        for event in
            ["state_changed"].into_iter().chain(Part::ALL.iter().filter_map(|it| it.event()))
        {
            self.connection
                .command(json!({ "type": "subscribe_events", "event_type": event }))
                .await?;
        }
        for part in Part::ALL {
            self.fetch(part).await?;
        }
        while self.waiting.values().any(|it| matches!(it, Awaited::Part(_))) {
            let message = timeout(LONGEST_CONNECT, self.connection.receive()).await;
            self.take(message.map_err(|_| "it did not send its states")??, home).await?;
        }
        home.set_outage(None);
        let (mut deadline, mut was_pinged) = (Instant::now() + SILENCE, false);
        loop {
            select! {
                message = self.connection.receive() => {
                    (deadline, was_pinged) = (Instant::now() + SILENCE, false);
                    self.take(message?, home).await?;
                }
                Some(job) = jobs.recv() => self.work(job, home).await?,
                () = sleep_until(deadline) => {
                    if was_pinged {
                        return Err("it has stopped answering".into());
                    }
                    (deadline, was_pinged) = (Instant::now() + SILENCE, true);
                    self.connection.command(json!({ "type": "ping" })).await?;
                }
            }
        }
    }

    async fn fetch(&mut self, part: Part) -> Result<(), Failure> {
        if !self.waiting.values().any(|it| matches!(it, Awaited::Part(asked) if *asked == part)) {
            let id = self.connection.command(json!({ "type": part.command() })).await?;
            self.waiting.insert(id, Awaited::Part(part));
        }
        Ok(())
    }

    async fn take(&mut self, message: Value, home: &mut Home) -> Result<(), Failure> {
        if message["type"] == "event" {
            let event = &message["event"];
            match Part::ALL
                .into_iter()
                .find(|it| it.event().is_some_and(|it| event["event_type"] == it))
            {
                Some(part) => self.fetch(part).await?,
                None => home.state_changed(&event["data"]),
            }
            return Ok(());
        }
        let error = message["error"]["message"].as_str().unwrap_or("it gave no reason");
        match (
            message["id"].as_u64().and_then(|id| self.waiting.remove(&id)),
            message["success"] == true,
        ) {
            (Some(Awaited::Part(part)), true) => home.set(part, &message["result"]),
            (Some(Awaited::Part(Part::States)), false) => {
                return Err(format!("it refused its states: {error}").into());
            }
            (Some(Awaited::Call(reply, _)), true) => _ = reply.send(Ok(Response::Ok)),
            (Some(Awaited::Call(reply, None)), false) => {
                _ = reply.send(Err(format!("Home Assistant: {error}").into()))
            }
            // The error may quote the code, so it is not passed on.
            (Some(Awaited::Call(reply, Some(again))), false) => {
                let is_wrong = error.to_lowercase().contains("code");
                reply.send(Ok(if is_wrong { again } else { Response::Fail })).ok();
            }
            // Without the registries there are no zones, and all else works.
            (Some(Awaited::Part(_)) | None, _) => {}
        }
        Ok(())
    }

    async fn work(&mut self, job: Job, home: &mut Home) -> Result<(), Failure> {
        match job {
            Job::Load { stream, suggested } => _ = stream.finish(home.model.controls(suggested)),
            Job::Subscribe { ids, stream } => home.subscribe(ids, stream),
            // The user has been told that it failed, so it must not happen after all.
            Job::Perform { reply, .. } if reply.is_closed() => {}
            Job::Perform { id, action, challenge, reply } => {
                match home.model.plan(&id, action, challenge.as_deref()) {
                    Some(Plan::Call(command, again)) => {
                        let id = self.connection.command(command).await?;
                        self.waiting.insert(id, Awaited::Call(reply, again));
                    }
                    Some(Plan::Ask(challenge)) => _ = reply.send(Ok(challenge)),
                    None => _ = reply.send(Err("the entity is gone, or cannot do that".into())),
                }
            }
        }
        Ok(())
    }
}
