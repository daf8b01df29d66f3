//! Airplane mode. Linux has only a switch per radio, so the shell remembers the mode itself.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use serde::{Deserialize, Serialize};
use sysui_core::{Changes, Publish};
use sysui_platform::{AirplaneMode, Bluetooth, DeviceError, Switch, Wifi};
use sysui_settings::{Json, Setting};
use tokio::{
    sync::{Mutex, watch},
    time::timeout,
};

use super::{
    Radios, bluetooth,
    network::{MANAGER, MANAGER_PATH},
};
use crate::{State, confirm, dbus::Objects};

/// In airplane mode: the radios that were on before it.
const TO_RESTORE: Setting<Json<Option<Vec<Radio>>>> =
    Setting::global("airplane_mode_restores", Json::default).private();
/// Whether the user has turned Bluetooth on since airplane mode began.
const ALLOWS_BLUETOOTH: Setting<bool> =
    Setting::global("airplane_mode_allows_bluetooth", || false).private();

/// BlueZ powers a new adapter up within this time. After that, someone has asked for it.
const AUTO_ENABLE: Duration = Duration::from_secs(10);

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Radio {
    Mobile,
    Wifi,
    Bluetooth,
}

#[derive(Default)]
pub(super) struct Airplane {
    pub on: State<bool>,
    /// A second request must not take the radios that the first has turned off for the user's choice.
    turn: Mutex<()>,
}

fn modems_enabled(objects: &Objects) -> Option<bool> {
    objects.first(MANAGER)?.get("WwanEnabled")
}

impl Radios {
    /// Wi-Fi and Bluetooth may be turned on again in airplane mode. Turning the modem on ends it.
    pub(super) fn update_airplane_mode(&self, changes: &Changes) {
        let has_radio = changes.pick(&self.wifi.subscribe(), Option::is_some)
            | changes.pick(&self.mobile.subscribe(), Option::is_some)
            | changes.pick(&self.bluetooth.subscribe(), Option::is_some);
        let chosen = changes.read(&self.settings.watch(&TO_RESTORE)).0.is_some();
        let modems = self.network_manager.read(changes, modems_enabled);
        if chosen && modems == Some(true) {
            // Or the mode would come back when the modem is next turned off.
            let settings = self.settings.clone();
            tokio::spawn(async move { settings.delete(&TO_RESTORE).await });
        }
        self.airplane.on.publish(has_radio.then_some(chosen && modems != Some(true)));
    }

    fn is_in_airplane_mode(&self) -> bool {
        self.settings.get(&TO_RESTORE).0.is_some()
    }

    pub(super) async fn note_bluetooth_choice(&self, on: bool) -> Result<(), DeviceError> {
        if self.is_in_airplane_mode() {
            self.settings.put(&ALLOWS_BLUETOOTH, on).await.map_err(DeviceError::new)?;
        }
        Ok(())
    }

    /// NetworkManager remembers its switches over a reboot. BlueZ powers up each adapter it finds.
    pub(super) async fn keep_bluetooth_off(self: Arc<Self>) {
        let adapters = |bluez: &Objects| Some((bluez.owner()?, bluetooth::adapters(bluez)));
        let watch = || async { drop(timeout(AUTO_ENABLE, self.undo_auto_enable()).await) };
        self.bluez.on_each(adapters, watch).await
    }

    /// However the mode ends, it leaves no block behind for other programs to trip over.
    pub(super) async fn unblock_bluetooth_afterwards(self: Arc<Self>) {
        let mut mode = self.settings.watch(&TO_RESTORE);
        while mode.wait_for(|radios| radios.0.is_some()).await.is_ok() {
            mode.wait_for(|radios| radios.0.is_none()).await.ok();
            // An adapter that is still blocked was off before. Unblocked, BlueZ powers it up.
            if self.block_adapters(false) {
                self.confirm_bluetooth(true).await.ok();
                self.power_adapters(false).await.ok();
            }
        }
    }

    async fn undo_auto_enable(&self) {
        let mut states = self.bluetooth.subscribe();
        while self.is_in_airplane_mode() && !self.settings.get(&ALLOWS_BLUETOOTH) {
            self.block_adapters(true);
            if self.radio(Radio::Bluetooth) == Some(true) {
                let turn_off = || self.power_adapters(false);
                self.troubles.insist("keep Bluetooth off", turn_off).await;
            }
            states.changed().await.ok();
        }
    }

    fn radio(&self, radio: Radio) -> Option<bool> {
        match radio {
            Radio::Mobile => self.network_manager.peek(modems_enabled),
            Radio::Wifi => self.wifi.borrow().as_ref().map(|it| it.enabled),
            Radio::Bluetooth => self.bluetooth.borrow().as_ref().map(|it| it.enabled),
        }
    }

    async fn set_radio(&self, radio: Radio, on: bool) -> Result<(), DeviceError> {
        match radio {
            Radio::Mobile => {
                self.network_manager.set(MANAGER_PATH, (MANAGER, "WwanEnabled"), on).await
            }
            Radio::Wifi => Wifi::set_enabled(self, on).await,
            Radio::Bluetooth => Bluetooth::set_enabled(self, on).await,
        }
    }

    /// All or nothing: the mode must never show while a radio has stayed on.
    async fn enter_airplane_mode(&self) -> Result<(), DeviceError> {
        if self.mobile.borrow().is_some() && self.radio(Radio::Mobile).is_none() {
            return Err(DeviceError::new("the modem cannot be turned off without NetworkManager"));
        }
        let mut radios = vec![Radio::Mobile, Radio::Wifi, Radio::Bluetooth];
        radios.retain(|&radio| self.radio(radio) == Some(true));
        let enter = async {
            self.settings.put(&ALLOWS_BLUETOOTH, false).await.map_err(DeviceError::new)?;
            for &radio in &radios {
                self.set_radio(radio, false).await?;
            }
            self.settings
                .put(&TO_RESTORE, Json(Some(radios.clone())))
                .await
                .map_err(DeviceError::new)?;
            self.block_adapters(true);
            Ok(())
        };
        let outcome = enter.await;
        for &radio in radios.iter().filter(|_| outcome.is_err()) {
            if self.radio(radio) == Some(false) {
                self.set_radio(radio, true).await.ok();
            }
        }
        outcome
    }

    /// One broken radio must not keep the device in airplane mode.
    async fn leave_airplane_mode(&self) -> Result<(), DeviceError> {
        let mut outcomes = Vec::new();
        for radio in self.settings.get(&TO_RESTORE).0.unwrap_or_default() {
            if self.radio(radio).is_some() {
                outcomes.push(self.set_radio(radio, true).await);
            }
        }
        if outcomes.is_empty() || outcomes.iter().any(Result::is_ok) {
            self.settings.delete(&TO_RESTORE).await.map_err(DeviceError::new)?;
        }
        outcomes.into_iter().collect()
    }
}

#[async_trait]
impl Switch<AirplaneMode> for Radios {
    fn state(&self) -> watch::Receiver<Option<bool>> {
        self.airplane.on.subscribe()
    }

    async fn set(&self, on: bool) -> Result<(), DeviceError> {
        let Airplane { on: state, turn } = &self.airplane;
        let _turn = turn.lock().await;
        let current = *state.borrow();
        match (current, on) {
            (None, _) => return Err(DeviceError::new("the device has no radio")),
            (Some(false), true) => self.enter_airplane_mode().await?,
            (Some(true), false) => self.leave_airplane_mode().await?,
            _ => {}
        }
        confirm("airplane mode", state, |it| *it == Some(on)).await
    }
}
