//! A Quick Settings tile that keeps its state in a setting.
//!
//! Run it, then try `sysui tiles click caffeine` and `sysui settings get stay_awake`.

use std::{process::ExitCode, sync::Arc};

use sysui::prelude::*;

const STAY_AWAKE: Setting<bool> = Setting::per_user("stay_awake", || false);

#[derive(Component)]
#[shaku(interface = Tile)]
struct Caffeine {
    #[shaku(inject)]
    settings: Arc<Settings>,
}

#[async_trait]
impl Tile for Caffeine {
    fn model(&self, changes: &Changes) -> Option<TileModel> {
        Some(TileModel::toggle(
            "Caffeine",
            "coffee",
            changes.read(&self.settings.watch(&STAY_AWAKE)),
        ))
    }

    async fn click(&self) -> TileResult {
        Ok(self.settings.update(&STAY_AWAKE, |on| *on = !*on).await?)
    }
}

struct Awake;

impl Module for Awake {
    fn configure(&self, binder: &mut Binder) {
        binder.include(sysui::Phone);
        binder.setting(&STAY_AWAKE);
        binder.contribute::<Caffeine>("caffeine");
    }
}

fn main() -> ExitCode {
    sysui::main_named("awake", Awake)
}

#[tokio::test(start_paused = true)]
async fn a_click_changes_the_setting() {
    let device = sysui::testing::TestDevice::new(Awake).start().await;
    device.run("tiles click caffeine").await;
    assert_eq!(device.run("settings get stay_awake").await, "1");
}
