//! The three ways to reach a provider.

mod in_process;
mod process;

use std::{
    env, fmt,
    path::{Path, PathBuf},
    sync::Arc,
};

pub use in_process::InProcess;
pub(crate) use process::Process;
use sysui_core::StartContext;
use tokio::{
    io::{AsyncRead, AsyncWrite},
    net::UnixStream,
};

pub(crate) type Input = Box<dyn AsyncRead + Send + Unpin>;
pub(crate) type Output = Box<dyn AsyncWrite + Send + Unpin>;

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
        context: &StartContext,
    ) -> Result<(Input, Output, Option<Process>), String> {
        match self {
            Self::Command(command) => {
                let started = Process::start(command, id, folder);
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
                let (input, output) = tokio::io::split(provider.connect(context));
                Ok((Box::new(input), Box::new(output), None))
            }
        }
    }

    /// A remark, if the program to start is nowhere to be found.
    pub fn missing_program(&self) -> Option<String> {
        let Self::Command(command) = self else { return None };
        let (program, search) = (Path::new(&command[0]), env::var_os("PATH").unwrap_or_default());
        // An absolute program replaces the folder that it is joined to.
        let is_found = env::split_paths(&search).any(|folder| folder.join(program).is_file());
        (!is_found).then(|| format!("the program `{}` is not installed", program.display()))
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
