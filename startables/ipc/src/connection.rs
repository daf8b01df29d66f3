//! The shell's side of one client's connection.

use std::{
    io::{self, ErrorKind},
    os::fd::AsFd,
    sync::Arc,
};

use async_trait::async_trait;
use base64::{Engine, prelude::BASE64_STANDARD};
use serde::Deserialize;
use serde_json::{Value, json};
use sysui_core::{Commands, Console, Reply};
use sysui_sdk::{
    Error,
    wire::{INVALID_REQUEST, Message, decode},
};
use tokio::{
    io::{BufReader, Interest},
    net::{
        UnixStream,
        unix::{OwnedReadHalf, OwnedWriteHalf},
    },
    select,
    sync::Notify,
};

use crate::wire;

const LONGEST_REQUEST: usize = 1 << 20;

#[derive(Deserialize)]
struct Run {
    args: Vec<String>,
}

/// An error has no room for JSON, so that goes before it, as the notification `findings`.
async fn run(
    commands: &Commands,
    args: &[String],
    client: &mut RemoteConsole,
) -> Result<Value, Error> {
    let error = match commands.run(args, client).await {
        Ok(reply) => return Ok(json!(reply)),
        Err(error) => error,
    };
    if let Some(params) = error.json().cloned() {
        // If the client has gone, writing the answer fails too.
        client.write(Message::Call { id: None, method: "findings".to_owned(), params }).await.ok();
    }
    Err(Error::new(error.exit_code().into(), error))
}

/// Answers requests one at a time, until the client leaves or breaks the framing.
pub(crate) async fn serve(stream: UnixStream, commands: &Commands) -> io::Result<()> {
    let hang_up = HangUp::of(&stream)?;
    let (reader, writer) = stream.into_split();
    let mut client =
        RemoteConsole { reader: BufReader::new(reader), writer, streams: Default::default() };
    let streams = client.streams.clone();
    let refusal = loop {
        let (id, method, params) = match client.read().await {
            Ok(Some(Message::Call { id, method, params })) => (id, method, params),
            Ok(Some(Message::Answer { .. })) => {
                break Error::new(INVALID_REQUEST, "the message has no method");
            }
            Ok(None) => return Ok(()),
            Err(error) => break error.downcast()?,
        };
        let outcome = match (method.as_str(), decode(params)) {
            ("run", Ok(Run { args })) => select! {
                outcome = run(commands, &args, &mut client) => outcome,
                // Only an endless command is cancelled when its caller leaves; any other runs to its end.
                () = async { streams.notified().await; hang_up.wait().await } => return Ok(()),
            },
            ("run", Err(error)) => Err(error),
            _ => Err(Error::new(Error::UNKNOWN_METHOD, "the only method is `run`")),
        };
        if let Some(id) = id {
            client.write(Message::Answer { id, outcome }).await?;
        }
    };
    client.write(Message::Answer { id: Value::Null, outcome: Err(refusal) }).await
}

/// Tells a client why it is not served, if its socket takes the line at once.
pub(crate) fn turn_away(stream: &UnixStream, reason: &str) {
    let refusal = Message::Answer { id: Value::Null, outcome: Err(Error::new(1, reason)) };
    rustix::io::write(stream, refusal.to_line().as_bytes()).ok();
}

/// Notices that the client has closed its socket, without reading from it.
struct HangUp(UnixStream);

impl HangUp {
    fn of(stream: &UnixStream) -> io::Result<Self> {
        UnixStream::from_std(stream.as_fd().try_clone_to_owned()?.into()).map(Self)
    }

    async fn wait(&self) {
        while self.0.ready(Interest::WRITABLE).await.is_ok_and(|ready| !ready.is_write_closed()) {
            // Forgets the readiness, so that the next wait is for something new.
            self.0.try_io(Interest::WRITABLE, || Err::<(), _>(ErrorKind::WouldBlock.into())).ok();
        }
    }
}

struct RemoteConsole {
    reader: BufReader<OwnedReadHalf>,
    writer: OwnedWriteHalf,
    /// Notified once the command has begun to stream answers.
    streams: Arc<Notify>,
}

impl RemoteConsole {
    async fn read(&mut self) -> io::Result<Option<Message>> {
        wire::read(&mut self.reader, LONGEST_REQUEST).await
    }

    async fn write(&mut self, message: Message) -> io::Result<()> {
        wire::write(&mut self.writer, &message).await
    }

    async fn ask(&mut self, method: &str, params: Value) -> io::Result<Value> {
        self.write(wire::request(method, params)).await?;
        match self.read().await? {
            Some(Message::Answer { outcome, .. }) => outcome.map_err(io::Error::other),
            Some(Message::Call { .. }) => {
                Err(io::Error::other(format!("the caller did not answer `{method}`")))
            }
            None => Err(io::Error::other("the caller has left")),
        }
    }
}

#[async_trait]
impl Console for RemoteConsole {
    async fn emit(&mut self, reply: Reply) -> io::Result<()> {
        self.streams.notify_one();
        self.write(Message::Call { id: None, method: "emit".to_owned(), params: json!(reply) })
            .await
    }

    async fn read_secret(&mut self, prompt: &str) -> io::Result<String> {
        let answer = self.ask("readSecret", json!({ "prompt": prompt })).await?;
        answer
            .as_str()
            .map(String::from)
            .ok_or_else(|| io::Error::other("the caller's answer is not text"))
    }

    async fn write_file(&mut self, path: &str, content: Vec<u8>) -> io::Result<()> {
        self.ask("writeFile", json!({ "path": path, "base64": BASE64_STANDARD.encode(content) }))
            .await
            .map(drop)
    }
}
