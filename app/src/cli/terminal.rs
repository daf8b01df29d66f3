//! Prints answers so that nothing in them can act on the terminal, and reads input.

use std::{
    fmt::Write as _,
    io::{self, IsTerminal, Write},
};

use async_trait::async_trait;
use rustix::termios::{LocalModes, OptionalActions, tcgetattr, tcsetattr};
use sysui_core::{
    CommandError, CommandResult, Console, Reply,
    text::{decode, is_active},
};
use tokio::io::{AsyncBufReadExt, AsyncReadExt, BufReader, Stdin};

/// The longest line of input, and the largest script.
pub(super) const LONGEST_INPUT: u64 = 16 << 20;

pub(super) struct Terminal {
    pub json: bool,
    /// Whether a command may stream answers without end.
    pub streams: bool,
    stdin: BufReader<Stdin>,
    /// Lines that have been decoded and not yet asked for, last first.
    pending: Vec<String>,
}

impl Terminal {
    pub fn new(json: bool) -> Self {
        Self { json, streams: true, stdin: BufReader::new(tokio::io::stdin()), pending: Vec::new() }
    }

    pub fn print(&self, reply: &Reply) -> io::Result<()> {
        let text = if self.json { &reply.json.to_string() } else { &reply.text };
        if text.is_empty() { Ok(()) } else { writeln!(io::stdout(), "{}", inert(text)) }
    }

    /// Prints a last answer. A reader that has left, as `head` does, is no error.
    pub fn finish(&self, reply: &Reply) -> io::Result<()> {
        self.print(reply).or_else(|error| {
            if error.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(error) }
        })
    }

    /// Prints a command's answer, or the JSON that comes with its failure.
    pub fn conclude(&self, outcome: CommandResult) -> Result<(), CommandError> {
        if let Some(json) = outcome.as_ref().err().and_then(CommandError::json) {
            self.finish(&Reply::new("", json))?;
        }
        Ok(self.finish(&outcome?)?)
    }

    pub async fn read_line(&mut self) -> io::Result<Option<String>> {
        if self.pending.is_empty() {
            let (mut bytes, mut input) = (Vec::new(), (&mut self.stdin).take(LONGEST_INPUT));
            input.read_until(b'\n', &mut bytes).await?;
            // In UTF-16 a line does not end at that byte, so the rest is needed too.
            if bytes.contains(&0) || bytes.starts_with(&[0xff, 0xfe]) {
                input.read_to_end(&mut bytes).await?;
            }
            if input.limit() == 0 {
                return Err(io::Error::other(format!(
                    "the input is longer than {} MiB",
                    LONGEST_INPUT >> 20
                )));
            }
            // Only the caller knows which line of the input this is.
            let text = decode(&bytes).map_err(|error| {
                io::Error::other(error.to_string().trim_start_matches("line 1: "))
            })?;
            self.pending = text.lines().rev().map(String::from).collect();
        }
        Ok(self.pending.pop())
    }
}

#[async_trait]
impl Console for Terminal {
    async fn emit(&mut self, reply: Reply) -> io::Result<()> {
        if !self.streams {
            return Err(io::Error::other("this command never ends, so a script cannot run it"));
        }
        self.print(&reply).inspect_err(|error| {
            if error.kind() == io::ErrorKind::BrokenPipe {
                std::process::exit(0);
            }
        })
    }

    async fn read_secret(&mut self, prompt: &str) -> io::Result<String> {
        let stdin = io::stdin();
        let modes = stdin.is_terminal().then(|| tcgetattr(&stdin)).transpose()?;
        if let Some(mut quiet) = modes.clone() {
            write!(io::stderr(), "{}: ", inert(prompt))?;
            quiet.local_modes = (quiet.local_modes - LocalModes::ECHO) | LocalModes::ECHONL;
            tcsetattr(&stdin, OptionalActions::Now, &quiet)?;
        }
        let line = self.read_line().await;
        modes.map(|modes| tcsetattr(&stdin, OptionalActions::Now, &modes)).transpose()?;
        line?.ok_or_else(|| io::Error::other(format!("stdin ended before \"{prompt}\"")))
    }

    async fn write_file(&mut self, path: &str, content: Vec<u8>) -> io::Result<()> {
        std::fs::write(path, content).map_err(|error| io::Error::other(format!("{path}: {error}")))
    }
}

/// Writes `level: message` to stderr.
pub(super) fn report(level: &str, message: &str) {
    writeln!(io::stderr(), "{level}: {}", inert(&sysui_core::text::with_program_name(message)))
        .ok();
}

/// Escapes what a terminal would act on, in the way that keeps JSON valid. Lines stay lines.
fn inert(text: &str) -> String {
    text.chars().fold(String::with_capacity(text.len()), |mut out, character| {
        if character != '\n' && is_active(character) {
            write!(out, "\\u{:04x}", u32::from(character)).ok();
        } else {
            out.push(character);
        }
        out
    })
}
