//! `ui check` finds nothing on any screen, at any size, in any theme, text size or language.
//!
//! Each size is tried in one look and on one of the two long walks, chosen by `SEED`. `LOOKS=all` tries
//! every walk in all twelve looks, and `LOOKS=plain` in the default one. `SHOTS=FOLDER` keeps a picture
//! of each screen, and `SCREEN=NAME` takes only the walks that have that screen.

use std::{collections::BTreeSet, env, time::Duration};

use sysui::{
    Car, Panel, Phone,
    testing::{RunningDevice, TestDevice},
};
use sysui_test_support::{samples::with_samples, screen::focus_on};

const APPS: &str = include_str!("walks/apps.txt");
const COMMON: &str = include_str!("walks/common.txt");
const CONTROLS: &str = include_str!("walks/controls.txt");
const EVERYDAY: &str = include_str!("walks/everyday.txt");
const WALLET: &str = include_str!("walks/wallet.txt");
const CAR: &str = include_str!("walks/car.txt");
const ACCEPT: &str = "input key enter\n";
const NO_PROVIDERS: &str = "overlay show controls\n= no-providers";

#[derive(Debug, Clone, Copy)]
struct Look {
    is_dark: bool,
    text_scale: f32,
    /// `en-XA` has words that are 40% longer, and `ar` is mirrored.
    locale: &'static str,
}

struct Variant {
    name: &'static str,
    device: fn() -> TestDevice,
    text_size: f32,
    /// Each is on a device of its own. Only the first has the sample providers.
    walks: [String; 3],
}

fn phone() -> Variant {
    let walks =
        [[COMMON, CONTROLS, WALLET].concat(), NO_PROVIDERS.to_owned(), [APPS, EVERYDAY].concat()];
    Variant { name: "phone", device: || TestDevice::new(Phone), text_size: 15.0, walks }
}

fn car() -> Variant {
    let walks = [
        [ACCEPT, COMMON, CAR].concat(),
        "= legal-notice".to_owned(),
        [ACCEPT, APPS, EVERYDAY].concat(),
    ];
    Variant { name: "car", device: || TestDevice::new(Car), text_size: 18.0, walks }
}

fn panel() -> Variant {
    // Its controls are its home screen.
    let controls = CONTROLS.replace("overlay show controls\n", "");
    let walks = [
        [COMMON, &controls].concat(),
        "sim airplane on\n= no-providers".to_owned(),
        EVERYDAY.to_owned(),
    ];
    Variant { name: "panel", device: || TestDevice::new(Panel), text_size: 15.0, walks }
}

fn random((width, height): (u32, u32)) -> fastrand::Rng {
    let seed: u64 = env::var("SEED").map_or(1, |seed| seed.parse().expect("SEED is a number"));
    fastrand::Rng::with_seed(seed + u64::from(width * height))
}

fn looks(size: (u32, u32)) -> Vec<Look> {
    let mut all = Vec::new();
    // Hebrew is mirrored, and has the English labels that the walks look for.
    for locale in ["en", "en-XA", "he"] {
        for text_scale in [1.0, 1.4] {
            all.extend([true, false].map(|is_dark| Look { is_dark, text_scale, locale }));
        }
    }
    match env::var("LOOKS").as_deref() {
        Ok("all") => all,
        Ok("plain") => vec![all[0]],
        Ok(number) => vec![all[number.parse::<usize>().expect("LOOKS is all, plain or 0 to 11")]],
        _ => vec![all[random(size).usize(..all.len())]],
    }
}

struct Walker<'a> {
    device: RunningDevice,
    name: String,
    problems: &'a mut BTreeSet<String>,
    screens: usize,
}

impl Walker<'_> {
    async fn step(&mut self, line: &str) {
        let device = &self.device;
        match line.split_once(' ').unwrap_or((line, "")) {
            ("#" | "", _) => {}
            ("=", screen) => self.check(screen).await,
            ("wait", _) => device.advance(Duration::from_secs(31)).await,
            ("toast", _) => _ = device.try_run("tiles click broken").await,
            // By keys, which reach what is scrolled out of sight.
            (verb @ ("press" | "hold"), label) => {
                focus_on(device, label).await;
                device
                    .run(if verb == "press" { "input key enter" } else { "input key menu" })
                    .await;
            }
            _ => _ = device.run(&line.replace('|', "\n").replace("\\n", "'\r'")).await,
        }
    }

    async fn check(&mut self, screen: &str) {
        // A paused clock stands still until the database and the providers have answered.
        self.device.advance(Duration::from_millis(50)).await;
        self.screens += 1;
        let name = format!("{}-{:02}-{screen}", self.name, self.screens);
        for problem in self.device.ui_problems().await {
            let [kind, label, detail] =
                ["kind", "label", "detail"].map(|field| problem[field].as_str().unwrap());
            self.problems.insert(format!("{name}: {kind}: `{label}`: {detail}"));
        }
        if let Ok(folder) = env::var("SHOTS") {
            self.device.run(&format!("screenshot '{folder}/{name}.png'")).await;
        }
    }
}

async fn problems(
    variant: &Variant,
    (width, height): (u32, u32),
    extra_config: &str,
) -> BTreeSet<String> {
    let mut problems = BTreeSet::new();
    let skipped =
        env::var("LOOKS").is_err().then(|| if random((width, height + 1)).bool() { 0 } else { 2 });
    for look in looks((width, height)) {
        let Look { is_dark, text_scale, locale } = look;
        let text_size = variant.text_size * text_scale;
        let config = format!(
            "display = {{ width = {width}, height = {height} }}\ntheme.text_size = {text_size}\n{extra_config}"
        );
        let name = format!(
            "{}-{width}x{height}-{locale}-{text_size:.0}-{}",
            variant.name,
            if is_dark { "dark" } else { "light" }
        );
        let mut screens = 0;
        let wanted = env::var("SCREEN").map_or(String::new(), |screen| format!("= {screen}\n"));
        let walks = variant.walks.iter().zip([true, false, false]);
        let walks = walks
            .enumerate()
            .filter(|(at, (walk, _))| Some(*at) != skipped && walk.contains(&wanted));
        for (_, (walk, has_samples)) in walks {
            let folder = tempfile::tempdir().unwrap();
            let device = (variant.device)().config(&config).configure(crate::broken_tile);
            let device = if has_samples { with_samples(device, folder.path()) } else { device };
            let mut walker = Walker {
                device: device.start().await,
                name: name.clone(),
                problems: &mut problems,
                screens,
            };
            // Each user's settings are their own, so the walks stay with the owner.
            walker.step(&format!("settings put dark_mode {}", u8::from(is_dark))).await;
            walker.step(&format!("settings put locale {locale}")).await;
            for line in walk.lines() {
                walker.step(line).await;
            }
            screens = walker.screens;
            walker.device.stop().await;
        }
    }
    problems
}

async fn fits(variant: Variant, size: (u32, u32), extra_config: &str) {
    let problems = problems(&variant, size, extra_config).await;
    assert!(problems.is_empty(), "\n{}", Vec::from_iter(problems).join("\n"));
}

macro_rules! matrix {
    ($($test:ident: $variant:ident, $width:literal x $height:literal;)*) => {$(
        #[tokio::test(start_paused = true)]
        async fn $test() {
            fits($variant(), ($width, $height), "").await;
        }
    )*};
}

matrix! {
    phone_320x480: phone, 320 x 480;
    phone_360x720: phone, 360 x 720;
    phone_412x892: phone, 412 x 892;
    phone_892x412: phone, 892 x 412;
    car_800x480: car, 800 x 480;
    car_1280x720: car, 1280 x 720;
    car_1920x720: car, 1920 x 720;
    car_768x1024: car, 768 x 1024;
    panel_480x480: panel, 480 x 480;
    panel_800x480: panel, 800 x 480;
    panel_1024x600: panel, 1024 x 600;
    panel_1920x1080: panel, 1920 x 1080;
}

#[tokio::test(start_paused = true)]
async fn everything_keeps_clear_of_a_cutout() {
    fits(phone(), (412, 891), "screen.cutout = { width = 120, height = 36 }").await;
    fits(phone(), (412, 890), "screen.cutout = { width = 40, height = 40, offset = 170 }").await;
    fits(phone(), (890, 412), "screen.cutout = { side = 'left', width = 36, height = 120 }").await;
}

/// Every control is still reached, or the walk would fail.
#[tokio::test(start_paused = true)]
async fn below_the_smallest_size_nothing_panics() {
    problems(&phone(), (240, 320), "").await;
}
