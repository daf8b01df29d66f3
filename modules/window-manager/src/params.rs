//! What a window asks for.

use crate::{InsetTypes, Insets, Rect, Side, Sides, WindowInsets, WindowType};

/// Describes one window. The methods say what each field means.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each field is described at the method that sets it")]
pub struct WindowParams {
    pub name: String,
    pub window_type: WindowType,
    pub system: bool,
    pub parent: Option<String>,
    pub placement: Placement,
    pub provides: InsetTypes,
    pub fit: Fit,
    pub visible: bool,
    pub focusable: bool,
    pub touchable: bool,
    #[doc(hidden)]
    pub is_placeholder: bool,
}

impl WindowParams {
    /// A visible, focusable and touchable window that fills the screen. No two share a name.
    pub fn new(name: impl Into<String>, window_type: WindowType) -> Self {
        Self {
            name: name.into(),
            window_type,
            system: false,
            parent: None,
            placement: Placement::Fill,
            provides: InsetTypes::empty(),
            fit: Fit::default(),
            visible: true,
            focusable: true,
            touchable: true,
            is_placeholder: false,
        }
    }

    /// Claims the privilege that most system types need, and every window that provides insets.
    pub fn system(self) -> Self {
        Self { system: true, ..self }
    }

    /// Attaches a sub-window to the window that it is stacked around and placed within.
    pub fn parent(self, name: impl Into<String>) -> Self {
        Self { parent: Some(name.into()), ..self }
    }

    /// Sets where it goes within the fitted area.
    pub fn placement(self, placement: Placement) -> Self {
        Self { placement, ..self }
    }

    /// Makes its frame a source of insets for the other windows. It hides when any of these types does.
    pub fn provides(self, provides: InsetTypes) -> Self {
        Self { provides, ..self }
    }

    /// Keeps it clear of these insets on these sides, if need be even while they are hidden.
    pub fn fit(self, types: InsetTypes, sides: Sides, ignoring_visibility: bool) -> Self {
        Self { fit: Fit { types, sides, ignoring_visibility }, ..self }
    }

    /// Shows or hides it, with no animation.
    pub fn visible(self, visible: bool) -> Self {
        Self { visible, ..self }
    }

    /// Sets whether it takes key presses. A system overlay never does.
    pub fn focusable(self, focusable: bool) -> Self {
        Self { focusable, ..self }
    }

    /// Sets whether it takes touches. A system overlay or a toast never does.
    pub fn touchable(self, touchable: bool) -> Self {
        Self { touchable, ..self }
    }

    /// Says that it only fills the place of a product's own home screen.
    #[doc(hidden)]
    pub fn placeholder(self) -> Self {
        Self { is_placeholder: true, ..self }
    }

    pub(crate) fn with_forced_attributes(mut self) -> Self {
        let is_inert = matches!(
            self.window_type,
            WindowType::SYSTEM_OVERLAY | WindowType::SECURE_SYSTEM_OVERLAY
        );
        self.focusable &= !is_inert;
        self.touchable &= !is_inert && self.window_type != WindowType::TOAST;
        self
    }
}

/// The insets that a window keeps clear of. The default is none.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fit {
    /// Which insets.
    pub types: InsetTypes,
    /// On which sides.
    pub sides: Sides,
    /// Whether a hidden bar still counts. A hidden keyboard never does.
    pub ignoring_visibility: bool,
}

impl Fit {
    pub(crate) fn amounts(self, insets: &WindowInsets) -> Insets {
        let mut all = insets.get(self.types);
        if self.ignoring_visibility {
            all = all.max(insets.maximum(self.types));
        }
        Insets::from_fn(|side| if self.sides.contains(side.into()) { all.side(side) } else { 0 })
    }
}

/// Where a window goes within its fitted area. Sizes are clamped to that area.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the fields' names say it all")]
pub enum Placement {
    /// All of it.
    #[default]
    Fill,
    /// A bar along the whole of one side.
    Edge { side: Side, thickness: i32 },
    /// A box of its own size.
    Floating { width: i32, height: i32, gravity: Gravity },
}

/// Where a floating window rests: in the centre, or against the middle of one side.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Gravity {
    #[default]
    Center,
    Left,
    Top,
    Right,
    Bottom,
}

impl From<Side> for Gravity {
    fn from(side: Side) -> Self {
        [Self::Left, Self::Top, Self::Right, Self::Bottom][side as usize]
    }
}

impl Placement {
    pub(crate) fn within(self, area: Rect) -> Rect {
        let (width, height, gravity) = match self {
            Self::Fill => return area,
            Self::Edge { side: side @ (Side::Left | Side::Right), thickness } => {
                (thickness, i32::MAX, side.into())
            }
            Self::Edge { side, thickness } => (i32::MAX, thickness, side.into()),
            Self::Floating { width, height, gravity } => (width, height, gravity),
        };
        let (width, height) = (width.clamp(0, area.width()), height.clamp(0, area.height()));
        let (spare_x, spare_y) = (area.width() - width, area.height() - height);
        let (x, y) = match gravity {
            Gravity::Center => (spare_x / 2, spare_y / 2),
            Gravity::Left => (0, spare_y / 2),
            Gravity::Top => (spare_x / 2, 0),
            Gravity::Right => (spare_x, spare_y / 2),
            Gravity::Bottom => (spare_x / 2, spare_y),
        };
        Rect::new(0, 0, width, height).offset(area.left + x, area.top + y)
    }

    /// The side that a bar lies along, and slides out through.
    pub(crate) fn edge(self) -> Option<Side> {
        match self {
            Self::Edge { side, .. } => Some(side),
            Self::Fill | Self::Floating { .. } => None,
        }
    }
}
