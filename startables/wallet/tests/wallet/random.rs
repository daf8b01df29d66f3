//! Whatever the user does, the provider's idea of the selection matches the screen.

use std::time::Duration;

use proptest::{prelude::*, sample::select, test_runner::RngSeed};

use crate::rules::{dump, in_use, state};

const STEPS: &[&str] = &[
    "wallet open",
    "wallet select a",
    "wallet select b",
    "wallet close",
    "wallet list",
    "wallet press card",
    "wallet press retry",
    "wallet disable",
    "wallet enable",
    "overlay show wallet",
    "keyguard lock",
    "keyguard unlock",
    "restart wallet",
];

#[tokio::main(flavor = "current_thread", start_paused = true)]
async fn walk(steps: Vec<(&'static str, u64)>) {
    let (device, bank) = in_use("").await;
    let mut told = None;
    for (step, seconds) in steps {
        // Many steps are refused, which must change nothing.
        device.try_run(step).await.ok();
        device.advance(Duration::from_secs(seconds)).await;
        for message in bank.heard().split(", ") {
            if let Some(card) = message.strip_prefix("select ") {
                told = Some(card.to_owned());
            } else if message == "dismissed" {
                assert!(told.take().is_some(), "a second dismissal after `{step}`");
            }
        }
        assert_eq!(state(&device, "selected").await.as_str(), told.as_deref(), "after `{step}`");
        assert_eq!(dump(&device).await.contains("status: bound"), told.is_some(), "after `{step}`");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_provider_is_bound_and_knows_the_card_exactly_while_it_shows(
        steps in prop::collection::vec((select(STEPS), 1..40_u64), 1..16),
    ) {
        walk(steps);
    }
}
