//! The places that a [`View`](super::View) can be contributed to.

/// The whole overlay window. The view's name must be that of its controller.
pub struct Overlay;

/// The status bar, after the clock.
pub struct StatusBarStart;

/// One button of the navigation bar.
pub struct NavigationBar;

/// The shade, under Quick Settings. The view is given all the height that is left.
pub struct ShadeBody;

/// One button under the full Quick Settings.
pub struct ShadeFooter;

/// The lock screen, under the clock. The view is given all the height that is left.
pub struct LockScreenBody;

/// One button at the bottom of the lock screen.
pub struct LockScreenShortcut;
