use std::sync::Arc;

use shaku::{Component, Interface};
use sysui_core::binding;

trait Shade: Interface {}
binding!(dyn Shade, in SysUi);

trait Speaker: Interface {}
binding!(dyn Speaker => Buzzer, in Global);

#[derive(Component)]
#[shaku(interface = Speaker)]
struct Buzzer {
    #[shaku(inject)]
    shade: Arc<dyn Shade>,
}

impl Speaker for Buzzer {}

fn main() {}
