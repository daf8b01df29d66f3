//! The wallet's settings, and the `[wallet]` section of the config.

use std::time::Duration;

use serde::Deserialize;
use sysui_core::binding;
use sysui_settings::{ConfigSection, Setting, SettingValue, within};

/// The id of the default payment provider. Empty for none.
pub(crate) const PROVIDER: Setting<Choice<String>> =
    Setting::per_user("nfc_payment_default_component", || Choice(None));
pub(crate) const ENABLED: Setting<Choice<bool>> =
    Setting::per_user("wallet_enabled", || Choice(None));
pub(crate) const ON_LOCK_SCREEN: Setting<bool> =
    Setting::per_user("lockscreen_show_wallet", || false);

/// The id of a provider that is the default one, and enabled, until the user's settings say
/// otherwise. Unless it is bound, there is none.
#[derive(Debug, Clone, Default)]
pub struct DefaultWallet(pub Option<String>);

binding!(DefaultWallet = |_| DefaultWallet::default(), in Global);

/// The user's choice, or `default` while they leave it to [`DefaultWallet`].
#[derive(Clone, PartialEq)]
pub(crate) struct Choice<T>(pub Option<T>);

impl<T: SettingValue> SettingValue for Choice<T> {
    fn parse(text: &str) -> Result<Self, String> {
        (text != "default").then(|| T::parse(text)).transpose().map(Self)
    }

    fn to_text(&self) -> String {
        self.0.as_ref().map_or_else(|| "default".to_owned(), T::to_text)
    }
}

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct WalletConfig {
    /// How long a provider may take to send its cards.
    #[serde(deserialize_with = "within::<100, 60_000, _, _>")]
    timeout_ms: u32,
}

impl WalletConfig {
    pub fn timeout(&self) -> Duration {
        Duration::from_millis(self.timeout_ms.into())
    }
}

impl Default for WalletConfig {
    fn default() -> Self {
        Self { timeout_ms: 5000 }
    }
}

impl ConfigSection for WalletConfig {
    const NAME: &'static str = "wallet";
}
