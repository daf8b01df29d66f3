//! What holds after any sequence of requests.

use proptest::{
    collection::vec,
    prelude::*,
    test_runner::{Config, RngSeed},
};
use sysui_window_manager::*;

use crate::{Device, app, wait};

const BARS: [(InsetTypes, &str); 2] =
    [(InsetTypes::STATUS_BARS, "status"), (InsetTypes::NAVIGATION_BARS, "navigation")];

#[derive(Debug, Clone)]
enum Step {
    Request(InsetTypes, bool),
    Drive(InsetTypes, i32, bool),
    Keyboard(bool),
    Resize(u32, u32),
    Place(i32, i32),
    Wait(u64),
}

fn step() -> impl Strategy<Value = Step> {
    let bars = || (1u16..4).prop_map(InsetTypes::from_bits_truncate);
    let length = || prop_oneof![0u32..900, any::<u32>()];
    prop_oneof![
        (bars(), any::<bool>()).prop_map(|(types, shown)| Step::Request(types, shown)),
        (bars(), any::<(i32, bool)>()).prop_map(|(types, (to, end))| Step::Drive(types, to, end)),
        any::<bool>().prop_map(Step::Keyboard),
        (length(), length()).prop_map(|(width, height)| Step::Resize(width, height)),
        any::<(i32, i32)>().prop_map(|(width, height)| Step::Place(width, height)),
        (0u64..300).prop_map(Step::Wait),
    ]
}

async fn play(steps: Vec<Step>) {
    let device = Device::phone().await;
    device.configure("cutout = { width = 90, height = 30 }\ncorner_radius = 30").await.unwrap();
    device.add(app("dialog"));
    let log = device.listen();
    let mut hidden = InsetTypes::IME;
    for step in steps {
        match step {
            Step::Request(types, shown) => {
                if shown {
                    device.windows.show(types)
                } else {
                    device.windows.hide(types)
                }
                hidden.set(types, !shown);
            }
            Step::Drive(types, to, shown) => {
                if let Ok(controller) = device.windows.control("app", types) {
                    wait(17).await;
                    let insets = Insets::new(to, to, to, to);
                    controller.set_insets_and_alpha(Some(insets), 1.0, 0.5).unwrap();
                    controller.finish(shown);
                    hidden.set(types, !shown);
                }
            }
            Step::Keyboard(up) => {
                device.run(if up { "sim keyboard on" } else { "sim keyboard off" }).await.unwrap();
                hidden.set(InsetTypes::IME, !up);
            }
            Step::Resize(width, height) => {
                device
                    .shell
                    .lifecycle()
                    .update_configuration(|it| (it.width, it.height) = (width, height));
                device.windows.relayout();
            }
            Step::Place(width, height) => {
                let placement = Placement::Floating { width, height, gravity: Gravity::Bottom };
                let dialog = app("dialog").fit(InsetTypes::all(), Sides::all(), false);
                device.windows.update(dialog.placement(placement)).unwrap();
            }
            Step::Wait(milliseconds) => wait(milliseconds).await,
        }
        let layout = device.layout();
        assert!(layout.windows.is_sorted_by_key(|window| window.layer));
        for PlacedWindow { frame, insets, .. } in &layout.windows {
            assert!(frame.is_empty() || frame.intersection(layout.screen) == Some(*frame));
            let (now, most) = (insets.get(InsetTypes::SYSTEM_BARS), insets.stable_insets());
            assert!(now.top.max(now.bottom) <= most.top.max(most.bottom));
        }
    }
    wait(400).await;
    assert!(!device.layout().animating);
    for (kind, name) in BARS.into_iter().chain([(InsetTypes::IME, KEYBOARD_WINDOW)]) {
        assert_eq!(device.window(name).is_shown(), !hidden.contains(kind), "{name}");
    }
    let events = log.take();
    let count = |event| events.iter().filter(|it| *it == event).count();
    assert_eq!(count("prepare"), count("end"));
}

proptest! {
    #![proptest_config(Config {
        cases: 96, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Config::default()
    })]

    #[test]
    fn the_last_request_wins_and_every_animation_ends(steps in vec(step(), 0..30)) {
        let mut builder = tokio::runtime::Builder::new_current_thread();
        builder.enable_time().start_paused(true).build().unwrap().block_on(play(steps));
    }
}
