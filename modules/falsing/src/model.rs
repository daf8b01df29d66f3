//! What goes into a judgement, and what comes out.

use std::fmt;

use tokio::time::Instant;

/// One finger at one moment.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct TouchSample {
    /// Tells the fingers that are down at once apart.
    pub finger: u64,
    /// What the finger did.
    pub phase: TouchPhase,
    /// Logical pixels from the screen's left edge.
    pub x: f32,
    /// Logical pixels from the screen's top edge.
    pub y: f32,
    /// When it happened.
    pub time: Instant,
}

impl TouchSample {
    /// A sample with these fields.
    pub fn new(finger: u64, phase: TouchPhase, x: f32, y: f32, time: Instant) -> Self {
        Self { finger, phase, x, y, time }
    }
}

/// What a finger did.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TouchPhase {
    /// It landed.
    Down,
    /// It moved.
    Move,
    /// It lifted.
    Up,
    /// The gesture was taken away, with all of its fingers.
    Cancel,
}

/// What a swipe would do.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Interaction {
    /// Swipe up to unlock.
    Unlock,
    /// Pull the quick settings down, with one or two fingers.
    QuickSettings,
    /// Swipe a notification away sideways.
    NotificationDismiss,
    /// Pull a notification down, with one or two fingers.
    NotificationDragDown,
    /// Drag the brightness slider.
    BrightnessSlider,
    /// Drag the shade up or down.
    ShadeDrag,
    /// Push the quick settings back up.
    QsCollapse,
    /// Turn a page of the quick settings.
    QsSwipeSide,
    /// Scroll within the quick settings.
    QsSwipeNested,
}

/// How much it counts against later touches if a supposed tap turns out to be none.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Penalty {
    /// Not at all.
    None,
    /// A confidence of 0.1: the usual choice.
    Low,
    /// A confidence of 0.3.
    Moderate,
    /// A confidence of 0.6, for a step deep in a flow.
    High,
}

impl Penalty {
    pub(crate) fn confidence(self) -> f32 {
        [0.0, 0.1, 0.3, 0.6][self as usize]
    }
}

/// One opinion of one gesture, with a confidence from 0 to 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Verdict {
    /// It was meant.
    Genuine(f32),
    /// It was not.
    Accidental(f32),
}

impl Verdict {
    /// A classifier's usual answer: either way, it is half sure.
    pub(crate) fn accidental_if(condition: bool) -> Self {
        if condition { Self::Accidental(0.5) } else { Self::Genuine(0.5) }
    }

    /// From 0, surely meant, to 1, surely not.
    pub(crate) fn score(self) -> f64 {
        let lean = match self {
            Self::Genuine(confidence) => -confidence.clamp(0.0, 1.0),
            Self::Accidental(confidence) => confidence.clamp(0.0, 1.0),
        };
        if lean.is_nan() { 0.5 } else { 0.5 + f64::from(lean) / 2.0 }
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Genuine(confidence) => write!(f, "genuine ({confidence})"),
            Self::Accidental(confidence) => write!(f, "accidental ({confidence})"),
        }
    }
}

/// How often each event has happened. React when a count rises.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct FalsingEvents {
    /// A tap was refused, and a second one in the same place would be accepted.
    pub tap_again: u64,
    /// Recent gestures are very likely accidental, so whatever they opened should close.
    pub accidental: u64,
}

/// One classifier's verdict, and why.
#[derive(Debug, Clone)]
pub(crate) struct Finding {
    pub classifier: &'static str,
    pub verdict: Verdict,
    pub reason: String,
}

impl Finding {
    pub fn new(classifier: &'static str, verdict: Verdict, reason: impl Into<String>) -> Self {
        Self { classifier, verdict, reason: reason.into() }
    }

    pub fn rejects(&self) -> bool {
        matches!(self.verdict, Verdict::Accidental(_))
    }
}
