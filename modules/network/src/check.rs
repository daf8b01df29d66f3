//! What `sysui check` says of `[network]` on the simulated device.

use std::sync::Arc;

use shaku::Component;
use sysui_core::{Binder, Check, Findings, Module};
use sysui_settings::Config;

use crate::config::NetworkConfig;

pub(crate) struct SimulatedCheck;

impl Module for SimulatedCheck {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.contribute::<IdleProbes>("network");
    }
}

#[derive(Component)]
#[shaku(interface = Check)]
struct IdleProbes {
    #[shaku(inject)]
    config: Arc<Config<NetworkConfig>>,
}

impl Check for IdleProbes {
    fn check(&self, findings: &mut Findings) {
        if self.config.get().has_probe() {
            findings.warning(
                "the simulated device judges its own network, so the URLs in [network] are \
                 fetched only with `--platform linux`",
            );
        }
    }
}
