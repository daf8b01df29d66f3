//! The display's thread, and the three places that it can draw to.

mod desktop;
mod presenter;
mod wayland;

use std::{
    panic::AssertUnwindSafe,
    sync::{Arc, mpsc as blocking},
};

use futures_util::FutureExt;
use iced_core::Size;
use sysui_core::{StartError, text::panic_message};
use sysui_falsing::FalsingManager;
use tokio::{runtime::Handle, sync::mpsc, task::coop::unconstrained};
use tracing::{dispatcher, instrument::WithSubscriber};

use crate::{
    Host,
    config::DisplayConfig,
    scene::Scene,
    stage::{Request, Stage},
};

/// Starts the thread, and blocks until the screen's size is known. A later failure ends the shell.
pub(crate) fn spawn(
    scene: Scene,
    config: DisplayConfig,
    falsing: Arc<dyn FalsingManager>,
) -> Result<mpsc::Sender<Request>, StartError> {
    let (sender, requests) = mpsc::channel(16);
    let (report, opening) = blocking::channel();
    let (runtime, logs) = (Handle::current(), dispatcher::get_default(Clone::clone));
    let run = move || {
        let lifecycle = scene.lifecycle.clone();
        let mut report = Some(report);
        let opened = || _ = report.take().map(|report| report.send(Ok(())));
        let serve = AssertUnwindSafe(async {
            serve(Stage::new(scene, falsing, requests), config, opened).await
        });
        let outcome = runtime.block_on(serve.catch_unwind().with_subscriber(logs));
        let outcome = outcome.unwrap_or_else(|payload| {
            Err(format!("the display panicked: {}", panic_message(&*payload)).into())
        });
        match (outcome, report) {
            (outcome, Some(report)) => _ = report.send(outcome),
            (Err(error), None) => lifecycle.fail(error.to_string()),
            (Ok(()), None) => {}
        }
    };
    std::thread::Builder::new().name("display".to_owned()).spawn(run)?;
    opening.recv()?.map(|()| sender)
}

async fn serve(
    mut stage: Stage,
    config: DisplayConfig,
    opened: impl FnOnce(),
) -> Result<(), StartError> {
    match stage.scene.host {
        // It never yields to tokio, so the budget that tokio gives a task would run out for good.
        Host::Wayland => {
            unconstrained(async { wayland::serve(stage, config.main_output, opened) }).await
        }
        Host::Window => desktop::serve(stage, config, opened).await,
        Host::None => {
            stage.set_screen(Size::new(config.width, config.height), config.scale);
            opened();
            while stage.step().await {}
            Ok(())
        }
    }
}
