//! One run of one command.

use std::io;

use async_trait::async_trait;
use clap::{ArgMatches, FromArgMatches};

use super::{CommandError, Reply};

/// The caller's end of a command: a terminal, a script or a test.
#[async_trait]
pub trait Console: Send {
    /// Shows one of a stream of answers.
    async fn emit(&mut self, _reply: Reply) -> io::Result<()> {
        Err(io::Error::other("this caller takes only one answer"))
    }

    /// Reads one line that must not show in arguments, logs or on screen.
    async fn read_secret(&mut self, _prompt: &str) -> io::Result<String> {
        Err(io::Error::other("this caller has no input"))
    }

    /// Writes a file, with the caller's rights and relative to the caller's folder.
    async fn write_file(&mut self, _path: &str, _content: Vec<u8>) -> io::Result<()> {
        Err(io::Error::other("this caller takes no files"))
    }
}

/// The arguments of one call, and the way back to the caller.
pub struct Call<'a> {
    pub(super) matches: ArgMatches,
    pub(super) console: &'a mut dyn Console,
}

impl Call<'_> {
    /// The arguments, as the type whose `command()` is the command's usage.
    pub fn args<A: FromArgMatches>(&self) -> Result<A, CommandError> {
        A::from_arg_matches(&self.matches).map_err(CommandError::usage)
    }

    /// The arguments, for a command whose usage is put together at run time.
    #[doc(hidden)]
    pub fn matches(&self) -> &ArgMatches {
        &self.matches
    }

    /// The caller.
    pub fn console(&mut self) -> &mut dyn Console {
        self.console
    }
}
