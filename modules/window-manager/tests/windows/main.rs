//! The window manager, driven through its traits and commands on a paused clock.

mod animation;
mod control;
mod insets;
mod properties;
mod stacking;

use std::{sync::Arc, time::Duration};

use parking_lot::Mutex;
use sysui_core::{Binder, CommandResult, Commands, Console, Graph, Module, RunningShell, Shell};
use sysui_platform::Simulated;
use sysui_settings::ConfigLoader;
use sysui_window_manager::*;

struct Root(fn(&mut Binder));

impl Module for Root {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Simulated);
        binder.include(WindowManagerModule);
        self.0(binder);
    }
}

struct Script;

impl Console for Script {}

/// A screen of 400 by 800.
struct Device {
    shell: RunningShell,
    windows: Arc<dyn Windows>,
}

impl Device {
    async fn with(bindings: fn(&mut Binder)) -> Self {
        let shell = Shell::new(Graph::new(Root(bindings)).unwrap()).unwrap().boot().await.unwrap();
        let windows = shell.graph().get::<dyn Windows>().unwrap();
        shell.lifecycle().update_configuration(|it| (it.width, it.height) = (400, 800));
        windows.relayout();
        Self { shell, windows }
    }

    /// With a status bar of 24, a navigation bar of 48 and a full-screen `app`.
    async fn phone() -> Self {
        let device = Self::with(|_| {}).await;
        device.add(bar("status", WindowType::STATUS_BAR, Side::Top, 24, InsetTypes::STATUS_BARS));
        let types = InsetTypes::NAVIGATION_BARS | InsetTypes::MANDATORY_SYSTEM_GESTURES;
        device.add(bar("navigation", WindowType::NAVIGATION_BAR, Side::Bottom, 48, types));
        device.add(app("app"));
        device
    }

    fn add(&self, params: WindowParams) {
        self.windows.add(params).unwrap();
    }

    fn layout(&self) -> Layout {
        self.windows.layout().borrow().clone()
    }

    fn window(&self, name: &str) -> PlacedWindow {
        self.layout().window(name).unwrap().clone()
    }

    /// What covers `app` now.
    fn covered(&self) -> Insets {
        self.window("app").insets.get(InsetTypes::SYSTEM_BARS | InsetTypes::IME)
    }

    async fn configure(&self, toml: &str) -> Result<(), String> {
        let loader = self.shell.graph().get::<ConfigLoader>().unwrap();
        loader.load("test", &format!("[screen]\n{toml}")).map_err(|error| error.to_string())?;
        self.shell.lifecycle().settle().await;
        Ok(())
    }

    async fn run(&self, line: &str) -> CommandResult {
        let words: Vec<_> = line.split(' ').map(str::to_owned).collect();
        self.shell.graph().get::<Commands>().unwrap().run(&words, &mut Script).await
    }

    /// Has a callback on `app` write to the log that this returns.
    fn listen(&self) -> Log {
        let log = Log::default();
        self.windows.set_callbacks("app", Some(log.node("", DispatchMode::Stop, 0))).unwrap();
        log.take();
        log
    }
}

fn app(name: &str) -> WindowParams {
    WindowParams::new(name, WindowType::APPLICATION)
}

fn bar(
    name: &str,
    kind: WindowType,
    side: Side,
    thickness: i32,
    types: InsetTypes,
) -> WindowParams {
    let placement = Placement::Edge { side, thickness };
    WindowParams::new(name, kind).system().placement(placement).provides(types)
}

async fn wait(milliseconds: u64) {
    tokio::time::sleep(Duration::from_millis(milliseconds)).await;
}

/// What callbacks heard, with the top inset that each was given.
#[derive(Clone, Default)]
struct Log(Arc<Mutex<Vec<String>>>);

impl Log {
    /// A callback that writes here, and takes `padding` off the top for its children.
    fn node(&self, prefix: &'static str, mode: DispatchMode, padding: i32) -> CallbackTree {
        let padding = Insets::on(Side::Top, padding);
        CallbackTree::new(Recorder { log: self.clone(), prefix, mode, padding })
    }

    fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.0.lock())
    }
}

struct Recorder {
    log: Log,
    prefix: &'static str,
    mode: DispatchMode,
    padding: Insets,
}

impl Recorder {
    fn note(&self, event: &str) {
        self.log.0.lock().push(format!("{}{event}", self.prefix));
    }

    fn pass_on(&self, event: &str, insets: &WindowInsets) -> WindowInsets {
        self.note(&format!("{event} {}", insets.system_window_insets().top));
        insets.inset(self.padding).unwrap()
    }
}

impl InsetsCallback for Recorder {
    fn dispatch_mode(&self) -> DispatchMode {
        self.mode
    }

    fn on_prepare(&self, _: &InsetsAnimation) {
        self.note("prepare");
    }

    fn on_apply(&self, insets: WindowInsets) -> WindowInsets {
        self.pass_on("apply", &insets)
    }

    fn on_start(&self, _: &InsetsAnimation, bounds: Bounds) -> Bounds {
        self.note(&format!("start {}..{}", bounds.lower.top, bounds.upper.top));
        bounds.inset(self.padding).unwrap()
    }

    fn on_progress(&self, insets: WindowInsets, running: &[InsetsAnimation]) -> WindowInsets {
        self.pass_on(&format!("progress of {} at", running.len()), &insets)
    }

    fn on_end(&self, _: &InsetsAnimation) {
        self.note("end");
    }
}
