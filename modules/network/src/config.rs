//! The section `[network]` of the config.

use std::fmt;

use http::Uri;
use serde::Deserialize;
use sysui_core::text::shorten;
use sysui_settings::{ConfigSection, within};

#[derive(Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct NetworkConfig {
    pub http_url: Option<WebUrl>,
    pub https_url: Option<WebUrl>,
    /// Tried in turn when the other two decide nothing.
    pub fallback_urls: Vec<WebUrl>,
    #[serde(deserialize_with = "within::<1, 60, _, _>")]
    pub timeout_seconds: u8,
    /// The sign-in URL is added as its last argument.
    pub browser: Vec<String>,
}

impl Default for NetworkConfig {
    fn default() -> Self {
        let (http_url, https_url, fallback_urls) = Default::default();
        let browser = vec!["xdg-open".to_owned()];
        Self { http_url, https_url, fallback_urls, timeout_seconds: 10, browser }
    }
}

impl ConfigSection for NetworkConfig {
    const NAME: &'static str = "network";
}

impl NetworkConfig {
    pub fn has_probe(&self) -> bool {
        self.http_url.is_some() || self.https_url.is_some()
    }
}

/// An `http` or `https` URL with a host.
#[derive(Clone, PartialEq, Deserialize)]
#[serde(try_from = "String")]
pub(crate) struct WebUrl(Uri);

impl TryFrom<String> for WebUrl {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let is_web = |url: &Self| {
            let port = url.authority().rsplit(']').next().and_then(|it| it.split_once(':'));
            matches!(url.0.scheme_str(), Some("http" | "https"))
                && !url.host().is_empty()
                && !url.authority().contains('@')
                && port.is_some() == url.0.port().is_some()
        };
        let url = text.parse().ok().map(Self).filter(is_web);
        url.ok_or_else(|| format!("`{}` is not an http:// or https:// URL", shorten(&text, 200)))
    }
}

impl WebUrl {
    pub fn is_secure(&self) -> bool {
        self.0.scheme_str() == Some("https")
    }

    /// The host and the port, as written.
    pub fn authority(&self) -> &str {
        self.0.authority().map_or("", |it| it.as_str())
    }

    pub fn host(&self) -> &str {
        self.0.host().unwrap_or("").trim_matches(['[', ']'])
    }

    pub fn port(&self) -> u16 {
        self.0.port_u16().unwrap_or(if self.is_secure() { 443 } else { 80 })
    }

    /// The path and the query.
    pub fn target(&self) -> String {
        let query = self.0.query().map(|it| format!("?{it}")).unwrap_or_default();
        format!("{}{query}", self.0.path())
    }

    /// Where a redirect from here leads, if that is a web page.
    pub fn follow(&self, location: &str) -> Option<String> {
        let scheme = self.0.scheme_str()?;
        let whole = match location.as_bytes() {
            [b'/', b'/', ..] => format!("{scheme}:{location}"),
            [b'/', ..] => format!("{scheme}://{}{location}", self.authority()),
            _ => location.to_owned(),
        };
        Self::try_from(whole.clone()).is_ok().then_some(whole)
    }
}

impl fmt::Display for WebUrl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
