//! Where PINs are kept and how they are checked.

mod pin_file;

use async_trait::async_trait;
use pin_file::PinFiles;
use shaku::Interface;
use sysui_core::binding;
use sysui_settings::UserId;

/// Why a credential could not be read or written. It must not hold the PIN.
pub type CredentialError = Box<dyn std::error::Error + Send + Sync>;

/// Checks PINs. Bind your own to use PAM or a secure element; the lock screen counts the wrong tries.
#[async_trait]
pub trait Credentials: Interface {
    /// Whether the user has a PIN. An error counts as yes.
    async fn exists(&self, user: UserId) -> Result<bool, CredentialError>;

    /// Whether this is the user's PIN. An error counts as no.
    async fn verify(&self, user: UserId, pin: &str) -> Result<bool, CredentialError>;

    /// Stores the user's PIN, or with `None` deletes it.
    async fn store(&self, _user: UserId, _pin: Option<&str>) -> Result<(), CredentialError> {
        Err("the PIN cannot be changed from here".into())
    }
}

binding!(dyn Credentials => PinFiles, in Global);
