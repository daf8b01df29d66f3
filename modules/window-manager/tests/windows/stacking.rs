//! Which windows are admitted, and their order.

use sysui_window_manager::*;

use crate::{Device, app, bar};

/// The shown windows as `state windows` lists them, each as `name:layer`.
async fn stack(device: &Device) -> String {
    let json = device.run("state windows").await.unwrap().json;
    let windows = json["windows"].as_array().unwrap().iter();
    let names = windows.map(|it| format!("{}:{}", it["name"].as_str().unwrap(), it["layer"]));
    names.collect::<Vec<_>>().join(" ")
}

fn system(name: &str, kind: WindowType) -> WindowParams {
    WindowParams::new(name, kind).system()
}

#[tokio::test(start_paused = true)]
async fn windows_stack_by_layer_and_then_by_arrival() {
    let device = Device::phone().await;
    device.add(system("shade", WindowType::NOTIFICATION_SHADE));
    device.add(WindowParams::new("splash", WindowType::APPLICATION_STARTING));
    device.add(system("unlisted", WindowType(2999)));
    device.add(WindowParams::new("base", WindowType::BASE_APPLICATION));
    device.add(WindowParams::new("wall", WindowType::WALLPAPER));
    device.add(app("unseen").visible(false));
    device.run("restart window-manager").await.unwrap();
    assert_eq!(
        stack(&device).await,
        "wall:1 base:2 app:2 unlisted:2 splash:2 status:17 shade:18 navigation:23"
    );
}

#[tokio::test(start_paused = true)]
async fn sub_windows_stay_around_their_parent() {
    let device = Device::with(|_| {}).await;
    device.add(app("app"));
    device.add(app("other"));
    for (name, number) in [("top", 1005), ("p1", 1000), ("m1", 1001), ("p2", 1003), ("m2", 1001)] {
        device.add(WindowParams::new(name, WindowType(number)).parent("app"));
    }
    assert_eq!(stack(&device).await, "m2:2 m1:2 app:2 p1:2 p2:2 top:2 other:2");
    device.windows.update(app("app").visible(false)).unwrap();
    assert_eq!(stack(&device).await, "other:2");
    device.windows.remove("app");
    assert!(device.layout().window("p1").is_none());
}

#[tokio::test(start_paused = true)]
async fn bad_windows_are_refused_and_change_nothing() {
    let device = Device::phone().await;
    let panel = |name| WindowParams::new(name, WindowType::APPLICATION_PANEL);
    device.add(panel("panel").parent("app"));
    let (before, x) = (device.layout(), || "x".to_owned());
    let refusals = [
        (system("app", WindowType(100)), AddError::InvalidType(WindowType(100))),
        (WindowParams::new("x", WindowType::STATUS_BAR), AddError::PermissionDenied(x())),
        (app("x").provides(InsetTypes::CAPTION_BAR), AddError::PermissionDenied(x())),
        (app("app"), AddError::Duplicate("app".into())),
        (panel("x"), AddError::BadParent(x())),
        (panel("x").parent("absent"), AddError::BadParent(x())),
        (panel("x").parent("panel"), AddError::BadParent(x())),
        (app("x").parent("app"), AddError::BadParent(x())),
        (system("x", WindowType::STATUS_BAR), AddError::MultipleSingleton(WindowType::STATUS_BAR)),
    ];
    for (params, error) in refusals {
        assert_eq!(device.windows.add(params), Err(error));
    }
    assert_eq!(device.windows.update(app("x")), Err(AddError::NotAdded(x())));
    assert_eq!(device.windows.update(app("status")), Err(AddError::Restacked("status".into())));
    assert_eq!(device.layout(), before);
    device.windows.remove("status");
    device.add(bar("x", WindowType::STATUS_BAR, Side::Top, 9, InsetTypes::STATUS_BARS));
}

#[tokio::test(start_paused = true)]
async fn overlays_and_toasts_take_no_touches() {
    let device = Device::with(|_| {}).await;
    device.add(system("overlay", WindowType::SYSTEM_OVERLAY));
    device.add(WindowParams::new("toast", WindowType::TOAST));
    let input = |name| (device.window(name).params.focusable, device.window(name).params.touchable);
    assert_eq!([input("overlay"), input("toast")], [(false, false), (true, false)]);
}

#[tokio::test(start_paused = true)]
async fn the_layer_policy_can_be_rebound() {
    struct ToastsOnTop;
    impl LayerPolicy for ToastsOnTop {
        fn layer(&self, kind: WindowType, system: bool) -> i32 {
            if kind == WindowType::TOAST { 99 } else { StandardLayers.layer(kind, system) }
        }
    }
    let device = Device::with(|binder| binder.bind_value::<dyn LayerPolicy>(ToastsOnTop)).await;
    device.add(WindowParams::new("toast", WindowType::TOAST));
    device.add(system("error", WindowType::SYSTEM_ERROR));
    assert_eq!(stack(&device).await, "error:26 toast:99");
}
