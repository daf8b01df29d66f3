//! The names of tiles, startables, views and the rest, by which programs remove, replace and order them.

use crate::{Facts, assert_kept, variants};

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

#[test]
fn each_name_is_still_registered() {
    let mut today = Facts::new();
    for (variant, builder) in variants() {
        for (set, name) in builder.build().unwrap().graph().reserved_names() {
            if OPEN_SETS.iter().any(|open| set.starts_with(open)) {
                today.insert(format!("{variant}: {set} `{name}`"));
            }
        }
    }
    assert_kept("names", &today);
}
