//! Finds, starts and stops provider programs. It knows no feature.
//!
//! A feature declares its [`Kind`], takes a [`Provider`] handle for each manifest that offers it from
//! [`Providers::offering`], and talks through that. One process serves every kind in its manifest.

mod call;
mod command;
mod config;
mod exam;
mod examiner;
mod handle;
mod icon;
mod kind;
mod link;
mod manifest;
mod registry;
mod requests;
mod sample;
mod scan;
mod session;
mod source;
mod stamp;
mod supervisor;
mod transport;

pub use call::{CallError, Receiver, Response};
pub use config::DefaultFolders;
pub use exam::Exam;
pub use handle::Provider;
pub use icon::{IconName, check_sent_icon, sent_icon};
pub use kind::{Kind, ProvidersBinder};
pub use link::{Bond, Status};
pub use manifest::{CommandLine, Id};
pub use registry::Providers;
pub use requests::{Denials, in_words};
pub use sample::{Sample, Samples};
use sysui_core::{Binder, Check, Module};
use sysui_settings::SettingsBinder;
pub use transport::InProcess;

/// The startable `providers`, its command and its check.
pub struct ProvidersModule;

impl Module for ProvidersModule {
    fn configure(&self, binder: &mut Binder) {
        binder.config::<config::ProvidersConfig>();
        // One user's providers are not for the next.
        binder.service::<Providers>("providers").per_user();
        binder.contribute::<command::ProvidersCommand>("providers");
        binder.contribute_with::<dyn Check>("providers", |inject| inject.get::<Providers>());
    }
}
