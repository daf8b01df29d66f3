//! Has the linker put the code that an idle shell has run in one place.
//!
//! The kernel maps a program in blocks of 64 KiB, so the same code, scattered, brings in nearly all of it.

use std::{env, fs, io, path::Path};

const HOT_CODE: &str = include_str!("hot-code.txt");

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=hot-code.txt");
    let variable = |name| env::var(name).unwrap_or_default();
    // Of the usual linkers, these two cannot add to their layout.
    let linker = variable("RUSTC_LINKER") + &variable("CARGO_ENCODED_RUSTFLAGS");
    if variable("PROFILE") != "release" || linker.contains("mold") || linker.contains("gold") {
        return Ok(());
    }
    let prefixes = HOT_CODE.lines().filter(|line| !line.starts_with('#'));
    let sections: String =
        prefixes.map(|it| format!(".text.{it}* .text.unlikely.{it}*\n")).collect();
    let script = Path::new(&variable("OUT_DIR")).join("hot-code.ld");
    fs::write(
        &script,
        format!("SECTIONS {{ .text.hot : {{ *({sections}) }} }} INSERT BEFORE .text;"),
    )?;
    println!("cargo::rustc-link-arg-bins=-T{}", script.display());
    Ok(())
}
