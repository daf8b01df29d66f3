//! The shade's state, and the rules for opening it.

use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering::Relaxed},
};

use async_trait::async_trait;
use sysui_command_queue::{CommandQueue, DisableFlags, QueueCallback, QueuedCommand};
use sysui_core::{
    Changes, CommandError, CommandResult, Configuration, Injector, Lifecycle, Publish, Reply, SysUi,
};
use sysui_lock::{DeviceLock, Purpose};
use sysui_overlay::{
    Overlay, OverlayMediator, OverlayViewController, Panel, PanelEdge, Request, ViewProperties,
};
use sysui_platform::{Gear, Vehicle};
use sysui_resources::Strings;
use sysui_settings::Config;
use sysui_toast::Toasts;
use tokio::sync::watch;

use crate::config::ShadeConfig;

/// The shade's name in the overlay.
pub const SHADE_VIEW: &str = "shade";

/// How far the shade and its Quick Settings are open.
#[non_exhaustive]
pub struct Shade {
    /// The whole shade. Ask [`may_open`](Self::may_open) before moving it.
    pub panel: Panel,
    /// Within it, the step from the first few tiles to all of them.
    pub quick_settings: Panel,
    editing: watch::Sender<bool>,
    was_visible: AtomicBool,
    gear: watch::Receiver<Option<Gear>>,
    strings: Arc<Strings>,
    toasts: Arc<Toasts>,
    queue: Arc<CommandQueue>,
    lock: Arc<dyn DeviceLock>,
    configuration: watch::Receiver<Configuration>,
}

impl Shade {
    pub(crate) fn new(inject: &Injector<SysUi>) -> Self {
        let settle = f32::from(inject.get::<Config<ShadeConfig>>().get().settle_percent) / 100.0;
        Self {
            panel: Panel::new(PanelEdge::Top).settling_at(settle),
            quick_settings: Panel::new(PanelEdge::Top),
            editing: watch::Sender::default(),
            was_visible: AtomicBool::default(),
            gear: inject.get::<dyn Vehicle>().gear(),
            strings: inject.get(),
            toasts: inject.get(),
            queue: inject.get(),
            lock: inject.get(),
            configuration: inject.get::<Lifecycle>().configuration(),
        }
    }

    /// Whether no disable flag forbids opening it.
    pub fn may_open(&self, changes: &Changes) -> bool {
        !changes.read(&self.queue.disabled()).contains(DisableFlags::EXPAND)
    }

    /// Whether no disable flag keeps Quick Settings out of it.
    pub fn has_quick_settings(&self, changes: &Changes) -> bool {
        !changes.read(&self.queue.disabled()).contains(DisableFlags::QUICK_SETTINGS)
    }

    /// Opens it if it is closed, and closes it if it is open. Either closes the other panels.
    pub fn toggle(&self) {
        self.queue.post(QueuedCommand::TogglePanel);
    }

    /// Whether the tile editor is showing.
    pub fn editing(&self) -> watch::Receiver<bool> {
        self.editing.subscribe()
    }

    /// Opens the tile editor, once the device is unlocked. A driver is told no.
    pub async fn edit_tiles(&self) {
        if self.is_driving(&Changes::default()) {
            return self.toasts.show(&self.strings.get().text("not-while-driving"));
        }
        let editing = self.editing.clone();
        let purpose = Purpose::message("editor-unlocking-opens");
        self.lock.when_unlocked_for(purpose, async move { editing.publish(true) }).await;
    }

    /// Leaves the tile editor.
    pub fn stop_editing(&self) {
        self.editing.publish(false);
    }

    fn is_driving(&self, changes: &Changes) -> bool {
        changes.read(&self.gear) == Some(Gear::Drive)
    }

    /// Opens or closes the shade, and returns when it has come to rest.
    async fn slide(&self, open: bool, quick_settings: bool) -> Result<(), CommandError> {
        if open && !self.may_open(&Changes::default()) {
            return Err(CommandError::failed(
                "opening the shade is disabled; see `sysui statusbar send-disable-flag`",
            ));
        }
        if open && self.panel.is_expanded() {
            self.quick_settings.set_expanded(quick_settings);
        } else if open {
            self.quick_settings.jump(quick_settings);
        }
        self.panel.set_expanded(open);
        self.panel.arrived().await;
        self.quick_settings.arrived().await;
        Ok(())
    }
}

#[async_trait]
impl OverlayViewController for Shade {
    fn properties(&self) -> ViewProperties {
        ViewProperties::panel(200).blocks_heads_up()
    }

    fn back(&self) -> bool {
        self.editing.publish(false)
    }

    async fn request(&self, shown: bool) -> Result<Request, CommandError> {
        self.slide(shown, false).await.map(|()| Request::Handled)
    }
}

impl OverlayMediator for Shade {
    fn mediate(&self, overlay: &dyn Overlay, changes: &Changes) {
        if !self.may_open(changes) {
            self.panel.set_expanded(false);
        }
        let is_visible = self.panel.is_visible(changes);
        if !is_visible || self.is_driving(changes) || changes.read(&self.lock.state()).locked {
            self.stop_editing();
        }
        if !is_visible {
            // A quick drag can end before the view has been drawn, and so before it has said better.
            self.panel.set_height(changes.read(&self.configuration).height as f32);
        }
        if self.was_visible.swap(is_visible, Relaxed) && !is_visible {
            self.quick_settings.jump(false);
        }
        overlay.set_shown(SHADE_VIEW, is_visible);
    }
}

#[async_trait]
impl QueueCallback for Shade {
    async fn handle(&self, command: &QueuedCommand) -> Option<CommandResult> {
        let (open, quick_settings) = match command {
            QueuedCommand::ExpandNotifications => (true, false),
            QueuedCommand::ExpandSettings => (true, true),
            QueuedCommand::Collapse => (false, false),
            QueuedCommand::TogglePanel => (!self.panel.is_expanded(), false),
            _ => return None,
        };
        Some(self.slide(open, quick_settings).await.map(|()| Reply::done()))
    }
}
