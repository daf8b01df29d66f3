//! Calls to a provider and from it: their errors, and who takes them.

use std::fmt;

use async_trait::async_trait;
use futures_util::future::BoxFuture;
use serde_json::Value;

/// Why a call has no result.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum CallError {
    /// The provider failed, or had already.
    Down(String),
    /// The provider answered with an error.
    Refused(sysui_sdk::Error),
    /// The result is not of the expected type.
    Invalid(String),
}

impl CallError {
    /// Whether the provider does not have the method, which for an optional one is no fault.
    pub fn is_unknown_method(&self) -> bool {
        matches!(self, Self::Refused(error) if error.code == sysui_sdk::Error::UNKNOWN_METHOD)
    }
}

impl fmt::Display for CallError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Down(reason) | Self::Invalid(reason) => f.write_str(reason),
            Self::Refused(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for CallError {}

/// Takes one provider's requests and notifications of one kind.
#[async_trait]
pub trait Receiver: Send + Sync + 'static {
    /// Nothing more is read from this provider until it returns, so it must not wait for the user or
    /// for a call. An error is the answer to a request, and shows in the dump.
    async fn receive(&self, method: &str, params: Value) -> sysui_sdk::Result<Response>;
}

/// What a [`Receiver`] answers. For a notification, the value is dropped.
pub enum Response {
    /// This value.
    Now(Value),
    /// What this future gives. It is dropped if the connection ends first.
    Later(BoxFuture<'static, sysui_sdk::Result<Value>>),
}

impl Response {
    /// Success with nothing to say.
    pub const DONE: Self = Self::Now(Value::Null);
}
