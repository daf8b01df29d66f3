//! The `internet` tile: it switches Wi-Fi, or mobile data on a device without Wi-Fi.

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Component;
use sysui_core::Changes;
use sysui_platform::{Mobile, Wifi};
use sysui_resources::{Icon, Strings};

use crate::{Tile, TileModel, TileResult};

#[derive(Component)]
#[shaku(interface = Tile)]
pub(super) struct InternetTile {
    #[shaku(inject)]
    wifi: Arc<dyn Wifi>,
    #[shaku(inject)]
    mobile: Arc<dyn Mobile>,
    #[shaku(inject)]
    strings: Arc<Strings>,
}

#[async_trait]
impl Tile for InternetTile {
    fn model(&self, changes: &Changes) -> Option<TileModel> {
        let text = changes.read(&self.strings);
        let tile = |icon: Icon, on| TileModel::toggle(text.text("tile-internet"), icon, on);
        let Some(wifi) = changes.read(&self.wifi.state()) else {
            return Some(tile(
                "arrow-down-up".into(),
                changes.read(&self.mobile.state())?.data_enabled,
            ));
        };
        Some(match wifi.network {
            Some(network) => {
                tile(Icon::Wifi { level: network.level, alert: false }, true).subtitle(network.ssid)
            }
            None if wifi.enabled => {
                tile("globe".into(), true).subtitle(text.text("tile-internet-not-connected"))
            }
            None => tile("wifi-off".into(), false),
        })
    }

    async fn click(&self) -> TileResult {
        let (wifi, mobile) =
            (self.wifi.state().borrow().clone(), self.mobile.state().borrow().clone());
        Ok(match wifi {
            Some(wifi) => self.wifi.set_enabled(!wifi.enabled).await,
            None => self.mobile.set_data_enabled(!mobile.is_some_and(|it| it.data_enabled)).await,
        }?)
    }
}
