//! Builds the same 300 components as a sysui graph and as one plain shaku module, in turn.

mod common;

use std::{hint::black_box, sync::Arc, time::Instant};

use common::median;
use shaku::HasComponent;
use sysui::{Binder, Component, Graph, Interface, Module, binding};

include!(concat!(env!("OUT_DIR"), "/components.rs"));

struct Defaults;

impl Module for Defaults {
    fn configure(&self, _: &mut Binder) {}
}

fn main() {
    let (mut ours, mut plain) = (Vec::new(), Vec::new());
    for _ in 0..2000 {
        let began = Instant::now();
        let graph = Graph::new(Defaults).unwrap();
        black_box(graph.get::<dyn Service0>().unwrap());
        ours.push(began.elapsed());

        let began = Instant::now();
        let module = Plain::builder().build();
        black_box(HasComponent::<dyn Service0>::resolve(&module));
        plain.push(began.elapsed());
    }
    let (ours, plain) = (median(ours), median(plain));
    println!(
        "300 components: sysui {ours:.1?}, plain shaku {plain:.1?}, ratio {:.2}",
        ours.div_duration_f64(plain)
    );
}
