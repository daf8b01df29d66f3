//! What a view is given to draw with.

use std::{cell::Cell, rc::Rc};

use iced_core::{Padding, Rectangle, Size};
use sysui_core::Changes;
use sysui_resources::Catalogue;
use sysui_window_manager::{InsetTypes, Insets, WindowInsets};
use tokio::sync::watch;

use crate::Theme;

/// The theme, the text and the room that a view has, and its way to read view models.
#[derive(Clone)]
#[non_exhaustive]
pub struct Ui {
    /// The tokens to draw with.
    pub theme: Theme,
    /// The messages of the user's language.
    pub text: Catalogue,
    /// The size of the window, in logical pixels.
    pub size: Size,
    /// Whether the device is in a car that is in drive. Nobody should edit or type then.
    pub is_driving: bool,
    /// Whether the layout will be turned over, so that what a view puts on the left is on the right.
    pub(crate) is_mirrored: bool,
    pub(crate) insets: Rc<WindowInsets>,
    pub(crate) cutout: Option<Rectangle>,
    pub(crate) opacity: f32,
    pub(crate) scale: f32,
    /// The bounds of the widget under a finger.
    pub(crate) pressed: Option<Rectangle>,
    pub(crate) frame: Rc<Frame>,
}

/// What the views of one frame have asked for.
#[derive(Default)]
pub struct Frame {
    /// What they have read.
    pub changes: Changes,
    /// Whether one wants the next frame at once.
    pub animates: Cell<bool>,
    /// Whether a widget has panicked, which may have left the renderer halfway through something.
    pub spoiled: Cell<bool>,
    /// Whether it is built for its [`Tree`](crate::host::Tree). Its text is then not drawn, so that
    /// what lies behind the text can be measured.
    pub is_inspected: bool,
}

impl Frame {
    /// What to draw this frame with. `pressed` is the bounds of the widget under a finger.
    pub fn ui(
        self: &Rc<Self>,
        theme: Theme,
        text: Catalogue,
        size: Size,
        scale: f32,
        pressed: Option<Rectangle>,
    ) -> Ui {
        Ui {
            theme,
            text,
            size,
            is_driving: false,
            is_mirrored: false,
            insets: Rc::default(),
            cutout: None,
            opacity: 1.0,
            scale,
            pressed,
            frame: self.clone(),
        }
    }
}

impl Ui {
    /// The same, for one window within the screen.
    #[doc(hidden)]
    pub fn for_window(&self, size: Size, insets: WindowInsets, cutout: Option<Rectangle>) -> Self {
        Self { size, insets: Rc::new(insets), cutout, ..self.clone() }
    }

    /// The same, for drawing something that is partly see-through: from 0, gone, to 1.
    pub fn faded(&self, opacity: f32) -> Self {
        let mut faded = Self { opacity: self.opacity * opacity, ..self.clone() };
        faded.theme.colors = self.theme.colors.faded(opacity);
        faded
    }

    /// Whether the view is built for the tree, and should also build what is next to come into sight.
    #[doc(hidden)]
    pub fn is_inspected(&self) -> bool {
        self.frame.is_inspected
    }

    /// A view model's current value. The view is built again when it changes.
    pub fn read<T: Clone + Send + Sync + 'static>(&self, model: &watch::Receiver<T>) -> T {
        self.changes().read(model)
    }

    /// For functions that do their own reading.
    pub fn changes(&self) -> &Changes {
        &self.frame.changes
    }

    /// Asks for another frame straight after this one. Commands wait for an animation to end.
    pub fn animate(&self) {
        self.frame.animates.set(true);
    }

    /// How far these bars, the keyboard or the cutout reach into the window.
    pub fn insets(&self, types: InsetTypes) -> Padding {
        let Insets { left, top, right, bottom } = self.insets.get(types);
        let (left, right) = if self.is_mirrored { (right, left) } else { (left, right) };
        Padding { top: top as f32, right: right as f32, bottom: bottom as f32, left: left as f32 }
    }

    /// The part of the window that shows nothing, if there is one.
    pub fn cutout(&self) -> Option<Rectangle> {
        let cutout = self.cutout?.intersection(&Rectangle::with_size(self.size))?;
        let x = if self.is_mirrored { self.size.width - cutout.x - cutout.width } else { cutout.x };
        Some(Rectangle { x, ..cutout })
    }

    /// A multiple of the theme's spacing.
    pub fn gap(&self, multiple: f32) -> f32 {
        self.theme.spacing * multiple
    }
}
