//! What is in front of the screen: a pocket or a cheek, and the on-screen keyboard.

use shaku::Interface;
use sysui_core::binding;
use tokio::sync::watch;

/// The proximity sensor.
pub trait Proximity: Interface {
    /// Whether it is covered, or `None` on a device without one.
    fn state(&self) -> watch::Receiver<Option<bool>>;
}

binding!(dyn Proximity, in Global);

/// The on-screen keyboard, which is another program.
pub trait Keyboard: Interface {
    /// How far it reaches up from the bottom of the screen, in logical pixels, or `None` while it is down.
    fn state(&self) -> watch::Receiver<Option<u32>>;
}

binding!(dyn Keyboard, in Global);
