use std::time::Duration;

use sysui_core::Changes;
use sysui_overlay::{Panel, PanelEdge};
use tokio::time::{Instant, sleep};

fn openness(panel: &Panel) -> f32 {
    panel.openness(&Changes::default()).0
}

fn dragged(edge: PanelEdge, from_open: bool, travel: f32) -> Panel {
    let panel = Panel::new(edge).settling_at(0.8);
    panel.set_height(1000.0);
    panel.jump(from_open);
    panel.drag(travel);
    panel
}

#[tokio::test(start_paused = true)]
async fn a_release_flings_or_settles() {
    use PanelEdge::{Bottom, Top};
    for (edge, from_open, travel, velocity, stray, opens) in [
        (Top, false, 790.0, 0.0, 0.0, false),
        (Top, false, 800.0, 0.0, 0.0, true),
        (Top, false, 100.0, 200.0, 0.0, false),
        (Top, false, 100.0, 201.0, 0.0, true),
        (Top, true, -50.0, -900.0, 75.0, false),
        (Top, true, -50.0, -900.0, 76.0, true),
        (Bottom, false, -100.0, -900.0, 0.0, true),
        (Bottom, true, 300.0, 0.0, 0.0, false),
        (Top, false, f32::NAN, f32::INFINITY, 0.0, false),
    ] {
        let panel = dragged(edge, from_open, travel);
        panel.release(velocity, stray);
        assert!(panel.is_visible(&Changes::default()) || travel.is_nan());
        panel.arrived().await;
        assert_eq!(openness(&panel), f32::from(opens), "{edge:?} {travel} {velocity} {stray}");
        assert_eq!(panel.is_visible(&Changes::default()), opens);
    }
}

#[tokio::test(start_paused = true)]
async fn a_fling_takes_androids_time_and_never_turns_back() {
    // At 3000 px/s the gradient is 1/0.548, so 500 px take 304 ms.
    for (velocity, millis) in [(3000.0, 304), (300.0, 500), (210.0, 500)] {
        let (panel, began) = (dragged(PanelEdge::Top, false, 500.0), Instant::now());
        panel.release(velocity, 0.0);
        let mut last = 0.5;
        while panel.openness(&Changes::default()).1 {
            assert!(std::mem::replace(&mut last, openness(&panel)) <= last);
            sleep(Duration::from_millis(1)).await;
        }
        assert_eq!(began.elapsed().as_millis(), millis);
    }
}

#[tokio::test(start_paused = true)]
async fn a_panel_in_flight_can_be_caught_and_a_cancelled_drag_goes_back() {
    let panel = Panel::new(PanelEdge::Top);
    panel.set_expanded(true);
    sleep(Duration::from_millis(150)).await;
    let caught = openness(&panel);
    panel.drag(0.0);
    sleep(Duration::from_secs(1)).await;
    assert!(0.0 < caught && caught < 1.0 && openness(&panel) == caught);
    panel.cancel();
    panel.arrived().await;
    assert_eq!(openness(&panel), 1.0);
}
