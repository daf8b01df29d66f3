//! The names of tiles, startables, views and the rest, by which programs remove, replace and order them.

use sysui::{Builder, Phone, Platform};

use crate::{Facts, assert_kept, released, variants};

const YIELDS: &str = " yields";

/// The sets that a program can add to. A slot's views are one set each.
const OPEN_SETS: [&str; 16] = [
    "Declared",
    "InProcess",
    "Translation",
    "dyn Check",
    "dyn Command",
    "dyn CoreStartable",
    "dyn OverlayMediator",
    "dyn OverlayViewController",
    "dyn QueueCallback",
    "dyn Section",
    "dyn StatusIconSource",
    "dyn Tile",
    "dyn UserObserver",
    "dyn View<",
    "dyn ViewModel",
    "dyn Window",
];

fn todays_names() -> Facts {
    let on_linux = ("linux", Builder::new(Phone).platform(Platform::Linux));
    let mut names = Facts::new();
    for (variant, builder) in variants().into_iter().chain([on_linux]) {
        for (set, name, yields) in builder.build().unwrap().graph().names() {
            if OPEN_SETS.iter().any(|open| set.starts_with(open)) {
                names.insert(format!(
                    "{variant}: {set} `{name}`{}",
                    if yields { YIELDS } else { "" }
                ));
            }
        }
    }
    names
}

#[test]
fn each_name_is_still_registered_and_each_new_one_yields() {
    let today = todays_names();
    let released = released("names");
    let taken: Vec<_> =
        today.difference(&released).filter(|name| !name.ends_with(YIELDS)).collect();
    assert!(taken.is_empty(), "a released program may have these; call `yield_names`: {taken:#?}");
    assert_kept("names", &today);
}
