//! The ways onto the screen and off it: the tile, and the view's place in the overlay.

use std::sync::Arc;

use async_trait::async_trait;
use parking_lot::Mutex;
use sysui_command_queue::{QueueCallback, QueuedCommand};
use sysui_core::{Binder, Changes, CommandError, CommandResult, Publish, binding};
use sysui_overlay::{Overlay, OverlayMediator, OverlayViewController, Request, ViewProperties};
use sysui_tiles::{Tile, TileCategory, TileModel, TileResult, TileState, TilesBinder};

use crate::{CONTROLS_VIEW, DeviceControls, Watching, state::Page};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute_with::<dyn Tile>(CONTROLS_VIEW, |inject| inject.get::<Entry>());
    binder.place_tile(CONTROLS_VIEW, 600, TileCategory::Utilities);
    binder.contribute_with::<dyn OverlayViewController>(CONTROLS_VIEW, |inject| {
        inject.get::<Entry>()
    });
    binder.contribute_with::<dyn OverlayMediator>(CONTROLS_VIEW, |inject| inject.get::<Entry>());
    binder.contribute_with::<dyn QueueCallback>(CONTROLS_VIEW, |inject| inject.get::<Entry>());
}

struct Entry {
    controls: Arc<DeviceControls>,
    watching: Mutex<Option<Watching>>,
}

binding!(Entry = |inject| Entry { controls: inject.get(), watching: Mutex::default() }, in SysUi);

#[async_trait]
impl Tile for Entry {
    fn model(&self, changes: &Changes) -> Option<TileModel> {
        let label = changes.read(&self.controls.strings).text("controls-title");
        Some(changes.pick(&self.controls.model(), |model| {
            let state = match (model.available, model.hidden) {
                (false, _) => TileState::Unavailable,
                (true, true) => TileState::Inactive,
                (true, false) => TileState::Active,
            };
            TileModel::new(label, "house", state).subtitle(if model.available {
                &model.structure
            } else {
                ""
            })
        }))
    }

    async fn click(&self) -> TileResult {
        Ok(self.controls.show().await.map(drop)?)
    }
}

#[async_trait]
impl OverlayViewController for Entry {
    fn properties(&self) -> ViewProperties {
        ViewProperties::panel(300)
    }

    fn back(&self) -> bool {
        self.controls.leave_page()
    }

    async fn request(&self, shown: bool) -> Result<Request, CommandError> {
        if !shown {
            return Ok(Request::Apply);
        }
        self.controls.show().await?;
        Ok(Request::Handled)
    }
}

impl OverlayMediator for Entry {
    fn mediate(&self, overlay: &dyn Overlay, changes: &Changes) {
        let is_shown = changes.read(&overlay.model()).shows(CONTROLS_VIEW);
        let mut watching = self.watching.lock();
        if is_shown {
            watching.get_or_insert_with(|| self.controls.watch());
        } else if watching.take().is_some() {
            self.controls.page.publish(Page::Grid);
        }
    }
}

#[async_trait]
impl QueueCallback for Entry {
    async fn handle(&self, command: &QueuedCommand) -> Option<CommandResult> {
        if command.closes_panels() {
            self.controls.page.publish(Page::Grid);
            self.controls.overlay.set_shown(CONTROLS_VIEW, false);
        }
        None
    }
}
