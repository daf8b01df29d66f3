//! The reference shell.

use std::process::ExitCode;

use sysui::{Phone, Variants};

fn main() -> ExitCode {
    Variants::new("phone", Phone).main()
}
