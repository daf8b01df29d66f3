//! Joins a network in such a way that a failure, or a crash, leaves things as they were.

use std::{collections::HashMap, env, time::Duration};

use sysui_linux::{
    dbus::{Objects, Properties},
    radios::network::{
        ACCESS_POINT, ACTIVE, CONNECTION_UP, DEVICE, MANAGER, MANAGER_PATH, PROFILE, network_of,
    },
};
use sysui_platform::DeviceError;
use tokio::{
    select,
    sync::broadcast,
    time::{sleep, timeout},
};
use zbus::{Message, OwnedObjectPath, Variant};

use super::{
    LONGEST_CALL, NetworkManager, active_path, object_path,
    profile::{Security, Settings, offers_wpa3, settings},
    radio,
};
use crate::model::{Join, WifiError};

/// Longer than NetworkManager's own limits for the handshake and for an address.
const LONGEST_JOIN: Duration = Duration::from_secs(100);
const LONGEST_RETURN: Duration = Duration::from_secs(15);
const SAVE_TO_DISK: u32 = 1;

// A device's states, and the reasons for them.
const DISCONNECTED: u32 = 30;
const PREPARING: u32 = 40;
const FAILED: u32 = 120;
const NO_ADDRESS: u32 = 5;
const NO_SECRETS: u32 = 7;
const SUPPLICANT_DISCONNECTED: u32 = 8;
const NOT_FOUND: u32 = 53;

impl NetworkManager {
    pub(super) async fn join_or_go_back(&self, join: &Join) -> Result<(), WifiError> {
        let radio = object_path(&self.radio_path()?)?;
        let before = self.daemon.peek(active_profile);
        let outcome = match self.profiles_of(&join.ssid).first() {
            Some(saved) if join.passphrase.is_none() => self.join_saved(saved, &radio).await,
            _ => self.join_new(join, &radio).await,
        };
        // WPA3 turns a wrong passphrase away so early that NetworkManager says it found nothing.
        let outcome = outcome.map_err(|error| match error {
            WifiError::NotFound if self.daemon.peek(|it| shows_wpa3(it, &join.ssid)) => {
                WifiError::WrongPassphrase
            }
            other => other,
        });
        if outcome.is_err()
            && let Some(before) = before
            && self.daemon.peek(active_profile).as_ref() != Some(&before)
        {
            // The next attempt must find it as it was.
            timeout(LONGEST_RETURN, self.join_saved(&before, &radio)).await.ok();
        }
        outcome
    }

    async fn join_saved(&self, profile: &str, radio: &OwnedObjectPath) -> Result<(), WifiError> {
        let events = self.daemon.events();
        let active = self.activate(profile, radio).await?;
        self.outcome(&active, radio, events).await
    }

    async fn activate(
        &self,
        profile: &str,
        radio: &OwnedObjectPath,
    ) -> Result<OwnedObjectPath, DeviceError> {
        let arguments = (object_path(profile)?, radio, object_path("/")?);
        let method = (MANAGER, "ActivateConnection");
        let answer =
            self.daemon.call_within(LONGEST_CALL, MANAGER_PATH, method, &arguments).await?;
        answer.body().deserialize().map_err(DeviceError::new)
    }

    /// The profile is volatile until it has worked, so NetworkManager itself drops one that does not.
    async fn join_new(&self, join: &Join, radio: &OwnedObjectPath) -> Result<(), WifiError> {
        let (ssid, security) = self.daemon.peek(|objects| target(objects, join));
        let outdated = self.profiles_of(&join.ssid);
        let earlier = self.settings_of(outdated.first()).await;
        let events = self.daemon.events();
        let mut added = self.add(settings(join, &ssid, security, &earlier, None)?, radio).await;
        // polkit lets anyone at the screen have a profile of their own.
        if let (Err(_), Ok(user)) = (&added, env::var("USER")) {
            added = self.add(settings(join, &ssid, security, &earlier, Some(&user))?, radio).await;
        }
        let (profile, active) = added?;
        if let Err(error) = self.outcome(&active, radio, events).await {
            self.delete(profile.as_str()).await.ok();
            return Err(error);
        }
        let as_it_is = (Settings::new(), SAVE_TO_DISK, Properties::new());
        self.daemon
            .call_within(LONGEST_CALL, profile.as_str(), (PROFILE, "Update2"), &as_it_is)
            .await?;
        for profile in outdated {
            self.delete(&profile).await.ok();
        }
        Ok(())
    }

    /// Returns the profile, and its active connection.
    async fn add(
        &self,
        settings: Settings<'_>,
        radio: &OwnedObjectPath,
    ) -> Result<(OwnedObjectPath, OwnedObjectPath), DeviceError> {
        let options = HashMap::from([("persist", Variant::from("volatile"))]);
        let arguments = (settings, radio, object_path("/")?, options);
        let method = (MANAGER, "AddAndActivateConnection2");
        let answer =
            self.daemon.call_within(LONGEST_CALL, MANAGER_PATH, method, &arguments).await?;
        let (profile, active, _): (_, _, Properties) =
            answer.body().deserialize().map_err(DeviceError::new)?;
        Ok((profile, active))
    }

    async fn outcome(
        &self,
        active: &OwnedObjectPath,
        radio: &OwnedObjectPath,
        events: broadcast::Receiver<Message>,
    ) -> Result<(), WifiError> {
        let is_up = |objects: &Objects| {
            objects.at(active.as_str(), ACTIVE).and_then(|active| active.get("State"))
                == Some(CONNECTION_UP)
        };
        select! {
            () = self.daemon.until(is_up) => Ok(()),
            reason = failure(radio, events) => Err(match reason {
                NO_SECRETS | SUPPLICANT_DISCONNECTED => WifiError::WrongPassphrase,
                NO_ADDRESS => WifiError::because("the network gave the device no address"),
                NOT_FOUND => WifiError::NotFound,
                other => WifiError::because(format_args!("NetworkManager gave up, with reason {other}")),
            }),
            () = sleep(LONGEST_JOIN) => Err(WifiError::because("the network does not answer")),
        }
    }
}

/// Waits for the radio to give up on the attempt that it begins next, and returns its reason.
async fn failure(radio: &OwnedObjectPath, mut events: broadcast::Receiver<Message>) -> u32 {
    let mut has_begun = false;
    loop {
        let Ok(event) = events.recv().await else { continue };
        let header = event.header();
        let is_of_the_radio = header.path().is_some_and(|path| path.as_str() == radio.as_str())
            && header.interface().is_some_and(|interface| interface.as_str() == DEVICE);
        match event.body().deserialize::<(u32, u32, u32)>().ok().filter(|_| is_of_the_radio) {
            Some((PREPARING, ..)) => has_begun = true,
            Some((FAILED | ..=DISCONNECTED, _, reason)) if has_begun => return reason,
            _ => {}
        }
    }
}

fn active_profile(objects: &Objects) -> Option<String> {
    let active = objects.at(active_path(radio(objects)?)?, ACTIVE)?;
    active
        .link("Connection")
        .filter(|_| active.get("State") == Some(CONNECTION_UP))
        .map(String::from)
}

fn shows_wpa3(objects: &Objects, ssid: &str) -> bool {
    objects.all(ACCESS_POINT).any(|point| network_of(point).ssid == ssid && offers_wpa3(point))
}

/// The bytes of the network's name, and its security. Of one out of sight, that is guessed.
fn target(objects: &Objects, join: &Join) -> (Vec<u8>, Security) {
    let named = objects.all(ACCESS_POINT).filter(|point| network_of(*point).ssid == join.ssid);
    // A passphrase is not dropped for an open network that borrows the name.
    let fitting =
        named.filter(|point| join.passphrase.is_none() || Security::of(*point).is_secured());
    match fitting.max_by_key(|point| point.get::<u8>("Strength")) {
        Some(point) => (point.bytes("Ssid").unwrap_or_default(), Security::of(point)),
        None if join.passphrase.is_some() => (join.ssid.clone().into(), Security::Wpa2),
        None => (join.ssid.clone().into(), Security::Open),
    }
}
