//! A tile's second target.

use std::sync::Arc;

use sysui::{Common, prelude::*, testing::TestDevice, tiles::TileState};
use sysui_test_support::screen::shown;
use tokio::sync::watch;

/// It counts its two kinds of tap in its subtitle.
struct Fan {
    details: Option<&'static str>,
    taps: watch::Sender<[u8; 2]>,
}

#[async_trait]
impl Tile for Fan {
    fn model(&self, changes: &Changes) -> Option<TileModel> {
        let taps = changes.read(&self.taps.subscribe());
        let tile = TileModel::new("Fan", "fan", TileState::Active).subtitle(format!("{taps:?}"));
        Some(self.details.into_iter().fold(tile.with_secondary_click(), TileModel::with_details))
    }

    async fn click(&self) -> TileResult {
        self.taps.send_modify(|taps| taps[0] += 1);
        Ok(())
    }

    async fn secondary_click(&self) -> TileResult {
        self.taps.send_modify(|taps| taps[1] += 1);
        Ok(())
    }
}

#[tokio::test(start_paused = true)]
async fn it_calls_the_tile_or_opens_its_details_and_a_tap_stays_a_tap() {
    for (details, taps, views) in
        [(None, "[1, 1]", "shade"), (Some("speeds"), "[1, 0]", "shade,speeds")]
    {
        let device =
            TestDevice::new(Common).config("tiles.default = ['fan']").configure(move |binder| {
                binder.contribute_with::<dyn Tile>("fan", move |_| {
                    Arc::new(Fan { details, taps: Default::default() })
                });
                binder.collapsible_view("speeds", ViewProperties::panel(300));
            });
        let device = device.start().await;
        device.run("statusbar expand-settings").await;
        device.tap("Fan").await;
        device.tap("More of Fan").await;
        assert_eq!(device.run("tiles list").await[0]["subtitle"], taps);
        assert_eq!(shown(&device).await, views);
    }
}
