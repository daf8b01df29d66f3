//! Which of an integrator's overlay views show over the lock screen.

use sysui::{
    Builder, Phone,
    diagnostics::{Check, Findings},
    prelude::*,
    testing::TestDevice,
};
use sysui_test_support::screen::{run_all, shown};

use crate::locked;

fn own_views(binder: &mut Binder) {
    binder.overlay_view("below", ViewProperties::new(50));
    binder.overlay_view("public", ViewProperties::new(400));
    binder.overlay_view(
        "private",
        ViewProperties::new(410).shows_when_occluded().hidden_while_locked(),
    );
}

#[tokio::test(start_paused = true)]
async fn a_view_shows_over_the_lock_screen_unless_it_opts_out() {
    let device = locked(TestDevice::new(Phone).configure(own_views)).await;
    run_all(&device, &["overlay show public", "overlay show private"]).await;
    assert_eq!(shown(&device).await, "keyguard,public");
    device.run("overlay occlude on").await;
    assert_eq!(shown(&device).await, "");
    device.run("keyguard unlock\n2580").await;
    assert_eq!(shown(&device).await, "public,private");
    device.run("sim sleep").await;
    assert_eq!(shown(&device).await, "keyguard,public");
}

#[tokio::test]
async fn the_check_names_the_views_that_can_show_while_locked() {
    let shell = Builder::new(Phone).configure(own_views).build().unwrap();
    let mut findings = Findings::default();
    for (_, check) in shell.graph().members::<dyn Check>().unwrap() {
        check.check(&mut findings);
    }
    let names = "locked: controls, dialog, power-menu, public, shade, user-switcher, wallet;";
    assert!(findings.notes.concat().contains(names), "{findings:?}");
}
