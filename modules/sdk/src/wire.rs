//! The framing that every kind of service shares: JSON-RPC 2.0, one message a line.

use serde::{Deserialize, Serialize, de::DeserializeOwned};
use serde_json::{Map, Value, json};

use crate::{Error, Result};

/// The version of the protocol.
pub const VERSION: u32 = 1;
/// The most bytes that a provider may send in one line, with its newline.
pub const LONGEST_LINE: usize = 2 << 20;
/// The same for a provider that offers a wallet, whose cards all travel in one line.
pub const LONGEST_WALLET_LINE: usize = 32 << 20;
/// The shell's first request. Its parameters and its result are each a [`Handshake`].
pub const INITIALIZE: &str = "initialize";
/// A request that does nothing. Its answer shows that every earlier message has been handled.
pub const PING: &str = "ping";

/// The code of the error for a line that is not JSON.
pub const PARSE_ERROR: i64 = -32700;
/// The code of the error for JSON that is not JSON-RPC.
pub const INVALID_REQUEST: i64 = -32600;
const LONGEST_ID: usize = 128;

/// What each side says first.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Handshake {
    /// From the shell, the newest version that it speaks. From the provider, the one to use.
    pub version: u32,
}

impl Default for Handshake {
    fn default() -> Self {
        Self { version: VERSION }
    }
}

/// One line.
#[derive(Debug, Clone, PartialEq)]
pub enum Message {
    /// A request, or without an id a notification.
    Call {
        /// What the answer will carry: a number or a string.
        id: Option<Value>,
        /// The kind of service, a slash and a name, such as `tiles/click`.
        method: String,
        /// An object.
        params: Value,
    },
    /// The answer to a request.
    Answer {
        /// The request's id.
        id: Value,
        /// Its result or its error.
        outcome: Result<Value>,
    },
}

impl Message {
    /// Reads a line. The error says what the line is instead, such as "invalid UTF-8".
    pub fn parse(line: &[u8]) -> Result<Self> {
        let broken = |cause: String| Error::new(PARSE_ERROR, cause);
        let text =
            str::from_utf8(line).map_err(|error| broken(format!("invalid UTF-8: {error}")))?;
        let value = serde_json::from_str(text).or_else(|error| {
            serde_json::from_str(&with_nulls(text))
                .map_err(|_| broken(format!("broken JSON: {error}")))
        })?;
        let not_rpc = |cause: &str| {
            Error::new(INVALID_REQUEST, format!("JSON that is not JSON-RPC: {cause}"))
        };
        let Value::Object(mut fields) = value else { return Err(not_rpc("it is no object")) };
        let mut take = |key| fields.remove(key);
        if take("jsonrpc").is_none_or(|version| version != "2.0") {
            return Err(not_rpc("`jsonrpc` must be \"2.0\""));
        }
        let id = take("id").filter(|id| !id.is_null());
        let is_valid =
            |id: &Value| id.is_number() || id.as_str().is_some_and(|id| id.len() <= LONGEST_ID);
        if !id.iter().all(is_valid) {
            return Err(not_rpc("`id` must be a number or a short string"));
        }
        match (take("method"), id, take("error").filter(|it| !it.is_null()), take("result")) {
            (Some(Value::String(method)), id, ..) => {
                let params = take("params").filter(|params| !params.is_null());
                let params = params.unwrap_or_else(|| Map::new().into());
                Ok(Self::Call { id, method, params })
            }
            (None, id, Some(error), _) => {
                let error = decode(error).map_err(|cause| not_rpc(&format!("`error`: {cause}")))?;
                Ok(Self::Answer { id: id.unwrap_or_default(), outcome: Err(error) })
            }
            (None, Some(id), None, Some(result)) => Ok(Self::Answer { id, outcome: Ok(result) }),
            _ => Err(not_rpc("it needs a `method`, or an `id` with a `result` or an `error`")),
        }
    }

    /// The line, with its newline.
    pub fn to_line(&self) -> String {
        let value = match self {
            Self::Call { id: None, method, params } => {
                json!({ "jsonrpc": "2.0", "method": method, "params": params })
            }
            Self::Call { id, method, params } => {
                json!({ "jsonrpc": "2.0", "id": id, "method": method, "params": params })
            }
            Self::Answer { id, outcome: Ok(result) } => {
                json!({ "jsonrpc": "2.0", "id": id, "result": result })
            }
            Self::Answer { id, outcome: Err(error) } => {
                json!({ "jsonrpc": "2.0", "id": id, "error": error })
            }
        };
        format!("{value}\n")
    }
}

/// Python writes `NaN` and `Infinity`, which JSON lacks. As `null` they spoil one value, not the line.
fn with_nulls(text: &str) -> String {
    // After this, every quote opens or closes a string.
    let text = text.replace(r"\\", r"\u005c").replace(r#"\""#, r"\u0022");
    let nulled = |part: &str| {
        part.replace("-Infinity", "null").replace("Infinity", "null").replace("NaN", "null")
    };
    let parts = text.split('"').enumerate();
    let parts = parts.map(|(at, part)| if at % 2 == 0 { nulled(part) } else { part.to_owned() });
    parts.collect::<Vec<_>>().join("\"")
}

/// Reads parameters or a result as the type that the method gives them.
pub fn decode<T: DeserializeOwned>(value: Value) -> Result<T> {
    serde_json::from_value(value).map_err(Error::invalid_params)
}

/// Writes parameters or a result.
pub fn encode(value: impl Serialize) -> Result<Value> {
    serde_json::to_value(value).map_err(Error::invalid_params)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_that_json_lacks_are_null_and_text_is_untouched() {
        let line =
            br#"{"jsonrpc":"2.0","id":1,"result":["\\", NaN, "\" NaN", -Infinity, Infinity]}"#;
        let outcome = Ok(json!(["\\", null, "\" NaN", null, null]));
        assert_eq!(Message::parse(line), Ok(Message::Answer { id: json!(1), outcome }));
    }
}
