//! The control socket: commands from other processes, as JSON-RPC 2.0 with one message a line.

mod client;
mod connection;
mod server;
mod wire;

use std::path::PathBuf;

pub use client::Client;
use sysui_core::{Binder, Module, binding};

/// Where the control socket is. Without a path, the shell listens nowhere.
#[derive(Debug, Clone, Default)]
pub struct SocketPath(pub Option<PathBuf>);

binding!(SocketPath = |_| SocketPath::default(), in Global);

/// The startable `ipc`.
pub struct IpcModule;

impl Module for IpcModule {
    fn configure(&self, binder: &mut Binder) {
        binder.startable::<server::Server>("ipc").critical().after("settings");
    }
}
