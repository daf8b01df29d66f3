//! The caller's side of the control socket.

use std::{io, path::Path};

use base64::{Engine, prelude::BASE64_STANDARD};
use rustix::process::geteuid;
use serde_json::{Value, json};
use sysui_core::{CommandError, CommandResult, Console};
use tokio::{io::BufReader, net::UnixStream};

use crate::wire::{self, Fault, Message};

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
        loop {
            let Some(Message { id, method, params, result, error }) =
                wire::read(&mut self.0, LONGEST_ANSWER).await?
            else {
                sent?;
                return Err(CommandError::failed("the shell has stopped"));
            };
            let answer = match (method.as_deref(), error) {
                (None, None) => return Ok(serde_json::from_value(result)?),
                (None, Some(Fault { code: 2, message })) => {
                    return Err(CommandError::usage(message));
                }
                (None, Some(Fault { message, .. })) => return Err(CommandError::failed(message)),
                (Some("emit"), _) => {
                    console.emit(serde_json::from_value(params)?).await?;
                    continue;
                }
                (Some(method), _) => answer(method, &params, words, console).await,
            };
            let answer = answer.map_err(|error| Fault { code: 1, message: error.to_string() });
            wire::write(&mut self.0, &wire::response(id, answer)).await?;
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
