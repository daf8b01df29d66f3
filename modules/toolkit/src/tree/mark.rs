//! What a widget tells the walk that makes the tree.

use iced_core::Point;

use super::{Role, TextFacts, Value};
use crate::{
    Action, Scroll,
    action::{Handler, Region},
};

pub(crate) enum Visit {
    Enter(Option<Mark>),
    Leave,
    Text(String, TextFacts),
}

/// What a widget means for all that is in it.
#[derive(Clone)]
pub enum Mark {
    /// It is a window.
    Window(WindowMark),
    /// It is one of the views that are stacked in a window.
    View(String),
    /// It cuts its content off at its edges.
    Clip,
    /// It scrolls.
    Scroll {
        /// What moves it.
        scroll: Scroll,
        /// How far down it is.
        offset: f32,
    },
    /// This action brings what is cut off into sight.
    Reveal(Action),
    /// It is a control.
    Control(Box<Control>),
    /// It is no control, and keeps touches from what lies under it.
    Opaque,
    /// It names its control, or is a picture.
    Name(String),
    /// The focus starts in it.
    FocusArea,
    /// It is left out.
    Unlisted,
    /// A screen reader is to say this.
    News(String),
}

/// What the tree needs to know of a window.
#[derive(Clone)]
pub struct WindowMark {
    /// Its name.
    pub name: String,
    /// Whether it takes touches. One that does not covers nothing.
    pub is_touchable: bool,
    /// Whether it has taken the keys from the apps.
    pub holds_focus: bool,
    /// Whether it lies along a side, as the navigation bar does.
    pub is_bar: bool,
}

/// Something that the user can work.
#[derive(Clone, Default)]
#[expect(
    missing_docs,
    reason = "each field is described at the method of `Touchable` that sets it"
)]
pub struct Control {
    pub role: Role,
    pub label: Option<String>,
    pub value: Value,
    pub is_disabled: bool,
    pub region: Region,
    pub activate: Option<Action>,
    pub adjust: Option<Handler<i32>>,
    /// Of its corners.
    pub radius: Option<f32>,
}

impl Control {
    /// What Enter does.
    pub fn activation(&self) -> Option<Action> {
        let tap = || Some(self.region.tap.as_ref()?(Point::new(0.5, 0.5)));
        self.activate.clone().or_else(tap).or_else(|| self.region.long_press.clone())
    }

    pub(crate) fn takes_touches(&self) -> bool {
        self.region.tap.is_some() || self.region.long_press.is_some()
    }
}
