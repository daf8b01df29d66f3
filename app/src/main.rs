//! The reference shell.

use std::process::ExitCode;

use sysui::{Car, Panel, Phone, Variants};

fn main() -> ExitCode {
    Variants::new("phone", Phone).or("car", Car).or("panel", Panel).with_new().main()
}
