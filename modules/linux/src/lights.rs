//! The backlight and the torch, in sysfs.

use std::{
    fs, io,
    path::{Path, PathBuf},
    sync::Arc,
};

use async_trait::async_trait;
use sysui_core::{Binder, Changes, Dump, Global, Injector, Publish, StartContext, binding};
use sysui_platform::{Backlight, DeviceError, Switch, Torch};
use sysui_settings::{Config, PathWatch};
use tokio::{select, sync::watch};

use crate::{Backend, BackendBinder, LoginSession, State, config::LinuxConfig, dump_state};

struct Light {
    class: &'static str,
    name: String,
    folder: PathBuf,
    max: u32,
}

impl Light {
    fn backlight(config: &LinuxConfig) -> Option<Self> {
        let wanted = |name: &str| config.backlight.as_ref().is_none_or(|wanted| wanted == name);
        Self::find(config, "backlight", wanted)
    }

    fn torch(config: &LinuxConfig) -> Option<Self> {
        Self::find(config, "leds", |name| match &config.torch {
            Some(wanted) => wanted == name,
            None => name.contains("torch") || name.contains("flash"),
        })
    }

    fn find(
        config: &LinuxConfig,
        class: &'static str,
        wanted: impl Fn(&str) -> bool,
    ) -> Option<Self> {
        let parent = config.sysfs.join("class").join(class);
        let entries = fs::read_dir(&parent).ok()?;
        let names = entries.filter_map(|entry| entry.ok()?.file_name().into_string().ok());
        let usable = names.filter(|name| wanted(name));
        let name = usable.min_by_key(|name| (rank(&parent.join(name)), name.clone()))?;
        let folder = parent.join(&name);
        let max = number(&folder.join("max_brightness")).filter(|&max| max > 0)?;
        Some(Self { class, name, folder, max })
    }

    fn brightness(&self) -> Option<u32> {
        number(&self.folder.join("brightness"))
    }

    /// The brightness at 0%. Many panels go black at a brightness of 0.
    fn dimmest(&self) -> u32 {
        self.max.div_ceil(100)
    }

    fn percent(&self) -> Option<u8> {
        let above = self.brightness()?.min(self.max).saturating_sub(self.dimmest());
        let range = (self.max - self.dimmest()).max(1);
        Some((f64::from(above) * 100.0 / f64::from(range)).round() as u8)
    }

    fn brightness_at(&self, percent: u8) -> u32 {
        let range = f64::from(self.max - self.dimmest());
        self.dimmest() + (range * f64::from(percent.min(100)) / 100.0).round() as u32
    }
}

/// The kernel's advice among several backlights: the firmware's, then the platform's, then a raw one.
fn rank(folder: &Path) -> u8 {
    match fs::read_to_string(folder.join("type")).unwrap_or_default().trim() {
        "firmware" => 0,
        "platform" => 1,
        _ => 2,
    }
}

fn number(file: &Path) -> Option<u32> {
    fs::read_to_string(file).ok()?.trim().parse().ok()
}

pub(crate) fn contribute(binder: &mut Binder) {
    binder.backend::<Lights>();
    binder.bind_with::<dyn Backlight>(|inject| inject.get::<Lights>());
    binder.bind_with::<dyn Switch<Torch>>(|inject| inject.get::<Lights>());
}

struct Lights {
    config: Arc<Config<LinuxConfig>>,
    login: Arc<LoginSession>,
    backlight: State<u8>,
    torch: State<bool>,
}

binding!(Lights = Lights::new, in Global);

impl Backend for Lights {
    fn start(self: Arc<Self>, context: &StartContext) {
        context.spawn(self.follow());
    }

    fn dump(&self, out: &mut Dump) {
        dump_state(out, "backlight", &self.backlight);
        dump_state(out, "torch", &self.torch);
    }
}

impl Lights {
    fn new(inject: &Injector<Global>) -> Self {
        Self {
            config: inject.get(),
            login: inject.get(),
            backlight: State::default(),
            torch: State::default(),
        }
    }

    /// Notices what other programs and hotkeys do to the lights.
    async fn follow(self: Arc<Self>) -> io::Result<()> {
        loop {
            let changes = Changes::default();
            let config = changes.read(&self.config);
            let lights = [Light::backlight(&config), Light::torch(&config)];
            for (name, light) in [&config.backlight, &config.torch].into_iter().zip(&lights) {
                if let (Some(name), None) = (name, light) {
                    tracing::warn!(
                        "[linux] names `{name}`, which is not in {}",
                        config.sysfs.display()
                    );
                }
            }
            select! {
                () = changes.next() => {}
                Err(error) = self.watch(&lights) => return Err(error),
            }
        }
    }

    async fn watch(&self, lights: &[Option<Light>; 2]) -> io::Result<()> {
        // The kernel announces its own changes on the second, which only backlights have.
        let files =
            |light: &Light| ["brightness", "actual_brightness"].map(|file| light.folder.join(file));
        let files: Vec<_> = lights.iter().flatten().flat_map(files).collect();
        let mut watch = PathWatch::default();
        if let Err(error) = watch.aim(&files) {
            tracing::warn!("changes that others make to the lights will not show: {error}");
        }
        loop {
            self.show_lights(lights);
            watch.changed().await?;
        }
    }

    fn show_lights(&self, [backlight, torch]: &[Option<Light>; 2]) {
        self.backlight.publish(backlight.as_ref().and_then(Light::percent));
        self.torch.publish(torch.as_ref().and_then(Light::brightness).map(|level| level > 0));
    }

    /// logind does it for the user of a session. Outside one, the file must be writable.
    async fn set_light(&self, light: &Light, brightness: u32) -> Result<(), DeviceError> {
        let arguments = (light.class, &light.name, brightness);
        if let Err(refusal) = self.login.call("SetBrightness", &arguments).await {
            let file = light.folder.join("brightness");
            tokio::fs::write(&file, brightness.to_string()).await.map_err(|error| {
                DeviceError::new(format!(
                    "{refusal}, and {} cannot be written: {error}",
                    file.display()
                ))
            })?;
        }
        let config = self.config.get();
        self.show_lights(&[Light::backlight(&config), Light::torch(&config)]);
        Ok(())
    }
}

#[async_trait]
impl Backlight for Lights {
    fn state(&self) -> watch::Receiver<Option<u8>> {
        self.backlight.subscribe()
    }

    async fn set(&self, percent: u8) -> Result<(), DeviceError> {
        let light = Light::backlight(&self.config.get());
        let light = light.ok_or_else(|| DeviceError::new("there is no backlight"))?;
        self.set_light(&light, light.brightness_at(percent)).await
    }
}

#[async_trait]
impl Switch<Torch> for Lights {
    fn state(&self) -> watch::Receiver<Option<bool>> {
        self.torch.subscribe()
    }

    async fn set(&self, on: bool) -> Result<(), DeviceError> {
        let light = Light::torch(&self.config.get());
        let light = light.ok_or_else(|| DeviceError::new("there is no torch"))?;
        self.set_light(&light, if on { light.max } else { 0 }).await
    }
}
