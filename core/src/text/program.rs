//! What the running product is called.

use std::sync::OnceLock;

static PROGRAM: OnceLock<String> = OnceLock::new();

/// The name in usage lines, advice and paths.
pub fn program() -> &'static str {
    PROGRAM.get().map_or("sysui", String::as_str)
}

/// Only the first call counts.
pub fn name_program(name: &str) {
    PROGRAM.get_or_init(|| name.to_owned());
}

/// Makes advice such as "see `sysui status`" name the product's own command.
pub fn with_program_name(advice: &str) -> String {
    advice.replace("`sysui ", &format!("`{} ", program()))
}
