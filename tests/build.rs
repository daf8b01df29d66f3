//! Writes the 300 components of the graph benchmark.

use std::{env, fs, path::Path};

const COMPONENTS: usize = 300;

fn main() {
    let mut code: String = (0..COMPONENTS).map(component).collect();
    let all: Vec<_> = (0..COMPONENTS).map(|number| format!("Part{number}")).collect();
    code += &format!(
        "shaku::module! {{ Plain {{ components = [{}], providers = [] }} }}\n",
        all.join(", ")
    );
    fs::write(Path::new(&env::var("OUT_DIR").unwrap()).join("components.rs"), code).unwrap();
    println!("cargo::rerun-if-changed=build.rs");
}

/// A tree from component 0, in which each also injects one that others share.
fn component(number: usize) -> String {
    let shared = (number < 200).then_some(200 + number % 100);
    let needs = [2 * number + 1, 2 * number + 2]
        .into_iter()
        .chain(shared)
        .filter(|&need| need < COMPONENTS);
    let needs: std::collections::BTreeSet<_> = needs.collect();
    let fields: String = needs
        .iter()
        .map(|need| format!("#[shaku(inject)] _part{need}: Arc<dyn Service{need}>,"))
        .collect();
    format!(
        "trait Service{number}: Interface {{}}
         binding!(dyn Service{number} => Part{number}, in SysUi);
         #[derive(Component)] #[shaku(interface = Service{number})] struct Part{number} {{ {fields} }}
         impl Service{number} for Part{number} {{}}\n"
    )
}
