//! The three ways to reach a provider.

mod control_group;
mod in_process;
mod process;
mod stderr;

use std::{
    fmt,
    path::{Path, PathBuf},
    sync::Arc,
};

pub(crate) use control_group::ControlGroup;
use futures_util::future::BoxFuture;
pub use in_process::InProcess;
pub(crate) use process::Process;
pub(crate) use stderr::LastWords;
use sysui_platform::is_installed;
use tokio::{
    io::{AsyncRead, AsyncWrite},
    net::UnixStream,
};

pub(crate) type Input = Box<dyn AsyncRead + Send + Unpin>;
pub(crate) type Output = Box<dyn AsyncWrite + Send + Unpin>;
/// Starts the task that serves a provider inside this process.
pub(crate) type Spawn<'a> = &'a (dyn Fn(BoxFuture<'static, ()>) + Sync);

pub(crate) enum Transport {
    Command(Vec<String>),
    Socket(PathBuf),
    InProcess(Arc<InProcess>),
}

impl Transport {
    pub async fn open(
        &self,
        id: &str,
        folder: &Path,
        last_words: &LastWords,
        spawn: Spawn<'_>,
    ) -> Result<(Input, Output, Option<Process>), String> {
        match self {
            Self::Command(command) => {
                let started = Process::start(command, id, folder, last_words);
                let (input, output, process) =
                    started.map_err(|error| format!("cannot start `{}`: {error}", command[0]))?;
                Ok((input, output, Some(process)))
            }
            Self::Socket(path) => {
                // A Unix socket connects or fails at once, even with a full backlog.
                let stream = UnixStream::connect(path).await;
                let (input, output) = stream
                    .map_err(|error| format!("cannot connect to {}: {error}", path.display()))?
                    .into_split();
                Ok((Box::new(input), Box::new(output), None))
            }
            Self::InProcess(provider) => {
                let (input, output) = tokio::io::split(provider.connect(spawn));
                Ok((Box::new(input), Box::new(output), None))
            }
        }
    }

    /// A remark, if the program to start is nowhere to be found.
    pub fn missing_program(&self) -> Option<String> {
        let Self::Command(command) = self else { return None };
        let program = &command[0];
        (!is_installed(program))
            .then(|| format!("the program `{program}` is not installed, or is not executable"))
    }
}

impl fmt::Display for Transport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Command(command) => write!(f, "the command {command:?}"),
            Self::Socket(path) => write!(f, "the socket {}", path.display()),
            Self::InProcess(_) => f.write_str("a call in this process"),
        }
    }
}
