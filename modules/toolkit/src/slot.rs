//! The places that a [`View`](crate::View) can be contributed to.

use shaku::{Component, Interface};
use sysui_core::binding;

use crate::{Touchable, Ui};

/// The whole overlay window. The view's name must be that of its controller.
pub struct Overlay;

/// The start of the status bar. Built in: `clock`.
pub struct StatusBarClock;

/// The end of the status bar. Built in: `icons`.
pub struct StatusBarEnd;

/// The status bar, after the clock.
pub struct StatusBarStart;

/// One button of the navigation bar.
pub struct NavigationBar;

/// The shade, under Quick Settings. The view is given all the height that is left.
pub struct ShadeBody;

/// One button under the full Quick Settings.
pub struct ShadeFooter;

/// One button at the end of that row. Built in: `edit`, the only way into the tile editor.
pub struct ShadeFooterEnd;

/// One row, a target high, above the full Quick Settings. Built in: `brightness`.
pub struct QuickSettingsTop;

/// The lock screen, under the clock. The view is given all the height that is left.
pub struct LockScreenBody;

/// One button at the bottom of the lock screen.
pub struct LockScreenShortcut;

/// The top of the shade, above Quick Settings. Built in: `status-bar`.
pub struct ShadeHeader;

/// The strip along the top of the lock screen. Built in: `status-bar`.
pub struct LockScreenStatus;

/// The large clock of the lock screen. Built in: `status-bar`.
pub struct LockScreenClock;

/// What a drag down from the status bar or the lock screen does. Without a shade, it does nothing.
pub trait PullDown: Interface {
    /// Gives `handle` the drag.
    fn attach(&self, ui: &Ui, handle: Touchable) -> Touchable;

    /// Also makes it a control with which keys and screen readers do the same.
    fn attach_with_keys(&self, ui: &Ui, handle: Touchable) -> Touchable {
        self.attach(ui, handle)
    }
}

binding!(dyn PullDown => NothingToPull, in SysUi);

#[derive(Component)]
#[shaku(interface = PullDown)]
struct NothingToPull;

impl PullDown for NothingToPull {
    fn attach(&self, _: &Ui, handle: Touchable) -> Touchable {
        handle
    }
}
