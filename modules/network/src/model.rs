//! The verdict on a network, and the rule that reaches it.

use serde::Serialize;
use sysui_platform::{DefaultNetwork, Transport, Verdict};
use sysui_settings::{Setting, SettingValue};

/// What to do about captive portals.
pub const CAPTIVE_PORTAL_MODE: Setting<CaptivePortalMode> =
    Setting::global("captive_portal_mode", || CaptivePortalMode::Prompt);

/// What to do about captive portals. It is stored as Android's 0, 1 or 2.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum CaptivePortalMode {
    /// Probe nothing, and count every network as validated.
    Ignore,
    /// Offer to sign in.
    Prompt,
    /// Leave the network.
    Avoid,
}

impl SettingValue for CaptivePortalMode {
    fn parse(text: &str) -> Result<Self, String> {
        match text.trim() {
            "0" | "ignore" => Ok(Self::Ignore),
            "1" | "prompt" => Ok(Self::Prompt),
            "2" | "avoid" => Ok(Self::Avoid),
            _ => Err("expected 0 or ignore, 1 or prompt, or 2 or avoid".to_owned()),
        }
    }

    fn to_text(&self) -> String {
        (*self as u8).to_string()
    }
}

/// The default network, and whether it reaches the internet.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct CheckedNetwork {
    /// Differs from one connection to the next.
    pub id: String,
    /// What it runs over.
    pub transport: Transport,
    /// The verdict that holds, after the setting and the user's choice.
    pub verdict: Verdict,
    /// How the verdict came about, in words.
    pub reason: String,
    /// Where to sign in, behind a captive portal.
    pub sign_in_url: Option<String>,
}

impl CheckedNetwork {
    /// A network with no page to sign in at.
    pub fn new(network: &DefaultNetwork, verdict: Verdict, reason: impl Into<String>) -> Self {
        let (id, transport) = (network.id.clone(), network.transport);
        Self { id, transport, verdict, reason: reason.into(), sign_in_url: None }
    }
}

/// What one check found.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Finding {
    pub verdict: Verdict,
    pub reason: String,
    pub sign_in_url: Option<String>,
}

impl Finding {
    pub fn new(verdict: Verdict, reason: impl Into<String>) -> Self {
        Self { verdict, reason: reason.into(), sign_in_url: None }
    }

    pub fn of_platform(network: &DefaultNetwork) -> Option<Self> {
        let verdict = network.verdict?;
        let found = match verdict {
            Verdict::Validated => "reached the internet",
            Verdict::Portal => "met a captive portal that wants a sign-in",
            Verdict::Partial => "got through over HTTP but not over HTTPS",
            _ => "did not reach the internet",
        };
        let reason = format!("the platform's connectivity check {found}");
        Some(Self { verdict, reason, sign_in_url: network.sign_in_url.clone() })
    }
}

pub(crate) fn can_be_accepted(verdict: Verdict) -> bool {
    matches!(verdict, Verdict::Portal | Verdict::Partial)
}

/// `finding` is `None` where nothing checks the network.
pub(crate) fn judge(
    network: &DefaultNetwork,
    finding: Option<Finding>,
    mode: CaptivePortalMode,
    accepted: bool,
) -> CheckedNetwork {
    let validated = |reason: &str| CheckedNetwork::new(network, Verdict::Validated, reason);
    match finding {
        _ if mode == CaptivePortalMode::Ignore => {
            validated("captive_portal_mode is 0, so every network counts as validated")
        }
        None => validated("nothing checks the network, so it counts as validated"),
        Some(Finding { verdict, reason, .. }) if accepted && can_be_accepted(verdict) => {
            validated(&format!("the user accepted it, although {reason}"))
        }
        Some(Finding { verdict, reason, sign_in_url }) => CheckedNetwork {
            sign_in_url: sign_in_url.filter(|_| verdict == Verdict::Portal),
            ..CheckedNetwork::new(network, verdict, reason)
        },
    }
}
