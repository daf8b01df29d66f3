use sysui::{
    Lifecycle, Phone,
    settings::{DARK_MODE, Setting, Settings, SettingsBinder},
    testing::TestDevice,
};
use sysui_test_support::{phone, refused, row};

#[tokio::test(start_paused = true)]
async fn a_command_and_the_api_see_the_same_setting() {
    let device = phone().await;
    let mut dark = device.get::<Settings>().watch(&DARK_MODE);
    device.run("settings put dark_mode off").await;
    assert!(!*dark.borrow_and_update());
    assert!(!device.get::<Lifecycle>().configuration().borrow().dark);
    device.run("settings put dark_mode 0").await;
    assert!(!dark.has_changed().unwrap(), "the value is the same");

    refused(&device, "settings put dark_mode maybe", "`maybe` is no value for `dark_mode`").await;
    refused(&device, "settings get drak_mode", "did you mean `dark_mode`").await;
    refused(&device, &format!("settings put big {}", "x".repeat(600_000)), "larger than 512 KiB")
        .await;
    device.run("settings delete dark_mode").await;
    assert_eq!(row(&device.run("settings list").await, "key", "dark_mode")["value"], "1");
}

#[tokio::test(start_paused = true)]
async fn a_private_setting_is_out_of_reach_of_commands() {
    const TOKEN: Setting<String> = Setting::global("token", String::new).private();
    let device = phone().await;
    device.get::<Settings>().put(&TOKEN, "hunter2".to_owned()).await.unwrap();
    refused(&device, "settings get token", "unknown setting").await;
    device.run("settings put token other").await;
    assert_eq!(device.get::<Settings>().get(&TOKEN), "hunter2");
    for line in ["settings list", "dump", "dump --dump-priority NORMAL"] {
        assert!(!device.run(line).await.to_string().contains("hunter2"), "{line}");
    }
}

#[tokio::test(start_paused = true)]
async fn flags_take_overrides_of_their_own_type() {
    const RETRIES: Setting<i64> = Setting::flag("retries", || 3);
    let device = TestDevice::new(Phone).configure(|binder| binder.setting(&RETRIES)).start().await;
    for (line, value) in
        [("", false), ("toggle", true), ("OFF", false), ("enabled", true), ("erase", false)]
    {
        assert_eq!(device.run(&format!("flag clock_seconds {line}")).await, value, "{line}");
    }
    device.run("flag retries set -1").await;
    assert_eq!(device.get::<Settings>().get(&RETRIES), -1);
    refused(&device, "flag retries set many", "expected a whole number").await;
    refused(&device, "flag retries toggle", "takes `set VALUE`").await;
    refused(&device, "flag clock_second", "did you mean `clock_seconds`").await;
}

#[tokio::test(start_paused = true)]
async fn a_device_is_freed_whether_it_is_stopped_or_dropped() {
    for stops in [true, false] {
        let device = phone().await;
        device.run("statusbar expand-settings").await;
        device.tap("Internet").await;
        let settings = std::sync::Arc::downgrade(&device.get::<Settings>());
        if stops {
            device.stop().await
        } else {
            drop(device)
        }
        // The display's thread lets go in its own time.
        let freed = move || crate::process::eventually(|| settings.strong_count() == 0);
        tokio::task::spawn_blocking(freed).await.unwrap();
    }
}
