//! Animations that their owner drives.

use sysui_window_manager::*;

use crate::{Device, app, wait};

const STATUS: InsetTypes = InsetTypes::STATUS_BARS;

async fn ready(device: &Device) -> Box<dyn AnimationController> {
    let controller = device.windows.control("app", STATUS).unwrap();
    controller.state().wait_for(|state| state.phase == ControlPhase::Ready).await.unwrap();
    controller
}

fn top(amount: i32) -> Option<Insets> {
    Some(Insets::on(Side::Top, amount))
}

#[tokio::test(start_paused = true)]
async fn the_owner_moves_the_bar_within_its_bounds() {
    let device = Device::phone().await;
    let log = device.listen();
    let controller = ready(&device).await;
    let state = || *controller.state().borrow();
    assert_eq!((Some(state().insets), Some(state().bounds.upper)), (top(24), top(24)));

    controller.set_insets_and_alpha(top(10), 0.75, 0.5).unwrap();
    let bar = device.window("status");
    assert_eq!((device.covered().top, bar.offset, bar.alpha), (10, (0, -14), 0.75));
    assert!(state().is_perceptible());
    controller.set_insets_and_alpha(None, -3.0, 7.0).unwrap();
    assert_eq!((Some(state().insets), state().alpha, state().fraction), (top(10), 0.0, 1.0));
    assert!(!state().is_perceptible());
    controller.set_insets_and_alpha(Some(Insets::new(5, 99, 5, -5)), 1.0, 0.0).unwrap();
    assert_eq!(Some(state().insets), top(24));
    assert_eq!(log.take()[..4], ["prepare", "apply 0", "start 0..24", "progress of 1 at 10"]);

    wait(1000).await;
    controller.finish(true);
    controller.cancel();
    assert_eq!(log.take(), ["apply 24", "progress of 1 at 24", "end"]);
    assert_eq!((state().phase, device.covered().top), (ControlPhase::Finished, 24));
    assert_eq!(controller.set_insets_and_alpha(None, 1.0, 1.0), Err(InsetsError::NotReady));
}

#[tokio::test(start_paused = true)]
async fn dropping_a_controller_jumps_to_the_other_state() {
    let device = Device::phone().await;
    for (during, after) in [(24, 0), (0, 24)] {
        let controller = ready(&device).await;
        assert_eq!(device.covered().top, during);
        drop(controller);
        assert_eq!((device.covered().top, device.layout().animating), (after, false));
    }
}

#[tokio::test(start_paused = true)]
async fn show_takes_a_bar_away_from_its_owner() {
    let device = Device::phone().await;
    let controller = ready(&device).await;
    device.run("insets show status-bars").await.unwrap();
    controller.finish(false);
    assert_eq!(controller.state().borrow().phase, ControlPhase::Cancelled);
    assert_eq!(device.covered().top, 24);
}

#[tokio::test(start_paused = true)]
async fn control_needs_a_window_under_a_bar() {
    let device = Device::phone().await;
    device.add(app("fitted").fit(STATUS, Sides::all(), false));
    let refusal = |window, types| device.windows.control(window, types).err().unwrap();
    assert_eq!(refusal("nobody", STATUS), InsetsError::UnknownWindow("nobody".into()));
    assert_eq!(refusal("app", InsetTypes::IME), InsetsError::Unavailable(InsetTypes::IME));
    assert_eq!(refusal("fitted", InsetTypes::SYSTEM_BARS), InsetsError::Uncontrollable(STATUS));
    let early = device.windows.control("app", STATUS).unwrap();
    assert_eq!(early.set_insets_and_alpha(None, 1.0, 0.0), Err(InsetsError::NotReady));
}
