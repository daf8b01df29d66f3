use std::sync::Arc;

use shaku::{Component, Interface};
use sysui_core::{Binder, CoreStartable};

trait Speaker: Interface {}

#[derive(Component)]
#[shaku(interface = CoreStartable)]
struct Chime {
    #[shaku(inject)]
    speaker: Arc<dyn Speaker>,
}

impl CoreStartable for Chime {}

fn configure(binder: &mut Binder) {
    binder.startable::<Chime>("chime");
}

fn main() {}
