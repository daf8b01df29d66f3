//! The error of a call, in either direction.

use std::{fmt, io};

use serde::{Deserialize, Serialize};

/// What handlers and calls return.
pub type Result<T = ()> = std::result::Result<T, Error>;

/// A JSON-RPC error. `?` makes one from an I/O error, and `.into()` from text.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Error {
    /// One of the constants here, or a number of the sender's own.
    pub code: i64,
    /// The cause, for people.
    pub message: String,
}

impl Error {
    /// The receiver does not know the method.
    pub const UNKNOWN_METHOD: i64 = -32601;
    /// The parameters do not fit the method.
    pub const INVALID_PARAMS: i64 = -32602;
    /// The work failed, or was refused.
    pub const FAILED: i64 = -32000;
    /// The connection has ended.
    pub const DISCONNECTED: i64 = -32001;

    /// An error with any code.
    pub fn new(code: i64, message: impl fmt::Display) -> Self {
        Self { code, message: message.to_string() }
    }

    /// An error with the code [`FAILED`](Self::FAILED).
    pub fn failed(message: impl fmt::Display) -> Self {
        Self::new(Self::FAILED, message)
    }

    /// An error with the code [`UNKNOWN_METHOD`](Self::UNKNOWN_METHOD).
    pub fn unknown_method(method: &str) -> Self {
        Self::new(Self::UNKNOWN_METHOD, format_args!("unknown method `{method}`"))
    }

    /// An error with the code [`INVALID_PARAMS`](Self::INVALID_PARAMS).
    pub fn invalid_params(message: impl fmt::Display) -> Self {
        Self::new(Self::INVALID_PARAMS, message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Self::failed(error)
    }
}

impl From<String> for Error {
    fn from(message: String) -> Self {
        Self::failed(message)
    }
}

impl From<&str> for Error {
    fn from(message: &str) -> Self {
        Self::failed(message)
    }
}
