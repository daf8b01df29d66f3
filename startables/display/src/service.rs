//! The startable: keeps the window manager told of the windows, and owns the display's thread.

use std::{
    collections::BTreeMap,
    panic::{AssertUnwindSafe, catch_unwind},
    sync::{Arc, mpsc as blocking},
    time::Duration,
};

use async_trait::async_trait;
use parking_lot::Mutex;
use sysui_core::{
    Changes, CommandError, CoreStartable, Dump, Injector, Lazy, Lifecycle, Publish, StartContext,
    StartError, SysUi, binding, text::panic_message,
};
use sysui_falsing::FalsingManager;
use sysui_lock::{DeviceLock, ScreenCover};
use sysui_platform::{Compositor, Vehicle};
use sysui_resources::Strings;
use sysui_settings::Config;
use sysui_toolkit::{Outputs, Themes, Window};
use sysui_window_manager::{Foreground, Windows};
use tokio::{
    sync::{mpsc, watch},
    task::spawn_blocking,
    time::{Instant, sleep},
};

use crate::{
    Host,
    config::DisplayConfig,
    focus::Look,
    hosts,
    scene::{AllWindows, Scene},
    stage::Request,
};

const FRAME: Duration = Duration::from_millis(16);
/// An action may wait for the user, and an animation may have no end.
const LONGEST_WAIT: Duration = Duration::from_secs(2);

pub(crate) struct Display {
    host: Host,
    // Lazy, so that a feature that cannot start leaves the rest of the screen working.
    windows: Arc<Lazy<AllWindows>>,
    vehicle: Arc<Lazy<dyn Vehicle>>,
    manager: Arc<dyn Windows>,
    foreground: Arc<Foreground>,
    compositor: Arc<Compositor>,
    lifecycle: Arc<Lifecycle>,
    // Not lazy: on a locked device, the very first frame must be the lock screen.
    lock: Arc<dyn DeviceLock>,
    cover: Arc<ScreenCover>,
    strings: Arc<Strings>,
    config: Arc<Config<DisplayConfig>>,
    theme: Arc<Themes>,
    falsing: Arc<dyn FalsingManager>,
    broken: watch::Sender<BTreeMap<String, String>>,
    /// The thread ends when this is dropped. It outlives a restart, so the lock screen never blinks.
    requests: Mutex<Option<mpsc::Sender<Request>>>,
}

binding!(Display = Display::new, in SysUi);

impl Display {
    fn new(inject: &Injector<SysUi>) -> Self {
        let host = *inject.get::<Host>();
        let cover = inject.get::<ScreenCover>();
        if host == Host::Wayland {
            cover.require_confirmation();
        }
        Self {
            host,
            cover,
            windows: inject.get(),
            vehicle: inject.get(),
            manager: inject.get(),
            foreground: inject.get(),
            compositor: inject.get(),
            lifecycle: inject.get(),
            lock: inject.get(),
            strings: inject.get(),
            config: inject.get(),
            theme: inject.get(),
            falsing: inject.get(),
            broken: watch::Sender::default(),
            requests: Mutex::default(),
        }
    }

    /// Puts what is broken, and what the compositor lacks, in `sysui status`.
    fn keep_note(&self, context: &StartContext) {
        let broken = self.broken.subscribe();
        let gaps = self.compositor.gaps.subscribe();
        let status = context.clone();
        context.follow(move |changes| {
            let mut sentences = changes.read(&gaps);
            let names: Vec<_> = changes.read(&broken).into_keys().collect();
            if !names.is_empty() {
                sentences
                    .push(format!("taken down: {}; see `sysui dump display`", names.join(", ")));
            }
            status.set_note((!sentences.is_empty()).then(|| sentences.join("; ")));
        });
    }

    pub fn screen_size(&self) -> (u32, u32) {
        let configuration = self.lifecycle.configuration().borrow().clone();
        (configuration.width, configuration.height)
    }

    pub async fn ask<T: Send + 'static>(
        &self,
        request: impl FnOnce(blocking::Sender<T>) -> Request,
    ) -> Result<T, CommandError> {
        let stopped = || CommandError::failed("the display is not running; see `sysui status`");
        let requests = self.requests.lock().clone().ok_or_else(stopped)?;
        let (sender, answer) = blocking::channel();
        requests.send(request(sender)).await.map_err(|_| stopped())?;
        // Waiting on the blocking pool keeps a paused clock from running ahead of the display's thread.
        spawn_blocking(move || answer.recv()).await?.map_err(|_| stopped())
    }

    /// The tree, once the screen has come to rest.
    pub async fn look(&self) -> Result<Look, CommandError> {
        self.rest().await?;
        self.ask(Request::Look).await
    }

    /// Returns once the screen has come to rest.
    pub async fn rest(&self) -> Result<(), CommandError> {
        let began = Instant::now();
        self.lifecycle.settle().await;
        while self.ask(Request::IsBusy).await? && began.elapsed() < LONGEST_WAIT {
            sleep(FRAME).await;
            self.lifecycle.settle().await;
        }
        Ok(())
    }
}

#[async_trait]
impl CoreStartable for Display {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        self.broken.publish(BTreeMap::new());
        let scene = Scene {
            host: self.host,
            windows: self.windows.get(),
            manager: self.manager.clone(),
            foreground: self.foreground.clone(),
            compositor: self.compositor.clone(),
            lifecycle: self.lifecycle.clone(),
            lock: self.lock.state(),
            cover: self.cover.clone(),
            strings: self.strings.clone(),
            theme: self.theme.clone(),
            broken: self.broken.clone(),
            pressed: watch::Sender::default(),
            ring: watch::Sender::default(),
            gear: self.vehicle.get().gear(),
        };
        let mut windows: Vec<_> = scene.windows.0.clone().into_iter().collect();
        windows.retain(|(_, window)| {
            self.host != Host::Wayland || window.outputs() != Outputs::StandIn
        });
        windows.sort_by(|a, b| a.0.cmp(&b.0));
        for (name, window) in windows {
            let scene = scene.clone();
            context.follow(move |changes| declare(&scene, &name, &*window, changes));
        }
        self.keep_note(context);
        if self.requests.lock().is_none() {
            let requests = hosts::spawn(scene, self.config.get(), self.falsing.clone())?;
            *self.requests.lock() = Some(requests);
            // A shell that boots locked is ready once it can say so.
            self.cover.settles_within(LONGEST_WAIT).await;
        }
        Ok(())
    }

    async fn stop(&self) {
        if self.lifecycle.is_shutting_down() {
            self.requests.lock().take();
        }
    }

    fn dump(&self, out: &mut Dump) {
        out.field("host", format_args!("{:?}", self.host));
        out.field("configuration", format_args!("{:?}", *self.lifecycle.configuration().borrow()));
        out.group("taken down", |out| {
            self.broken.borrow().iter().for_each(|(name, reason)| out.field(name, reason))
        });
    }
}

/// Tells the window manager what one window now wants.
fn declare(scene: &Scene, name: &str, window: &dyn Window, changes: &Changes) {
    let known = scene.manager.layout().borrow().window(name).map(|placed| placed.params.clone());
    let params = if changes.pick(&scene.broken.subscribe(), |broken| broken.contains_key(name)) {
        Ok(known.clone().map(|params| params.visible(false)))
    } else {
        catch_unwind(AssertUnwindSafe(|| window.params(name, changes)))
    };
    let outcome = match params {
        Ok(None) => Ok(()),
        Ok(Some(params)) if known.is_some() => {
            scene.manager.update(params).map_err(|error| error.to_string())
        }
        Ok(Some(params)) => scene.manager.add(params).map_err(|error| error.to_string()),
        Err(payload) => Err(format!("it panicked: {}", panic_message(&*payload))),
    };
    outcome.unwrap_or_else(|reason| scene.take_down(name, &reason));
}
