//! The methods of device controls, and their parameters.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::Action;

/// The key in a manifest, and the start of each method.
pub const KIND: &str = "controls";

/// From the shell: opens the stream of every control.
pub const LOAD_ALL: &str = "controls/load_all";
/// From the shell: opens the stream of suggestions.
pub const LOAD_SUGGESTED: &str = "controls/load_suggested";
/// From the shell: opens a stream of states.
pub const SUBSCRIBE: &str = "controls/subscribe";
/// From the shell: adds to a stream's demand.
pub const REQUEST: &str = "controls/request";
/// From the shell: ends a stream.
pub const CANCEL: &str = "controls/cancel";
/// From the shell: an action.
pub const PERFORM: &str = "controls/perform";

/// From the provider: some of a stream's controls.
pub const NEXT: &str = "controls/next";
/// From the provider: a stream is over.
pub const END: &str = "controls/end";
/// From the provider: asks the user to make a control a favourite.
pub const REQUEST_ADD: &str = "controls/request_add";

#[doc(hidden)]
#[derive(Serialize, Deserialize)]
pub struct Open {
    pub stream: u64,
    pub demand: u64,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub ids: Vec<String>,
}

/// Each control is decoded on its own, so that a bad one spoils no other.
#[doc(hidden)]
#[derive(Serialize, Deserialize)]
pub struct Next {
    pub stream: u64,
    pub controls: Vec<Value>,
}

#[doc(hidden)]
#[derive(Serialize, Deserialize)]
pub struct End {
    pub stream: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

#[doc(hidden)]
#[derive(Serialize, Deserialize)]
pub struct Perform {
    pub id: String,
    pub action: Action,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub challenge: Option<String>,
}
