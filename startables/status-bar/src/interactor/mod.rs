//! The rules, as plain functions of the repository's values.

pub(crate) mod mobile;
pub(crate) mod wifi;
