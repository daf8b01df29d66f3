//! Over any order of requests, a device with a PIN is open only if the latest was a right PIN.

use std::{
    sync::{
        Arc,
        atomic::{AtomicUsize, Ordering::SeqCst},
    },
    time::Duration,
};

use proptest::{prelude::*, test_runner::RngSeed};
use sysui::{
    async_trait, features,
    lock::{CredentialError, Credentials, DeviceLock, Keyguard},
    testing::{RunningDevice, TestDevice},
    users::{UserId, Users},
};
use sysui_test_support::refused;
use tokio::time::sleep;

const CHECK: Duration = Duration::from_millis(100);
const GUEST: UserId = UserId(2);

/// The PIN of the users 0 and 1 is their id, and checking it takes a while.
struct SlowPins;

#[async_trait]
impl Credentials for SlowPins {
    async fn exists(&self, user: UserId) -> Result<bool, CredentialError> {
        Ok(user != GUEST)
    }

    async fn verify(&self, user: UserId, pin: &str) -> Result<bool, CredentialError> {
        sleep(CHECK).await;
        Ok(pin == user.to_string())
    }
}

async fn device() -> RunningDevice {
    TestDevice::new(features::Keyguard).fake::<dyn Credentials>(SlowPins).start().await
}

#[derive(Debug, Clone, Copy)]
enum Step {
    /// It does not wait for the answer.
    SendPin(u32),
    Lock,
    Sleep,
    Switch(u32),
    TryGuest,
    Restart(&'static str),
    Swipe,
    Cancel,
    AskForAction,
    Wait(u64),
}

fn step() -> impl Strategy<Value = Step> {
    let simple = [Step::Lock, Step::Sleep, Step::TryGuest, Step::Swipe, Step::Cancel];
    prop_oneof![
        4 => (0..2_u32).prop_map(Step::SendPin),
        5 => prop::sample::select(simple.to_vec()),
        1 => (0..2_u32).prop_map(Step::Switch),
        1 => prop::sample::select(vec!["keyguard", "overlay"]).prop_map(Step::Restart),
        2 => Just(Step::AskForAction),
        5 => prop::sample::select(vec![5, 80, 150, 31_000]).prop_map(Step::Wait),
    ]
}

/// Returns how many of the steps left the device open.
async fn walk(steps: &[Step]) -> usize {
    let device = device().await;
    for line in ["keyguard unlock\n0", "user add Ada", "user add Guest", "keyguard lock"] {
        device.run(line).await;
    }
    let keyguard = device.get::<dyn Keyguard>();
    let lock = device.get::<dyn DeviceLock>();
    let users = device.get::<Users>();
    let actions_while_locked = Arc::new(AtomicUsize::new(0));
    let mut has_right_pin = false;
    let mut open_steps = 0;
    for (at, step) in steps.iter().enumerate() {
        match *step {
            Step::SendPin(pin) => {
                has_right_pin |= UserId(pin) == users.current();
                let keyguard = keyguard.clone();
                tokio::spawn(async move { keyguard.enter_pin(&pin.to_string()).await });
                tokio::task::yield_now().await;
            }
            Step::Lock | Step::Sleep => {
                device.run(if let Step::Lock = step { "keyguard lock" } else { "sim sleep" }).await;
                has_right_pin = false;
            }
            Step::Switch(user) => {
                has_right_pin &= UserId(user) == users.current();
                users.switch(UserId(user)).await.unwrap();
            }
            Step::TryGuest if has_right_pin => {}
            Step::TryGuest => refused(&device, "user switch Guest", "has no PIN").await,
            Step::Restart(name) => _ = device.run(&format!("restart {name}")).await,
            Step::Swipe => keyguard.dismiss(),
            Step::Cancel => keyguard.cancel(),
            Step::AskForAction => {
                let state = lock.state();
                let count = actions_while_locked.clone();
                let action = async move { count.fetch_add(state.borrow().locked.into(), SeqCst) };
                lock.when_unlocked(action).await;
            }
            Step::Wait(millis) => sleep(Duration::from_millis(millis)).await,
        }
        device.settle().await;
        let is_open = !lock.is_locked();
        let so_far = &steps[..=at];
        assert!(has_right_pin || !is_open, "open after {so_far:?}");
        assert_eq!(keyguard.model().borrow().locked, !is_open, "after {so_far:?}");
        assert_eq!(actions_while_locked.load(SeqCst), 0, "after {so_far:?}");
        open_steps += usize::from(is_open);
    }
    open_steps
}

#[test]
fn the_device_is_open_only_if_the_latest_request_was_a_right_pin() {
    let config = ProptestConfig {
        cases: 128,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    };
    let open_steps = AtomicUsize::new(0);
    proptest!(config, |(steps in prop::collection::vec(step(), 1..40))| {
        let mut runtime = tokio::runtime::Builder::new_current_thread();
        let runtime = runtime.enable_all().start_paused(true).build().unwrap();
        open_steps.fetch_add(runtime.block_on(walk(&steps)), SeqCst);
    });
    assert!(open_steps.into_inner() > 100, "a lock that never opens would pass too");
}

#[tokio::test(start_paused = true)]
async fn a_request_to_lock_wins_over_a_pin_that_is_still_being_checked() {
    let device = device().await;
    for line in ["keyguard lock", "sim sleep"] {
        for millis in [5, 40, 80] {
            let interrupt = async {
                sleep(Duration::from_millis(millis)).await;
                device.run(line).await;
            };
            tokio::join!(refused(&device, "keyguard unlock\n0", "locked again"), interrupt);
            assert!(crate::is_locked(&device).await);
        }
    }
    device.run("keyguard unlock\n0").await;
    assert!(!crate::is_locked(&device).await, "a right PIN costs no try, even if it is overtaken");
}
