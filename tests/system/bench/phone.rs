//! The shell that `tests/bench` measures, as an integrator would write it.
//!
//! With `SLOWED=1` it is bad in every way that is measured, to show that each benchmark can fail.

use std::{env, hint::black_box, process::ExitCode, thread, time::Duration};

use sysui::{
    Binder, Module, Phone, Variants,
    views::{ViewBinder, kit, slot},
};

struct Slowed;

impl Module for Slowed {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Phone);
        binder.view(slot::ShadeHeader, "slow", |_| {
            |_| {
                thread::sleep(Duration::from_millis(40));
                kit::nothing()
            }
        });
    }
}

/// It wakes, burns CPU and leaks.
fn waste() {
    let _ballast = black_box(vec![1_u8; 64 << 20]);
    loop {
        black_box(vec![1_u8; 16 << 20]);
        black_box(vec![1_u8; 16 << 10].leak());
        thread::sleep(Duration::from_millis(5));
    }
}

fn main() -> ExitCode {
    if env::var_os("SLOWED").is_none() {
        return Variants::new("phone", Phone).main();
    }
    thread::sleep(Duration::from_millis(300));
    thread::spawn(waste);
    Variants::new("phone", Slowed).main()
}
