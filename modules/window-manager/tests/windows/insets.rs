//! Frames, and the insets that bars and the screen's shape give them.

use sysui_window_manager::*;

use crate::{Device, app, bar};

const BARS: InsetTypes = InsetTypes::SYSTEM_BARS;
const SHAPE: &str = "cutout = { width = 100, height = 30 }
corner_radius = 40
privacy_indicator = { width = 60, height = 20 }";

#[tokio::test(start_paused = true)]
async fn windows_are_placed_within_what_they_fit() {
    let device = Device::phone().await;
    let floating = |width, gravity| Placement::Floating { width, height: 100, gravity };
    let frames = [
        (Placement::Fill, Rect::new(0, 24, 400, 752)),
        (Placement::Edge { side: Side::Right, thickness: 50 }, Rect::new(350, 24, 400, 752)),
        (floating(200, Gravity::Center), Rect::new(100, 338, 300, 438)),
        (floating(200, Gravity::Left), Rect::new(0, 338, 200, 438)),
        (floating(9999, Gravity::Bottom), Rect::new(0, 652, 400, 752)),
    ];
    for (placement, frame) in frames {
        let params = app("app").placement(placement).fit(BARS, Sides::all(), false);
        device.windows.update(params).unwrap();
        assert_eq!((device.window("app").frame, device.covered()), (frame, Insets::NONE));
    }
    device.windows.update(app("app").fit(BARS, Sides::TOP, false)).unwrap();
    assert_eq!(device.covered(), Insets::on(Side::Bottom, 48));
}

#[tokio::test(start_paused = true)]
async fn a_hidden_bar_counts_only_when_visibility_is_ignored() {
    let device = Device::phone().await;
    device.add(app("follows").fit(BARS, Sides::all(), false));
    device.add(app("stable").fit(BARS | InsetTypes::IME, Sides::all(), true));
    device.run("insets hide status-bars").await.unwrap();
    assert_eq!((device.window("follows").frame.top, device.window("stable").frame.top), (0, 24));
    let insets = device.window("app").insets;
    assert_eq!(insets.system_window_insets(), Insets::new(0, 0, 0, 48));
    assert_eq!(insets.stable_insets(), Insets::new(0, 24, 0, 48));
    assert!(insets.is_visible(InsetTypes::NAVIGATION_BARS) && !insets.is_visible(BARS));
    assert_eq!(insets.bounding_rects(BARS), [Rect::new(0, 752, 400, 800)]);
    assert_eq!(insets.bounding_rects_ignoring_visibility(BARS).unwrap().len(), 2);
    let error = insets.get_ignoring_visibility(InsetTypes::all());
    assert_eq!(error, Err(InsetsError::KeyboardIgnoringVisibility));
}

#[tokio::test(start_paused = true)]
async fn sources_merge_by_maximum_and_must_span_a_side() {
    let device = Device::phone().await;
    let (kind, types) = (WindowType::NAVIGATION_BAR_PANEL, InsetTypes::SYSTEM_OVERLAYS);
    device.add(bar("climate", kind, Side::Bottom, 70, types));
    device.add(bar("dock", kind, Side::Left, 30, types));
    let badge = Placement::Floating { width: 90, height: 90, gravity: Gravity::Top };
    device.add(bar("badge", kind, Side::Top, 0, types).placement(badge));
    assert_eq!(device.covered(), Insets::new(30, 24, 0, 70));
    let gestures = device.window("app").insets.get(InsetTypes::SYSTEM_GESTURES);
    assert_eq!(gestures, Insets::on(Side::Bottom, 48));
    assert_eq!(device.window("status").insets.get(InsetTypes::STATUS_BARS), Insets::NONE);
}

#[tokio::test(start_paused = true)]
async fn the_config_shapes_the_screen() {
    let device = Device::phone().await;
    device.configure(SHAPE).await.unwrap();
    assert_eq!(device.layout().cutout, Some(Rect::new(150, 0, 250, 30)));
    let insets = device.window("app").insets;
    assert_eq!(insets.system_window_insets(), Insets::new(0, 30, 0, 48));
    assert_eq!(insets.rounded_corner(Corner::BottomRight).unwrap().center, (360, 760));
    assert_eq!(insets.privacy_indicator(), Some(Rect::new(340, 0, 400, 20)));

    device.add(app("clear").fit(BARS | InsetTypes::DISPLAY_CUTOUT, Sides::all(), false));
    let clear = device.window("clear").insets;
    assert_eq!((clear.cutout(), clear.rounded_corner(Corner::BottomLeft)), (None, None));
    assert_eq!(clear.rounded_corner(Corner::TopLeft).unwrap().center, (40, 10));
    assert_eq!(clear.screen(), Rect::new(0, -30, 400, 770));

    device
        .configure("cutout = { side = 'left', width = 9, height = 20, offset = -90 }")
        .await
        .unwrap();
    assert_eq!(device.layout().cutout, Some(Rect::new(0, 300, 9, 320)));
    let error = device.configure("corner_radius = -1").await.unwrap_err();
    assert!(error.contains("not between 0 and 1000"), "{error}");
}

#[tokio::test(start_paused = true)]
async fn insets_can_be_inset_and_consumed() {
    let device = Device::phone().await;
    device.configure(SHAPE).await.unwrap();
    let insets = device.window("app").insets;
    let inner = insets.inset(Insets::new(10, 12, 0, 24)).unwrap();
    assert_eq!([inner.get(BARS), inner.stable_insets()], [Insets::new(0, 12, 0, 24); 2]);
    assert_eq!(inner.bounding_rects(BARS), [Rect::new(0, 0, 390, 12), Rect::new(0, 740, 390, 764)]);
    let cutout = inner.cutout().unwrap();
    assert_eq!((cutout.bounds, cutout.safe_insets.top), (Rect::new(140, -12, 240, 18), 18));
    let negative = Insets::on(Side::Left, -1);
    assert_eq!(insets.inset(negative), Err(InsetsError::Negative(negative)));
    let huge = insets.inset(Insets::new(i32::MAX, i32::MAX, i32::MAX, i32::MAX)).unwrap();
    assert_eq!(huge.inset(Insets::new(i32::MAX, i32::MAX, 0, 0)).unwrap().get(BARS), Insets::NONE);

    let uncut = insets.consume_display_cutout();
    assert!(uncut.cutout().is_none() && !uncut.is_consumed());
    assert_eq!(uncut.get(InsetTypes::DISPLAY_CUTOUT).top, 30);
    let consumed = insets.consume_system_window_insets();
    assert!(consumed.is_consumed() && consumed.is_visible(InsetTypes::STATUS_BARS));
    assert_eq!([consumed.get(InsetTypes::all()), consumed.stable_insets()], [Insets::NONE; 2]);
}

#[tokio::test(start_paused = true)]
async fn the_layout_follows_the_screen_size() {
    let device = Device::phone().await;
    device.shell.lifecycle().update_configuration(|it| (it.width, it.height) = (800, 400));
    device.shell.lifecycle().settle().await;
    assert_eq!(device.window("navigation").frame, Rect::new(0, 352, 800, 400));
}

#[tokio::test(start_paused = true)]
async fn commands_show_insets_and_name_mistakes() {
    let device = Device::phone().await;
    let reply = device.run("insets get app").await.unwrap();
    let first: Vec<_> = reply.text.lines().next().unwrap().split_whitespace().collect();
    assert_eq!(first.join(" "), "status-bars (0, 24, 0, 0) visible");
    assert_eq!(reply.json[1]["insets"]["bottom"], 48);
    let error = async |line| device.run(line).await.unwrap_err().to_string();
    assert_eq!(error("insets get ap").await, "unknown window `ap`; did you mean `app`?");
    assert_eq!(error("insets show ime").await, "no on-screen keyboard is up");
    let dump = device.run("dump window-manager").await.unwrap().text;
    assert!(dump.contains("type: NAVIGATION_BAR") && dump.contains("400x48 at (0, 752)"), "{dump}");
}
