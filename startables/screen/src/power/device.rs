//! Whether anyone is using the device.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use shaku::Interface;
use sysui_core::{Binder, Module, binding};
use sysui_platform::Compositor;
use sysui_settings::Setting;
use tokio::time::timeout;

use super::config;

#[async_trait]
pub(super) trait Idleness: Interface {
    fn timeout(&self) -> &'static Setting<i64>;

    /// Returns once there has been no input for this long, counted from now at the earliest.
    async fn rests_for(&self, length: Duration);

    /// Returns once that rest has ended.
    async fn stirs(&self);
}

binding!(dyn Idleness, in Global);

/// Never, so that a test may let any time pass.
const TIMEOUT: Setting<i64> = config::timeout(|| 0);

pub(super) struct SimulatedIdleness;

impl Module for SimulatedIdleness {
    fn configure(&self, binder: &mut Binder) {
        config::declare_timeout(binder, &TIMEOUT);
        binder.bind_with::<dyn Idleness>(|inject| Arc::new(OwnInput(inject.get())));
    }
}

/// The simulated device has no windows but the shell's.
struct OwnInput(Arc<Compositor>);

#[async_trait]
impl Idleness for OwnInput {
    fn timeout(&self) -> &'static Setting<i64> {
        &TIMEOUT
    }

    async fn rests_for(&self, length: Duration) {
        while timeout(length, self.stirs()).await.is_ok() {}
    }

    async fn stirs(&self) {
        self.0.input.subscribe().changed().await.ok();
    }
}
