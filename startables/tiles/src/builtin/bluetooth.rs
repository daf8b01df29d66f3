//! The `bt` tile.

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Component;
use sysui_core::Changes;
use sysui_platform::Bluetooth;
use sysui_resources::Strings;

use crate::{Tile, TileModel, TileResult};

#[derive(Component)]
#[shaku(interface = Tile)]
pub(super) struct BluetoothTile {
    #[shaku(inject)]
    bluetooth: Arc<dyn Bluetooth>,
    #[shaku(inject)]
    strings: Arc<Strings>,
}

#[async_trait]
impl Tile for BluetoothTile {
    fn model(&self, changes: &Changes) -> Option<TileModel> {
        let (adapter, text) = (changes.read(&self.bluetooth.state())?, changes.read(&self.strings));
        let (icon, subtitle) = match &adapter.connected[..] {
            [] => ("bluetooth", String::new()),
            [only] => ("bluetooth-connected", only.clone()),
            many => (
                "bluetooth-connected",
                text.format("tile-bluetooth-devices", [("count", many.len().into())]),
            ),
        };
        Some(
            TileModel::toggle(text.text("tile-bluetooth"), icon, adapter.enabled)
                .subtitle(subtitle),
        )
    }

    async fn click(&self) -> TileResult {
        let is_on = self.bluetooth.state().borrow().as_ref().is_some_and(|adapter| adapter.enabled);
        Ok(self.bluetooth.set_enabled(!is_on).await?)
    }
}
