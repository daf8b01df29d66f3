//! A device that exists only in memory. It touches no real device, bus or network.

mod camera;
mod command;
mod notify;
mod radios;
mod storage;

use std::sync::Arc;

use radios::Radios;
use sysui_core::{Binder, Module, binding};

use crate::{
    AirplaneMode, Audio, AudioState, Backlight, Battery, BatteryState, Bluetooth, Clock,
    Connectivity, FakeAudio, FakeBacklight, FakeBattery, FakeClock, FakeInbox, FakeKeyboard,
    FakeLauncher, FakeProximity, FakeSession, FakeStorage, FakeSwitch, FakeVehicle, Inbox,
    Keyboard, Launcher, Mobile, PowerSaver, Proximity, Session, Storage, Switch, Torch, Vehicle,
    Wifi,
};

/// Binds every device trait to the simulated device, and adds the command `sim`.
pub struct Simulated;

impl Module for Simulated {
    fn configure(&self, binder: &mut Binder) {
        macro_rules! parts {
            ($($interface:ty => $part:ident),* $(,)?) => {$(
                binder.bind_with::<$interface>(|inject| inject.get::<Device>().$part.clone());
            )*};
        }
        parts! {
            dyn Audio => audio,
            dyn Backlight => backlight,
            dyn Battery => battery,
            dyn Bluetooth => radios,
            dyn Clock => clock,
            dyn Connectivity => radios,
            dyn Inbox => inbox,
            dyn Keyboard => keyboard,
            dyn Launcher => launcher,
            dyn Mobile => radios,
            dyn Proximity => proximity,
            dyn Session => session,
            dyn Storage => storage,
            dyn Switch<AirplaneMode> => radios,
            dyn Switch<PowerSaver> => power_saver,
            dyn Switch<Torch> => torch,
            dyn Vehicle => vehicle,
            dyn Wifi => radios,
        }
        binder.contribute::<command::SimCommand>("sim");
    }
}

#[derive(Default)]
struct Device {
    audio: Arc<FakeAudio>,
    backlight: Arc<FakeBacklight>,
    battery: Arc<FakeBattery>,
    clock: Arc<FakeClock>,
    inbox: Arc<FakeInbox>,
    keyboard: Arc<FakeKeyboard>,
    launcher: Arc<FakeLauncher>,
    power_saver: Arc<FakeSwitch>,
    proximity: Arc<FakeProximity>,
    radios: Arc<Radios>,
    session: Arc<FakeSession>,
    storage: Arc<FakeStorage>,
    torch: Arc<FakeSwitch>,
    vehicle: Arc<FakeVehicle>,
}

binding!(Device = |_| Device::new(), in Global);

impl Device {
    fn new() -> Self {
        let device = Self::default();
        device.audio.report(AudioState::new(50, false));
        device.backlight.report(70);
        device.battery.report(BatteryState::new(80, false));
        device.keyboard.report(None);
        device.radios.edit(|_| {});
        device
    }
}
