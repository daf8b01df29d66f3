//! The `internet` tile: it switches Wi-Fi, or mobile data on a device without Wi-Fi.
//!
//! Behind a captive portal a long press signs in.

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Component;
use sysui_core::Changes;
use sysui_network::NetworkValidation;
use sysui_platform::{Mobile, Transport, Verdict, Wifi};
use sysui_resources::{Icon, Strings};

use crate::{Tile, TileModel, TileResult, TileState};

#[derive(Component)]
#[shaku(interface = Tile)]
pub(super) struct InternetTile {
    #[shaku(inject)]
    wifi: Arc<dyn Wifi>,
    #[shaku(inject)]
    mobile: Arc<dyn Mobile>,
    #[shaku(inject)]
    validation: Arc<dyn NetworkValidation>,
    #[shaku(inject)]
    strings: Arc<Strings>,
}

#[async_trait]
impl Tile for InternetTile {
    fn model(&self, changes: &Changes) -> Option<TileModel> {
        let text = changes.read(&self.strings);
        let label = text.text("tile-internet");
        let trouble =
            changes.read(&self.validation.state()).filter(|it| it.verdict != Verdict::Validated);
        let alert = trouble.as_ref().is_some_and(|it| it.transport == Transport::Wifi);
        let verdict = trouble.map(|it| it.verdict);
        let tile = match (changes.read(&self.wifi.state()), changes.read(&self.mobile.state())) {
            (Some(wifi), _) => match wifi.network {
                Some(network) => {
                    let icon = Icon::Wifi { level: network.level, alert };
                    TileModel::toggle(label, icon, true).subtitle(network.ssid)
                }
                None if wifi.enabled => TileModel::toggle(label, "globe", true)
                    .subtitle(text.text("tile-internet-not-connected")),
                None => TileModel::toggle(label, "wifi-off", false),
            },
            (None, Some(mobile)) => TileModel::toggle(label, "arrow-down-up", mobile.data_enabled),
            // With only a cable there is nothing to switch, but there may be a portal.
            (None, None) => {
                verdict.filter(|it| *it == Verdict::Portal)?;
                TileModel::new(label, "ethernet-port", TileState::Active)
            }
        };
        Some(match verdict {
            Some(Verdict::Portal) => tile.subtitle(text.text("network-sign-in")).with_long_click(),
            Some(_) => tile.subtitle(text.text("network-no-internet")),
            None => tile,
        })
    }

    async fn click(&self) -> TileResult {
        let (wifi, mobile) =
            (self.wifi.state().borrow().clone(), self.mobile.state().borrow().clone());
        Ok(match (wifi, mobile) {
            (Some(wifi), _) => self.wifi.set_enabled(!wifi.enabled).await,
            (None, Some(mobile)) => self.mobile.set_data_enabled(!mobile.data_enabled).await,
            (None, None) => self.validation.sign_in(),
        }?)
    }

    async fn long_click(&self) -> TileResult {
        Ok(self.validation.sign_in()?)
    }
}
