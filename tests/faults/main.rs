//! Faults, put to the built shell as a child process. docs/faults.md has the long runs.

mod client;
mod kills;
mod limits;
#[path = "../device/process.rs"]
#[expect(dead_code, reason = "the device tests use the rest")]
mod process;
mod saved_files;
mod soak;

/// A number from the environment, with which a short test becomes a long run.
fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().expect(name))
}

fn random() -> fastrand::Rng {
    fastrand::Rng::with_seed(setting("SEED", 1))
}
