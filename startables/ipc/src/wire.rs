//! Reads and writes messages, one a line.

use std::{io, time::Duration};

use serde_json::Value;
use sysui_sdk::{
    Error,
    wire::{Message, PARSE_ERROR},
};
use tokio::{
    io::{AsyncBufReadExt, AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt, BufReader},
    time::timeout,
};

/// A peer that takes nothing for this long is dropped.
const WRITE_DEADLINE: Duration = Duration::from_secs(10);

/// Neither side has more than one open, so they all have the same id.
pub(crate) fn request(method: &str, params: Value) -> Message {
    Message::Call { id: Some(1.into()), method: method.to_owned(), params }
}

/// The next message, or `None` at the end. For one that is too long or malformed, the error holds
/// the [`Error`] to answer with.
pub(crate) async fn read(
    reader: &mut BufReader<impl AsyncRead + Unpin>,
    limit: usize,
) -> io::Result<Option<Message>> {
    let mut line = Vec::new();
    while line.trim_ascii().is_empty() {
        line.clear();
        if reader.take(limit as u64 + 1).read_until(b'\n', &mut line).await? == 0 {
            return Ok(None);
        }
        if line.len() > limit {
            let message = format!("the message is longer than {} KiB", limit / 1024);
            return Err(io::Error::other(Error::new(PARSE_ERROR, message)));
        }
    }
    Message::parse(&line).map(Some).map_err(io::Error::other)
}

pub(crate) async fn write(
    writer: &mut (impl AsyncWrite + Unpin),
    message: &Message,
) -> io::Result<()> {
    timeout(WRITE_DEADLINE, writer.write_all(message.to_line().as_bytes())).await?
}
