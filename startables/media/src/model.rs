//! A player, and what it can be told.

use serde::Serialize;
use sysui_resources::Image;

/// A program that plays something.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub struct Player {
    /// What commands call it.
    pub player: String,
    pub title: String,
    pub artist: String,
    pub playing: bool,
    #[serde(skip)]
    pub has_previous: bool,
    #[serde(skip)]
    pub has_next: bool,
    #[serde(skip)]
    pub art: Option<Image>,
}

/// What the card shows.
#[derive(Debug, Clone, PartialEq)]
pub struct Card {
    pub player: Player,
    /// Whether there are more to turn to.
    pub has_others: bool,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Control {
    Play,
    Pause,
    Next,
    Previous,
}
