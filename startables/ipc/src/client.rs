//! The caller's side of the control socket.

use std::{io, path::Path};

use base64::{Engine, prelude::BASE64_STANDARD};
use rustix::process::geteuid;
use serde_json::{Value, json};
use sysui_core::{CommandError, CommandResult, Console};
use sysui_sdk::{Error, wire::Message};
use tokio::{io::BufReader, net::UnixStream};

use crate::wire;

/// Room for a screenshot of a large screen.
const LONGEST_ANSWER: usize = 256 << 20;

/// A connection to a running shell.
pub struct Client(BufReader<UnixStream>);

impl Client {
    /// Connects, unless the socket belongs to another user, who could then read a PIN.
    pub async fn connect(path: &Path) -> io::Result<Self> {
        let stream = UnixStream::connect(path).await?;
        let (owner, me) = (stream.peer_cred()?.uid(), geteuid());
        if owner != me.as_raw() && !me.is_root() {
            return Err(io::Error::new(
                io::ErrorKind::PermissionDenied,
                format!("it belongs to the user {owner}"),
            ));
        }
        Ok(Self(BufReader::new(stream)))
    }

    /// Runs one command, with `console` as its input and output.
    pub async fn run(&mut self, words: &[String], console: &mut dyn Console) -> CommandResult {
        // If the shell has refused the request and hung up, its reason is waiting to be read.
        let sent = wire::write(&mut self.0, &wire::request("run", json!({ "args": words }))).await;
        let mut findings = None;
        loop {
            let Some(message) = wire::read(&mut self.0, LONGEST_ANSWER).await? else {
                sent?;
                return Err(CommandError::failed("the shell has stopped"));
            };
            match message {
                Message::Answer { outcome, .. } => {
                    return match outcome {
                        Ok(reply) => Ok(serde_json::from_value(reply)?),
                        Err(error) if error.code == 2 => Err(CommandError::usage(error)),
                        Err(error) => Err(findings
                            .into_iter()
                            .fold(CommandError::failed(error), CommandError::with_json)),
                    };
                }
                Message::Call { id: None, method, params } if method == "emit" => {
                    console.emit(serde_json::from_value(params)?).await?;
                }
                Message::Call { id: None, method, params } if method == "findings" => {
                    findings = Some(params)
                }
                Message::Call { id: None, .. } => {}
                Message::Call { id: Some(id), method, params } => {
                    let outcome =
                        answer(&method, &params, words, console).await.map_err(Error::from);
                    wire::write(&mut self.0, &Message::Answer { id, outcome }).await?;
                }
            }
        }
    }
}

async fn answer(
    method: &str,
    params: &Value,
    words: &[String],
    console: &mut dyn Console,
) -> io::Result<Value> {
    let text = |name: &str| params[name].as_str().unwrap_or_default();
    match method {
        "readSecret" => console.read_secret(text("prompt")).await.map(Value::from),
        // The shell may write only to a file that the caller named.
        "writeFile" if words.iter().any(|word| word == text("path")) => {
            let content = BASE64_STANDARD.decode(text("base64")).map_err(io::Error::other)?;
            console.write_file(text("path"), content).await.map(|()| Value::Null)
        }
        _ => Err(io::Error::other(format!("the client refuses `{method}`"))),
    }
}
