//! Tiles that flip one switch of the device, or one setting.

use std::sync::Arc;

use async_trait::async_trait;
use sysui_core::{Binding, Changes, Injector, SysUi};
use sysui_platform::Switch;
use sysui_resources::Strings;
use sysui_settings::{Setting, Settings};

use crate::{Tile, TileModel, TileResult};

struct Toggle<Target> {
    target: Target,
    strings: Arc<Strings>,
    label_id: &'static str,
    icon: &'static str,
}

impl<Target> Toggle<Target> {
    fn showing(&self, on: bool, changes: &Changes) -> TileModel {
        TileModel::toggle(changes.read(&self.strings).text(self.label_id), self.icon, on)
    }
}

pub(super) fn switch_tile<Which: 'static>(
    inject: &Injector<SysUi>,
    label_id: &'static str,
    icon: &'static str,
) -> Arc<dyn Tile>
where
    dyn Switch<Which>: Binding,
{
    Arc::new(Toggle {
        target: inject.get::<dyn Switch<Which>>(),
        strings: inject.get(),
        label_id,
        icon,
    })
}

#[async_trait]
impl<Which: 'static> Tile for Toggle<Arc<dyn Switch<Which>>> {
    fn model(&self, changes: &Changes) -> Option<TileModel> {
        Some(self.showing(changes.read(&self.target.state())?, changes))
    }

    async fn click(&self) -> TileResult {
        let is_on = *self.target.state().borrow() == Some(true);
        Ok(self.target.set(!is_on).await?)
    }
}

pub(super) fn setting_tile(
    inject: &Injector<SysUi>,
    setting: Setting<bool>,
    label_id: &'static str,
    icon: &'static str,
) -> Arc<dyn Tile> {
    Arc::new(Toggle {
        target: (inject.get::<Settings>(), setting),
        strings: inject.get(),
        label_id,
        icon,
    })
}

#[async_trait]
impl Tile for Toggle<(Arc<Settings>, Setting<bool>)> {
    fn model(&self, changes: &Changes) -> Option<TileModel> {
        let (settings, setting) = &self.target;
        Some(self.showing(changes.read(&settings.watch(setting)), changes))
    }

    async fn click(&self) -> TileResult {
        let (settings, setting) = &self.target;
        Ok(settings.update(setting, |on| *on = !*on).await?)
    }
}
