//! Hardware that is only on or off.

use async_trait::async_trait;
use shaku::Interface;
use sysui_core::binding;
use tokio::sync::watch;

use crate::DeviceError;

/// Something that is on or off. `Which` says what: inject `Arc<dyn Switch<Torch>>`.
#[async_trait]
pub trait Switch<Which: 'static>: Interface {
    /// Whether it is on, or `None` on a device without it.
    fn state(&self) -> watch::Receiver<Option<bool>>;

    /// Turns it on or off.
    async fn set(&self, on: bool) -> Result<(), DeviceError>;
}

/// The [`Switch`] that turns every radio off, and restores them afterwards.
pub enum AirplaneMode {}

/// The [`Switch`] of the flashlight.
pub enum Torch {}

/// The [`Switch`] that trades speed for battery life.
pub enum PowerSaver {}

binding!(dyn Switch<AirplaneMode>, in Global);
binding!(dyn Switch<Torch>, in Global);
binding!(dyn Switch<PowerSaver>, in Global);
