//! Order and pairing hold in any graph, whatever its units do.

use std::{collections::HashSet, time::Duration};

use proptest::{prelude::*, test_runner::RngSeed};

use crate::{
    build,
    lifecycle::{Journal, Plan},
};

#[derive(Debug, Clone)]
struct Unit {
    /// Bit N stands for unit N, where that is an earlier one.
    needs: u8,
    plans: Vec<Plan>,
    critical: bool,
}

fn unit() -> impl Strategy<Value = Unit> {
    let plan = prop_oneof![
        6 => (0..300u64).prop_map(Plan::Succeed),
        1 => Just(Plan::Err),
        1 => Just(Plan::Panic),
        1 => Just(Plan::Hang),
        1 => (0..3000u64).prop_map(Plan::TaskErrs),
        1 => (0..3000u64).prop_map(Plan::TaskPanics),
    ];
    (any::<u8>(), any::<u8>(), prop::collection::vec(plan, 1..4), prop::bool::weighted(0.1))
        .prop_map(|(a, b, plans, critical)| Unit { needs: a & b, plans, critical })
}

fn needs(units: &[Unit], of: usize) -> impl Iterator<Item = usize> {
    (0..of).filter(move |need| units[of].needs >> need & 1 == 1)
}

#[tokio::main(flavor = "current_thread", start_paused = true)]
async fn run(units: Vec<Unit>, lifetime: Duration) -> Vec<String> {
    let journal = Journal::default();
    let shared = journal.clone();
    let shell = build(move |binder| {
        for (number, unit) in units.iter().enumerate().rev() {
            let options = shared.add(binder, &number.to_string(), &unit.plans);
            needs(&units, number).for_each(|need| _ = options.after(&need.to_string()));
            if unit.critical {
                options.critical();
            }
        }
    });
    let shell = shell.unwrap();
    let lifecycle = shell.lifecycle().clone();
    let live = async {
        if let Ok(mut shell) = shell.boot().await {
            shell.stopped().await.ok();
        }
    };
    let end = async {
        tokio::time::timeout(lifetime, lifecycle.shutting_down()).await.ok();
        lifecycle.shut_down();
    };
    tokio::join!(live, end);
    journal.events(&["start", "up", "stop"])
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 300,
        rng_seed: RngSeed::Fixed(2),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn order_holds_and_each_start_is_stopped_once(units in prop::collection::vec(unit(), 1..8), lifetime in 1..20_000u64) {
        let events = run(units.clone(), Duration::from_millis(lifetime));
        let parse = |event: &String| event.split_once(' ').map(|(kind, unit)| (kind.to_owned(), unit.parse::<usize>().unwrap())).unwrap();
        let events: Vec<_> = events.iter().map(parse).collect();
        // A unit whose task fails may go down at any moment, and those above it go on.
        let is_steady = |unit: usize| !units[unit].plans.iter().any(|it| matches!(it, Plan::TaskErrs(_) | Plan::TaskPanics(_)));
        let (mut started, mut up, mut has_been_up) = (HashSet::new(), HashSet::new(), HashSet::new());
        for (position, (kind, unit)) in events.iter().enumerate() {
            match kind.as_str() {
                "start" => {
                    prop_assert!(started.insert(*unit), "{unit} started twice in {events:?}");
                    for need in needs(&units, *unit) {
                        let is_met = if is_steady(need) { up.contains(&need) } else { has_been_up.contains(&need) };
                        prop_assert!(is_met, "{unit} started before {need} in {events:?}");
                    }
                }
                "up" => _ = (up.insert(*unit), has_been_up.insert(*unit)),
                _ => {
                    prop_assert!(started.remove(unit), "{unit} stopped unstarted in {events:?}");
                    if up.remove(unit) && is_steady(*unit) {
                        let comes_back = events[position + 1..].iter().any(|(_, other)| other == unit);
                        prop_assert!(!comes_back, "{unit} stopped for no reason in {events:?}");
                        let above = started.iter().find(|&&other| needs(&units, other).any(|need| need == *unit));
                        prop_assert_eq!(above, None, "{} stopped too early in {:?}", unit, events);
                    }
                }
            }
        }
        prop_assert!(started.is_empty(), "{started:?} never stopped in {events:?}");
    }
}
