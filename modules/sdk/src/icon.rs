//! Pictures on the wire.

use std::fmt;

use base64::{Engine, prelude::BASE64_STANDARD};
use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

/// A small picture: `{"name": "coffee"}` or `{"png": "BASE64"}`.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Icon {
    /// An icon of the Lucide set.
    Name(String),
    /// A picture of your own.
    Png(Png),
}

impl From<&str> for Icon {
    fn from(name: &str) -> Self {
        Self::Name(name.to_owned())
    }
}

impl From<Png> for Icon {
    fn from(png: Png) -> Self {
        Self::Png(png)
    }
}

/// The bytes of a PNG file, with at most 2048 pixels a side. They travel as Base64.
#[derive(Clone, PartialEq, Eq)]
pub struct Png(pub Vec<u8>);

impl fmt::Debug for Png {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Png({} bytes)", self.0.len())
    }
}

impl Serialize for Png {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&BASE64_STANDARD.encode(&self.0))
    }
}

impl<'de> Deserialize<'de> for Png {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let bytes = BASE64_STANDARD.decode(String::deserialize(deserializer)?);
        bytes.map(Self).map_err(|error| Error::custom(format!("the image is not Base64: {error}")))
    }
}
