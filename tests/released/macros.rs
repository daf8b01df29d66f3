//! Each form of `binding!`, which rustdoc says nothing about.
#![allow(dead_code, reason = "it only has to compile")]

use sysui::{Component, Interface, binding};

trait Defaulted: Interface {}
trait Bare: Interface {}
struct Built;
struct Given;

#[derive(Component)]
#[shaku(interface = Defaulted)]
struct Part;

impl Defaulted for Part {}

binding!(dyn Defaulted => Part, in SysUi);
binding!(dyn Bare, in WindowManager);
binding!(Built = |_| Built, in Global);
binding!(Given, in SysUi);
