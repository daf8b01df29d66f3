//! What an overlay view is made of, apart from its drawing.

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Interface;
use sysui_core::{Changes, CommandError, binding};
use sysui_window_manager::{InsetTypes, Sides};

use crate::Overlay;

pub(crate) const BARS: InsetTypes = InsetTypes::STATUS_BARS.union(InsetTypes::NAVIGATION_BARS);

/// Describes one overlay view. Contribute it under the view's name.
///
/// [`ViewProperties`] is itself a controller, for a view that needs no hooks.
#[async_trait]
pub trait OverlayViewController: Interface {
    /// How the view stacks, and what it wants of the window while it is the top one.
    fn properties(&self) -> ViewProperties;

    /// Runs after the view has come on screen or left it. It must not block, lock or ask to unlock.
    fn on_shown(&self, _shown: bool) {}

    /// Goes back one level, for the Back button. If it returns false, every panel is closed instead.
    fn back(&self) -> bool {
        false
    }

    /// Handles `sysui overlay show` and `hide`, for a view that slides in or has rules of its own.
    async fn request(&self, _shown: bool) -> Result<Request, CommandError> {
        Ok(Request::Apply)
    }
}

/// What is left to do after [`OverlayViewController::request`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Request {
    /// The overlay is to show or hide the view.
    Apply,
    /// Nothing: the controller has seen to it.
    Handled,
}

/// Decides when a view shows. Contribute it under the view's name.
pub trait OverlayMediator: Interface {
    /// Calls [`Overlay::set_shown`] as the facts demand. It runs again when anything that it read
    /// through `changes` changes, and must not block. If it panics, its view is taken down.
    fn mediate(&self, overlay: &dyn Overlay, changes: &Changes);
}

impl<F: Fn(&dyn Overlay, &Changes) + Interface> OverlayMediator for F {
    fn mediate(&self, overlay: &dyn Overlay, changes: &Changes) {
        self(overlay, changes);
    }
}

/// How an overlay view stacks, and what it wants of the window while it is the top one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct ViewProperties {
    pub(crate) z: i32,
    pub(crate) blocks_heads_up: bool,
    pub(crate) exclusive: bool,
    pub(crate) kept_bars: InsetTypes,
    pub(crate) shows_when_occluded: bool,
    pub(crate) takes_focus: bool,
    pub(crate) fit: (InsetTypes, Sides),
    pub(crate) stable_insets: bool,
    pub(crate) protective: bool,
    /// Whether Back hides it alone, when it lies over another view.
    pub(crate) collapsible: bool,
    pub(crate) hidden_while_locked: bool,
}

impl ViewProperties {
    /// The same, for a view that Back hides alone when it lies over another.
    #[doc(hidden)]
    pub fn collapsible(self) -> Self {
        Self { collapsible: true, ..self }
    }

    /// A view that takes the keys, hides both bars, allows heads-up and gives way to occlusion.
    ///
    /// A higher `z` is nearer the user. The lock screen has 100, the shade 200 and dialogs 500.
    /// From 100 up a view shows over the lock screen, unless it is [hidden](Self::hidden_while_locked).
    pub const fn new(z: i32) -> Self {
        Self {
            z,
            blocks_heads_up: false,
            exclusive: false,
            kept_bars: InsetTypes::empty(),
            shows_when_occluded: false,
            takes_focus: true,
            fit: (InsetTypes::STATUS_BARS, Sides::all()),
            stable_insets: false,
            protective: false,
            collapsible: false,
            hidden_while_locked: false,
        }
    }

    /// A view like the shade: it covers the status bar, and leaves the navigation bar in reach.
    pub const fn panel(z: i32) -> Self {
        let clear_of = InsetTypes::NAVIGATION_BARS.union(InsetTypes::IME);
        Self::new(z).keeps_bars(BARS).fits(clear_of, Sides::all())
    }

    /// Leaves these bars up.
    pub const fn keeps_bars(self, bars: InsetTypes) -> Self {
        Self { kept_bars: bars, ..self }
    }

    /// Keeps the window clear of these insets on these sides. The default is the status bar.
    ///
    /// As in Android, the sides decide: a view that names some keeps clear of both bars on those.
    pub const fn fits(self, types: InsetTypes, sides: Sides) -> Self {
        let types = if sides.is_all() { types } else { types.union(InsetTypes::SYSTEM_BARS) };
        Self { fit: (types, sides), ..self }
    }

    /// Keeps the window clear of the fitted bars even while they are hidden.
    pub const fn stable_insets(self) -> Self {
        Self { stable_insets: true, ..self }
    }

    /// Keeps heads-up notifications away.
    pub const fn blocks_heads_up(self) -> Self {
        Self { blocks_heads_up: true, ..self }
    }

    /// Keeps heads-up notifications and the volume dialog away, because nothing may cover it.
    pub const fn exclusive(self) -> Self {
        Self { exclusive: true, ..self.blocks_heads_up() }
    }

    /// Stays on screen during occlusion.
    pub const fn shows_when_occluded(self) -> Self {
        Self { shows_when_occluded: true, ..self }
    }

    /// Leaves the keys to the app, and so also leaves both bars up.
    pub const fn without_focus(self) -> Self {
        Self { takes_focus: false, ..self }
    }

    /// Hides the apps for as long as it shows, even under other views: the window then fills the
    /// screen and takes the keys, the bars go, and the view cannot be taken down.
    pub const fn protective(self) -> Self {
        Self { protective: true, ..self }
    }

    /// Holds it back while the lock screen, or another protective view, is up. It shows afterwards.
    pub const fn hidden_while_locked(self) -> Self {
        Self { hidden_while_locked: true, ..self }
    }

    /// Whether it can be seen while a protective view is up.
    #[doc(hidden)]
    pub fn can_show_over(self, protective: Self) -> bool {
        !self.hidden_while_locked && (self.z >= protective.z || self.shows_when_occluded)
    }
}

impl OverlayViewController for ViewProperties {
    fn properties(&self) -> Self {
        *self
    }
}

pub(crate) struct Views {
    pub controllers: Vec<(String, Arc<dyn OverlayViewController>)>,
    pub mediators: Vec<(String, Arc<dyn OverlayMediator>)>,
}

binding!(Views = |it| Views { controllers: it.members(), mediators: it.members() }, in SysUi);

impl Views {
    pub fn controller(&self, view: &str) -> Option<&Arc<dyn OverlayViewController>> {
        self.controllers.iter().find(|(name, _)| name == view).map(|(_, controller)| controller)
    }
}

pub(crate) fn lacks_controller(view: &str) -> String {
    format!(
        "the overlay view `{view}` has no controller, so it cannot show; add `binder.overlay_view(\"{view}\", ViewProperties::new(Z))`"
    )
}
