//! Whatever the user does, a provider hears of its tiles in an order that makes sense.

use std::{collections::BTreeMap, sync::Arc, time::Duration};

use parking_lot::Mutex;
use proptest::{prelude::*, test_runner::RngSeed};
use serde_json::Value;
use sysui::{
    Phone,
    providers::{
        InProcess,
        sdk::{Provider, Result, Service, Shell},
    },
    testing::TestDevice,
    tiles::TileHost,
};

use sysui_test_support::column;

/// For each spec, a letter for each method that was called.
type Heard = Arc<Mutex<BTreeMap<String, String>>>;

/// Works on the wire, because the SDK's own trait would hide a repeated call.
struct Recorder(&'static str, Heard);

impl Service for Recorder {
    fn handle(&mut self, _: &Shell, method: &str, params: Value) -> Result<Value> {
        let spec = format!("custom({}/{})", self.0, params["tile"].as_str().unwrap());
        self.1.lock().entry(spec).or_default().push(match method {
            "tiles/added" => '[',
            "tiles/removed" => ']',
            "tiles/start_listening" => '(',
            "tiles/stop_listening" => ')',
            _ => 'c',
        });
        Ok(Value::Null)
    }
}

fn is_nested(letters: &str) -> bool {
    let step = |depth, letter| match (depth, letter) {
        (0, '[') | (2, ')') => Some(1),
        (1, '(') | (2, 'c') => Some(2),
        (1, ']') => Some(0),
        _ => None,
    };
    letters.chars().try_fold(0, step) == Some(0)
}

#[tokio::main(flavor = "current_thread", start_paused = true)]
async fn play(steps: Vec<(usize, usize)>) {
    let (heard, ids) = (Heard::default(), ["p", "q", "r"]);
    let mut device = TestDevice::new(Phone).config("[tiles]\nmax_bound = 2");
    for id in ids {
        let heard = heard.clone();
        let create = move || Provider::new().service("tiles", Recorder(id, heard.clone()));
        let provider =
            InProcess::new("tiles = [{ id = 's' }, { id = 'a', active = true }]", create);
        device = device.configure(move |it| it.contribute_with(id, move |_| provider.clone()));
    }
    let device = device.start().await;
    let specs = ids.map(|id| ["s", "a"].map(|tile| format!("custom({id}/{tile})"))).concat();
    let (mut listening, mut clicks) = (None, 0);
    for (action, tile) in steps {
        let run =
            async |verb| device.try_run(&format!("tiles {verb} {}", specs[tile])).await.is_ok();
        let is_listed = column(&device.run("tiles list").await, "spec").contains(&&*specs[tile]);
        match action {
            0 | 1 => assert!(run("add").await),
            2 => assert_eq!(run("remove").await, is_listed),
            3 => assert_eq!(run("request-listening").await, is_listed),
            4 => {
                assert_eq!(run("click").await, is_listed);
                clicks += usize::from(is_listed);
            }
            5 => listening = listening.is_none().then(|| device.get::<dyn TileHost>().listen()),
            _ => device.advance(Duration::from_secs(7 * tile as u64)).await,
        }
        device.advance(Duration::from_millis(1)).await;
        let providers = device.run("providers list").await;
        assert!(column(&providers, "state").iter().filter(|it| **it == "bound").count() <= 2);
    }
    device.run("settings put sysui_qs_tiles bt").await;
    device.advance(Duration::from_secs(60)).await;
    assert_eq!(column(&device.run("providers list").await, "state"), ["unbound"; 3]);
    let heard = heard.lock();
    assert!(heard.values().all(|letters| is_nested(letters)), "{heard:?}");
    assert_eq!(heard.values().map(|it| it.matches('c').count()).sum::<usize>(), clicks);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 24,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn calls_nest_and_the_budget_holds(steps in prop::collection::vec((0..7_usize, 0..6_usize), 20..60)) {
        play(steps);
    }
}
