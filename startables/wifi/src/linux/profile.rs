//! What an access point asks for, and the profile that NetworkManager needs for it.

use std::collections::HashMap;

use sysui_linux::dbus::{Object, Properties};
use zbus::{OwnedVariant, Variant};

use crate::model::{Join, WifiError};

const WIRELESS: &str = "802-11-wireless";
const SECURITY: &str = "802-11-wireless-security";

// The flags of an access point.
const PRIVACY: u32 = 0x1;
const PSK: u32 = 0x100;
const SAE: u32 = 0x400;
const OWE: u32 = 0x800 | 0x1000;

pub(super) type Settings<'a> = HashMap<&'a str, HashMap<&'a str, Variant<'a>>>;

#[derive(Clone, PartialEq)]
pub(super) struct Saved {
    pub ssid: String,
    pub secured: bool,
}

impl Saved {
    /// `None` for a profile that joins no Wi-Fi network, such as a cable's or a hotspot's.
    pub fn read(settings: &HashMap<String, Properties>) -> Option<Self> {
        let wireless = Object::of(settings.get(WIRELESS)?);
        let ssid = wireless.bytes("ssid").filter(|_| wireless.get("mode") != Some("ap"))?;
        let ssid = String::from_utf8_lossy(&ssid).into_owned();
        Some(Self { ssid, secured: settings.contains_key(SECURITY) })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Security {
    Open,
    /// Encrypted, with no passphrase.
    EnhancedOpen,
    /// With this, NetworkManager also uses WPA3 where both ends can.
    Wpa2,
    Wpa3,
    /// WEP or a login.
    Other,
}

impl Security {
    pub fn of(point: Object<'_>) -> Self {
        let flags = |key| point.get::<u32>(key).unwrap_or(0);
        match flags("WpaFlags") | flags("RsnFlags") {
            keys if keys & PSK != 0 => Self::Wpa2,
            keys if keys & SAE != 0 => Self::Wpa3,
            keys if keys & OWE != 0 => Self::EnhancedOpen,
            0 if flags("Flags") & PRIVACY == 0 => Self::Open,
            _ => Self::Other,
        }
    }

    pub fn is_secured(self) -> bool {
        !matches!(self, Self::Open | Self::EnhancedOpen)
    }
}

/// Alone, or beside WPA2.
pub(super) fn offers_wpa3(point: Object<'_>) -> bool {
    point.get::<u32>("RsnFlags").is_some_and(|keys| keys & SAE != 0)
}

/// `ssid` is the name's own bytes, which need not be UTF-8. What an `earlier` profile says of
/// anything but the passphrase is kept. With an `owner`, only that user has it.
pub(super) fn settings<'a>(
    join: &Join,
    ssid: &[u8],
    security: Security,
    earlier: &'a HashMap<String, Properties>,
    owner: Option<&str>,
) -> Result<Settings<'a>, WifiError> {
    let mut settings = Settings::new();
    for (group, keys) in earlier.iter().filter(|(group, _)| *group != SECURITY) {
        let kept = keys.iter().filter(|(key, _)| !matches!(key.as_str(), "uuid" | "security"));
        let copy = |(key, value): (&'a String, &OwnedVariant)| {
            Some((key.as_str(), value.try_clone().ok()?.into()))
        };
        settings.insert(group, kept.filter_map(copy).collect());
    }
    let connection = settings.entry("connection").or_default();
    connection.insert("type", WIRELESS.into());
    connection.entry("id").or_insert_with(|| join.ssid.clone().into());
    connection.extend(owner.map(|user| ("permissions", vec![format!("user:{user}")].into())));
    let wireless = settings.entry(WIRELESS).or_default();
    wireless.insert("ssid", ssid.to_vec().into());
    wireless.extend(join.is_hidden.then(|| ("hidden", true.into())));

    let passphrase = join.passphrase.clone().unwrap_or_default();
    let is_raw_key =
        passphrase.len() == 64 && passphrase.bytes().all(|byte| byte.is_ascii_hexdigit());
    let method = match security {
        Security::Open => return Ok(settings),
        Security::EnhancedOpen => "owe",
        Security::Wpa2 if (8..64).contains(&passphrase.len()) || is_raw_key => "wpa-psk",
        Security::Wpa3 if !passphrase.is_empty() => "sae",
        Security::Wpa2 | Security::Wpa3 => return Err(WifiError::WrongPassphrase),
        Security::Other => {
            return Err(WifiError::because(
                "the network uses WEP or a login; set it up with nmcli",
            ));
        }
    };
    let mut keys = HashMap::from([("key-mgmt", method.into())]);
    keys.extend(security.is_secured().then(|| ("psk", passphrase.into())));
    settings.insert(SECURITY, keys);
    Ok(settings)
}
