//! The volume of the speaker or headset in use.

use async_trait::async_trait;
use serde::Serialize;
use shaku::Interface;
use sysui_core::binding;
use tokio::sync::watch;

use crate::DeviceError;

/// The output that sound goes to.
#[async_trait]
pub trait Audio: Interface {
    /// `None` while there is no output, or no sound server.
    fn state(&self) -> watch::Receiver<Option<AudioState>>;

    /// Sets the volume, from 0 to 100.
    async fn set_level(&self, level: u8) -> Result<(), DeviceError>;

    /// Mutes or unmutes. The level stays as it is.
    async fn set_muted(&self, muted: bool) -> Result<(), DeviceError>;
}
binding!(dyn Audio, in Global);

/// How loud the output is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct AudioState {
    /// The volume, from 0 to 100.
    pub level: u8,
    /// Whether it is silent, whatever the level.
    pub muted: bool,
}

impl AudioState {
    /// A level above 100 counts as 100.
    pub fn new(level: u8, muted: bool) -> Self {
        Self { level: level.min(100), muted }
    }
}
