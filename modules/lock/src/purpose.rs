//! What the PIN pad says of the action that waits for the unlock.

/// One sentence, such as "Unlocking opens the garage". The default says only that something waits.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// Nothing is known of it.
    #[default]
    Unstated,
    /// The sentence, in the user's language.
    Text(String),
    /// The id of a message in the catalogue, and the value of its `$name`.
    #[doc(hidden)]
    Message(&'static str, String),
}

#[doc(hidden)]
impl Purpose {
    /// A message with no placeholder.
    pub fn message(id: &'static str) -> Self {
        Self::Message(id, String::new())
    }

    /// A message with a `$name`.
    pub fn naming(id: &'static str, name: impl Into<String>) -> Self {
        Self::Message(id, name.into())
    }
}
