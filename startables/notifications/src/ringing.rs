//! The notifications that cannot wait for the unlock.

/// Something that the user must be able to answer at once.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Ringing {
    Call,
    Alarm,
}

impl Ringing {
    /// The specification has no category for alarms. The desktop portal has `alarm.ringing`, and
    /// vendors have such as `x-vendor.alarm`.
    pub fn of(category: &str) -> Option<Self> {
        let words: Vec<_> = category.split(['.', '-']).collect();
        match words[..] {
            ["call", "incoming"] => Some(Self::Call),
            ["alarm"] | ["alarm", "ringing"] => Some(Self::Alarm),
            ["x", _, "alarm"] | ["x", _, "alarm", "ringing"] => Some(Self::Alarm),
            _ => None,
        }
    }
}
