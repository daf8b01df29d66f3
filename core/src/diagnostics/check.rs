//! What `sysui check` asks of features.

use std::fmt::Display;

use shaku::Interface;

/// Looks for mistakes in the files that a feature reads. Contribute one, and `sysui check` runs it.
pub trait Check: Interface {
    /// Reports what is wrong. Nothing has been started, and nothing may be.
    fn check(&self, findings: &mut Findings);
}

/// What the checks have found.
#[derive(Debug, Default, serde::Serialize)]
#[non_exhaustive]
pub struct Findings {
    /// Mistakes, which make the check fail.
    pub errors: Vec<String>,
    /// Things that work, but probably not as meant.
    pub warnings: Vec<String>,
    /// Things that are in order, and worth knowing.
    pub notes: Vec<String>,
}

impl Findings {
    /// Reports a mistake.
    pub fn error(&mut self, message: impl Display) {
        self.errors.push(message.to_string());
    }

    /// Reports something that works, but probably not as meant.
    pub fn warning(&mut self, message: impl Display) {
        self.warnings.push(message.to_string());
    }

    /// Reports something that is in order, and worth knowing.
    pub fn note(&mut self, message: impl Display) {
        self.notes.push(message.to_string());
    }
}
