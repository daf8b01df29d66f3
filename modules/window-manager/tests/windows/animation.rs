//! The built-in animations, and the callbacks that follow them.

use std::sync::Arc;

use sysui_window_manager::*;

use crate::{Device, Log, wait};

const STATUS: InsetTypes = InsetTypes::STATUS_BARS;

/// How many frames pass until nothing moves.
async fn frames(device: &Device) -> usize {
    let began = tokio::time::Instant::now();
    device.windows.layout().wait_for(|layout| !layout.animating).await.unwrap();
    (began.elapsed().as_millis() / 16) as usize
}

#[tokio::test(start_paused = true)]
async fn bars_slide_out_and_in_with_their_insets() {
    let device = Device::phone().await;
    let controller = device.shell.graph().get::<dyn InsetsController>().unwrap();
    controller.hide(InsetTypes::SYSTEM_BARS);
    assert_eq!(device.covered(), Insets::new(0, 24, 0, 48));
    // The frame at 176 ms of 340 is 79.6% of the way along the curve.
    wait(180).await;
    assert_eq!(device.covered(), Insets::new(0, 4, 0, 9));
    assert_eq!(
        [device.window("status").offset, device.window("navigation").offset],
        [(0, -20), (0, 39)]
    );
    assert!(device.window("status").is_shown());
    frames(&device).await;
    assert!(!device.window("status").is_shown());
    controller.show(InsetTypes::SYSTEM_BARS);
    assert_eq!(device.covered(), Insets::NONE);
    assert_eq!(frames(&device).await, 275_usize.div_ceil(16));
    assert_eq!(device.covered(), Insets::new(0, 24, 0, 48));
    controller.hide(STATUS);
    assert_eq!(frames(&device).await, 340_usize.div_ceil(16));
}

#[tokio::test(start_paused = true)]
async fn fading_bars_keep_their_insets_to_the_end() {
    let device = Device::phone().await;
    device.windows.set_bar_behavior(BarBehavior::Fade);
    device.windows.hide(STATUS);
    wait(490).await;
    assert_eq!(device.window("status").alpha, 1.0);
    wait(900).await;
    assert!(device.window("status").alpha < 0.3);
    assert_eq!(device.covered().top, 24);
    wait(130).await;
    assert_eq!(device.covered().top, 0);
}

#[tokio::test(start_paused = true)]
async fn the_keyboard_follows_the_platform() {
    let device = Device::phone().await;
    device.windows.show(InsetTypes::IME);
    assert!(!device.layout().animating && !device.window(KEYBOARD_WINDOW).is_shown());
    device.run("sim keyboard on").await.unwrap();
    wait(50).await;
    assert!((49..280).contains(&device.covered().bottom));
    assert!(device.window(KEYBOARD_WINDOW).alpha < 1.0);
    wait(170).await;
    assert_eq!(device.covered().bottom, 280);
    device.run("sim keyboard on --height 300").await.unwrap();
    assert_eq!(device.window(KEYBOARD_WINDOW).frame, Rect::new(0, 500, 400, 800));

    device.listen();
    device.run("sim keyboard off").await.unwrap();
    wait(50).await;
    assert_eq!(device.window(KEYBOARD_WINDOW).alpha, 1.0);
    wait(200).await;
    assert!(device.layout().animating);
    wait(50).await;
    assert!(!device.window(KEYBOARD_WINDOW).is_shown());
    assert_eq!(device.covered().bottom, 48);
}

#[tokio::test(start_paused = true)]
async fn callbacks_come_in_order() {
    let device = Device::phone().await;
    let log = device.listen();
    device.windows.hide(STATUS);
    device.windows.hide(STATUS);
    assert_eq!(log.take(), ["prepare", "apply 0"]);
    frames(&device).await;
    let events = log.take();
    assert_eq!(events[..2], ["start 0..24", "progress of 1 at 23"]);
    assert_eq!(events[22..], ["progress of 1 at 0", "end"]);
}

#[tokio::test(start_paused = true)]
async fn one_progress_carries_every_animation() {
    let device = Device::phone().await;
    let log = device.listen();
    device.windows.hide(STATUS);
    device.windows.hide(InsetTypes::NAVIGATION_BARS);
    log.take();
    wait(20).await;
    assert_eq!(log.take(), ["start 0..24", "start 0..0", "progress of 2 at 23"]);
}

#[tokio::test(start_paused = true)]
async fn an_animation_cancelled_before_its_first_frame_never_starts() {
    let device = Device::phone().await;
    let log = device.listen();
    device.windows.hide(STATUS);
    device.windows.show(STATUS);
    assert_eq!(log.take(), ["prepare", "apply 0", "end", "prepare", "apply 24"]);
}

#[tokio::test(start_paused = true)]
async fn children_get_what_their_parent_returns_unless_it_stops() {
    struct Consumer;
    impl InsetsCallback for Consumer {
        fn on_apply(&self, insets: WindowInsets) -> WindowInsets {
            insets.consume_system_window_insets()
        }
    }
    let (device, log) = (Device::phone().await, Log::default());
    let stopping =
        log.node("b ", DispatchMode::Stop, 4).child(log.node("c ", DispatchMode::Stop, 0));
    let consuming = CallbackTree::new(Consumer).child(log.node("d ", DispatchMode::Stop, 0));
    let root = log.node("a ", DispatchMode::ContinueOnSubtree, 10).child(stopping).child(consuming);
    device.windows.set_callbacks("app", Some(root)).unwrap();
    assert_eq!(log.take(), ["a apply 24", "b apply 14", "c apply 10"]);
    device.windows.hide(STATUS);
    assert_eq!(log.take()[..3], ["a prepare", "b prepare", "d prepare"]);
    wait(20).await;
    assert_eq!(
        log.take().join(", "),
        "a start 0..24, b start 0..14, d start 0..14, \
         a progress of 1 at 23, b progress of 1 at 13, d progress of 1 at 13"
    );
}

#[tokio::test(start_paused = true)]
async fn callbacks_may_call_back_in_or_panic() {
    struct Stubborn(Arc<dyn Windows>);
    impl InsetsCallback for Stubborn {
        fn on_end(&self, _: &InsetsAnimation) {
            self.0.show(STATUS);
        }
    }
    struct Broken;
    impl InsetsCallback for Broken {
        fn on_prepare(&self, _: &InsetsAnimation) {
            panic!("broken on purpose");
        }
    }
    let device = Device::phone().await;
    let stubborn = CallbackTree::new(Stubborn(device.windows.clone()));
    device.windows.set_callbacks("app", Some(stubborn)).unwrap();
    device.windows.set_callbacks("navigation", Some(CallbackTree::new(Broken))).unwrap();
    device.windows.hide(STATUS);
    wait(340).await;
    assert_eq!(device.covered().top, 0);
    wait(400).await;
    assert_eq!(device.covered().top, 24);
}

#[tokio::test(start_paused = true)]
async fn a_restart_ends_animations_and_keeps_their_outcome() {
    let device = Device::phone().await;
    device.windows.hide(STATUS);
    device.run("restart window-manager").await.unwrap();
    assert_eq!((device.layout().animating, device.covered().top), (false, 0));
    device.run("insets show system-bars").await.unwrap();
    assert_eq!(device.covered().top, 24);
}

#[tokio::test(start_paused = true)]
async fn another_thread_can_add_and_hide() {
    let device = Device::phone().await;
    let (windows, runtime) = (device.windows.clone(), tokio::runtime::Handle::current());
    let thread = std::thread::spawn(move || {
        let _entered = runtime.enter();
        windows.add(crate::app("late")).unwrap();
        windows.hide(STATUS);
    });
    thread.join().unwrap();
    frames(&device).await;
    assert_eq!(device.window("late").insets.get(STATUS), Insets::NONE);
}
