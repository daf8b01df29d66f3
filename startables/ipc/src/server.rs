//! Owns the socket file, and accepts the owner's connections.

use std::{
    fs::{self, DirBuilder, Permissions},
    io::{self, ErrorKind},
    os::unix::fs::{DirBuilderExt, FileTypeExt, PermissionsExt},
    path::{Path, PathBuf},
    sync::Arc,
    time::Duration,
};

use async_trait::async_trait;
use rustix::process::geteuid;
use shaku::Component;
use sysui_core::{Commands, CoreStartable, Dump, Lazy, Lifecycle, StartContext, StartError};
use tokio::{
    net::{UnixListener, UnixStream},
    select,
    sync::Semaphore,
};
use tracing::{instrument::WithSubscriber, warn};

use crate::{SocketPath, connection};

const BOOT_PATIENCE: Duration = Duration::from_secs(2);
const MOST_CLIENTS: usize = 256;

#[derive(Component)]
#[shaku(interface = CoreStartable)]
pub(crate) struct Server {
    #[shaku(inject)]
    path: Arc<SocketPath>,
    // Lazy, so that `status` answers even while other startables are failing.
    #[shaku(inject)]
    commands: Arc<Lazy<Commands>>,
    #[shaku(inject)]
    lifecycle: Arc<Lifecycle>,
    #[shaku(default = Arc::new(Semaphore::new(MOST_CLIENTS)))]
    seats: Arc<Semaphore>,
}

#[async_trait]
impl CoreStartable for Server {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let Some(path) = &self.path.0 else { return Ok(()) };
        let socket =
            Socket::bind(path).await.map_err(|error| format!("{}: {error}", path.display()))?;
        let (commands, lifecycle) = (self.commands.get(), self.lifecycle.clone());
        context.spawn(accept(socket, commands, lifecycle, self.seats.clone()));
        Ok(())
    }

    fn dump(&self, out: &mut Dump) {
        out.field("socket", self.path.0.as_deref().unwrap_or(Path::new("none")).display());
        out.field("clients", MOST_CLIENTS - self.seats.available_permits());
    }
}

async fn accept(
    socket: Socket,
    commands: Arc<Commands>,
    lifecycle: Arc<Lifecycle>,
    seats: Arc<Semaphore>,
) {
    loop {
        let stream = match socket.listener.accept().await {
            Ok((stream, _)) if is_owner(&stream) => stream,
            Ok(_) => continue,
            Err(error) => {
                // Most likely out of descriptors, which passes.
                warn!("cannot accept a client: {error}");
                tokio::time::sleep(Duration::from_millis(100)).await;
                continue;
            }
        };
        let Ok(seat) = seats.clone().try_acquire_owned() else {
            connection::turn_away(
                &stream,
                &format!("the shell already serves {MOST_CLIENTS} clients"),
            );
            continue;
        };
        let (commands, ending) = (commands.clone(), lifecycle.clone());
        let serve = async move {
            // A client that comes at once should find a whole shell, but must get to see a stuck boot.
            tokio::time::timeout(BOOT_PATIENCE, ending.booted()).await.ok();
            select! {
                _ = connection::serve(stream, &commands) => {}
                () = ending.shutting_down() => {}
            }
            drop(seat);
        };
        // Not a task of this startable: the client that sends `restart ipc` still gets its answer.
        tokio::spawn(lifecycle.track(serve.with_current_subscriber()));
    }
}

/// The file's mode says the same, but is set a moment after the socket exists.
fn is_owner(stream: &UnixStream) -> bool {
    stream.peer_cred().is_ok_and(|peer| [0, geteuid().as_raw()].contains(&peer.uid()))
}

/// A listening socket whose file goes away with it.
struct Socket {
    listener: UnixListener,
    path: PathBuf,
}

impl Socket {
    async fn bind(path: &Path) -> io::Result<Self> {
        if let Some(folder) = path.parent() {
            DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
        }
        if let Ok(existing) = fs::symlink_metadata(path) {
            if !existing.file_type().is_socket() {
                return Err(io::Error::other("it exists and is not a socket"));
            }
            match UnixStream::connect(path).await {
                Err(error) if error.kind() == ErrorKind::ConnectionRefused => {
                    fs::remove_file(path)?
                }
                Err(error) => return Err(error),
                Ok(_) => {
                    return Err(io::Error::other(
                        "another shell is already running on this socket",
                    ));
                }
            }
        }
        let socket = Self { listener: UnixListener::bind(path)?, path: path.to_owned() };
        fs::set_permissions(path, Permissions::from_mode(0o600))?;
        Ok(socket)
    }
}

impl Drop for Socket {
    fn drop(&mut self) {
        // One left behind is replaced at the next start.
        fs::remove_file(&self.path).ok();
    }
}
