//! The compositor sees all input, and knows of the apps' idle inhibitors.

use std::time::Duration;

use async_trait::async_trait;
use sysui_core::{Binder, Module};
use sysui_platform::{Compositor, Rest};
use sysui_settings::Setting;
use tokio::time::Instant;

use super::{config, device::Idleness};

const TIMEOUT: Setting<i64> = config::timeout(|| 300_000);

pub(super) struct LinuxIdleness;

impl Module for LinuxIdleness {
    fn configure(&self, binder: &mut Binder) {
        config::declare_timeout(binder, &TIMEOUT);
        binder.bind_with::<dyn Idleness>(|inject| inject.get::<Compositor>());
    }
}

#[async_trait]
impl Idleness for Compositor {
    fn timeout(&self) -> &'static Setting<i64> {
        &TIMEOUT
    }

    async fn rests_for(&self, length: Duration) {
        let rest = Some(Rest { from: Instant::now(), length });
        self.awaited_rest.send_replace(rest);
        self.rest.subscribe().wait_for(|lasting| *lasting == rest).await.ok();
    }

    async fn stirs(&self) {
        self.rest.subscribe().wait_for(Option::is_none).await.ok();
    }
}
