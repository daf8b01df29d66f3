//! What the dialog draws, and what each change does to the volume.

use serde::Serialize;

use crate::AudioState;

/// One thing to do to the volume. Raising it also unmutes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum VolumeChange {
    /// To this level, from 0 to 100.
    Set(u8),
    /// One step up.
    Up,
    /// One step down.
    Down,
    /// Mute, or unmute.
    Mute(bool),
    /// Whichever of those two is a change.
    ToggleMute,
}

/// The view model of the volume: `sysui state volume`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct VolumeModel {
    /// Whether the dialog is on screen.
    pub shown: bool,
    /// Whether it lists the outputs.
    #[serde(skip)]
    pub offers_outputs: bool,
    /// `None` while there is no output.
    #[serde(flatten)]
    pub output: Option<AudioState>,
}

impl VolumeChange {
    /// The state that this change leads to. `step` is how far one press of a key goes.
    pub(crate) fn applied_to(self, before: AudioState, step: u8) -> AudioState {
        let AudioState { level, muted, .. } = before;
        match self {
            Self::Set(wanted) => AudioState::new(wanted, muted && wanted <= level),
            Self::Up => {
                AudioState { level: level.saturating_add(step).min(100), muted: false, ..before }
            }
            Self::Down => AudioState::boosted(before.percent().saturating_sub(step), muted),
            Self::Mute(muted) => AudioState { muted, ..before },
            Self::ToggleMute => AudioState { muted: !muted, ..before },
        }
    }
}
