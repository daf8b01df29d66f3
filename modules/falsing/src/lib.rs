//! Tells touches that were meant from those made by a pocket or a cheek, on the lock screen.

mod config;
mod gesture;
mod history;
mod manager;
mod model;
mod proximity;
mod session;
mod swipe;
mod tap;
mod velocity;

use std::sync::LazyLock;

pub use model::{FalsingEvents, Interaction, Penalty, TouchPhase, TouchSample, Verdict};
use shaku::Component;
use sysui_core::{Binder, Dumpable, Module, binding};
use sysui_settings::SettingsBinder;
use tokio::sync::watch;

/// Judges the latest gesture. The display asks at its end, before any widget acts on it.
///
/// Only the last query about a gesture enters the history, and a gesture that nobody asks about
/// counts as accidental. Every method's default trusts the touch.
pub trait FalsingManager: Dumpable {
    /// Records a touch, before any widget sees it. Call it within a tokio runtime.
    fn on_touch(&self, _sample: &TouchSample) {}

    /// Notes the use of a mouse button or a key. Nothing is judged until the next finger goes down.
    fn on_other_input(&self) {}

    /// Notes whether the proximity sensor is covered.
    fn on_proximity(&self, _covered: bool) {}

    /// Begins or ends a session. Outside one, nothing is recorded or judged.
    fn set_keyguard_showing(&self, _showing: bool) {}

    /// Keeps the gesture that has just begun out of every record, because it may enter a secret.
    fn avoid_gesture(&self) {}

    /// Whether the finger stayed in one place, whatever came before.
    fn is_simple_tap(&self) -> bool {
        true
    }

    /// Whether to ignore a tap. After suspect gestures, a lone tap is refused with `tap_again`.
    fn is_false_tap(&self, _penalty: Penalty) -> bool {
        false
    }

    /// Whether to ignore a long press. Timing it is up to the caller.
    fn is_false_long_tap(&self, _penalty: Penalty) -> bool {
        false
    }

    /// Whether the last two gestures were anything but two taps, close in place and time.
    fn is_false_double_tap(&self) -> bool {
        false
    }

    /// Whether to ignore a swipe that would do this.
    fn is_false_touch(&self, _interaction: Interaction) -> bool {
        false
    }

    /// Whether a session is on and the proximity sensor is covered.
    fn is_proximity_near(&self) -> bool {
        false
    }

    /// Adds other evidence to the history, such as a right or wrong PIN. The dump shows the reason.
    fn update_false_confidence(&self, _verdict: Verdict, _reason: &str) {}

    /// Counts of the events that the lock screen should react to.
    fn events(&self) -> watch::Receiver<FalsingEvents> {
        static NONE: LazyLock<watch::Sender<FalsingEvents>> = LazyLock::new(Default::default);
        NONE.subscribe()
    }
}

binding!(dyn FalsingManager => manager::BrightLine, in SysUi);

/// Judges nothing, for a device that is never in a pocket: `binder.bind::<TrustEveryTouch>()`.
#[derive(Component)]
#[shaku(interface = FalsingManager)]
pub struct TrustEveryTouch;

impl FalsingManager for TrustEveryTouch {}

impl Dumpable for TrustEveryTouch {}

/// The config section `[falsing]`, and the startable `falsing`, which feeds in the proximity sensor.
pub struct FalsingModule;

impl Module for FalsingModule {
    fn configure(&self, binder: &mut Binder) {
        binder.config::<config::FalsingConfig>();
        binder.startable::<proximity::ProximityFeed>("falsing");
    }
}
