//! The lights, in a sysfs of the test's own. Nothing is started, so no bus is reached.

use std::{fs, path::PathBuf};

use sysui_core::Graph;
use sysui_linux::LinuxModule;
use sysui_platform::{Backlight, Switch, Torch};
use sysui_settings::ConfigLoader;
use tempfile::TempDir;

fn add_light(sysfs: &TempDir, name: &str, max: &str) -> PathBuf {
    let folder = sysfs.path().join("class").join(name);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("max_brightness"), max).unwrap();
    fs::write(folder.join("brightness"), "0\n").unwrap();
    folder.join("brightness")
}

fn graph(sysfs: &TempDir, config: &str) -> Graph {
    let graph = Graph::new(LinuxModule).unwrap();
    let config = format!("[linux]\nsysfs = '{}'\n{config}", sysfs.path().display());
    graph.get::<ConfigLoader>().unwrap().load("test", &config).unwrap();
    graph
}

#[tokio::test]
async fn every_percentage_reads_back_and_none_is_dark() {
    let sysfs = TempDir::new().unwrap();
    let other = add_light(&sysfs, "backlight/acpi", "15\n");
    let panel = add_light(&sysfs, "backlight/panel", "255\n");
    let backlight = graph(&sysfs, "backlight = 'panel'").get::<dyn Backlight>().unwrap();
    for percent in (0..=100).rev() {
        backlight.set(percent).await.unwrap();
        assert_eq!(*backlight.state().borrow(), Some(percent));
    }
    assert_eq!(fs::read_to_string(panel).unwrap(), "3");
    assert_eq!(fs::read_to_string(other).unwrap(), "0\n");
}

#[tokio::test]
async fn the_firmwares_backlight_comes_before_a_raw_one() {
    let sysfs = TempDir::new().unwrap();
    let raw = add_light(&sysfs, "backlight/a", "100\n");
    let firmware = add_light(&sysfs, "backlight/b", "100\n");
    fs::write(raw.with_file_name("type"), "raw\n").unwrap();
    fs::write(firmware.with_file_name("type"), "firmware\n").unwrap();
    graph(&sysfs, "").get::<dyn Backlight>().unwrap().set(100).await.unwrap();
    assert_eq!([raw, firmware].map(|file| fs::read_to_string(file).unwrap()), ["0\n", "100"]);
}

#[tokio::test]
async fn a_light_with_no_range_or_the_wrong_name_is_absent() {
    let sysfs = TempDir::new().unwrap();
    add_light(&sysfs, "backlight/panel", "0\n");
    add_light(&sysfs, "leds/input0::capslock", "1\n");
    let graph = graph(&sysfs, "");
    let backlight = graph.get::<dyn Backlight>().unwrap().set(50).await;
    assert_eq!(backlight.unwrap_err().to_string(), "there is no backlight");
    let torch = graph.get::<dyn Switch<Torch>>().unwrap().set(true).await;
    assert_eq!(torch.unwrap_err().to_string(), "there is no torch");
}
