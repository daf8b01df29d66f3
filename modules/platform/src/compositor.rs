//! Between the Linux platform, whose devices include the compositor, and the display, which has the
//! connection to it.

use std::time::Duration;

use async_trait::async_trait;
use once_cell::sync::OnceCell;
use sysui_core::{Changes, binding};
use tokio::{
    sync::{mpsc, oneshot, watch},
    time::{Instant, timeout},
};

use crate::{DeviceError, Keyboard, TaskList, TaskRequest, Tasks};

const LONGEST_ANSWER: Duration = Duration::from_secs(3);

/// What the display has learnt from the compositor, and is to ask of it. On other hosts there is none.
#[derive(Default)]
pub struct Compositor {
    /// The apps' windows.
    pub tasks: watch::Sender<Option<TaskList>>,
    /// How far an on-screen keyboard reaches up from the bottom of the main screen.
    pub keyboard: watch::Sender<Option<u32>>,
    /// How far the main output is turned, in degrees.
    pub rotation: watch::Sender<Option<u16>>,
    /// Whether the outputs are to be on. With `None`, the shell leaves them alone.
    pub wants_power: watch::Sender<Option<bool>>,
    /// The rest that the compositor is to tell of.
    pub awaited_rest: watch::Sender<Option<Rest>>,
    /// That rest, for as long as it lasts.
    pub rest: watch::Sender<Option<Rest>>,
    /// Changes with each input to the shell's own windows, on every host.
    pub input: watch::Sender<()>,
    /// For each protocol that it lacks, a sentence on what does not work.
    pub gaps: watch::Sender<Vec<String>>,
    requests: OnceCell<mpsc::UnboundedSender<CompositorRequest>>,
}

binding!(Compositor = |_| Compositor::default(), in Global);

/// A time with no input and no idle inhibitor.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Rest {
    /// When the count began. Input starts it again.
    pub from: Instant,
    /// How long it is.
    pub length: Duration,
}

/// What the display is to pass on. It drops the answer's sender if the compositor lacks the protocol.
#[expect(missing_docs, reason = "each is explained at the method that sends it")]
pub enum CompositorRequest {
    Task(TaskRequest),
    ActivationToken { app_id: String, answer: oneshot::Sender<String> },
    Rotate { degrees: u16, has_worked: oneshot::Sender<bool> },
}

impl Compositor {
    /// For the display, once it is connected.
    pub fn requests(&self) -> mpsc::UnboundedReceiver<CompositorRequest> {
        let (sender, requests) = mpsc::unbounded_channel();
        self.requests.set(sender).ok();
        requests
    }

    /// Whether the screen is off, so that nothing need be kept up to date for it.
    pub fn is_screen_off(&self, changes: &Changes) -> bool {
        changes.read(&self.wants_power.subscribe()) == Some(false)
    }

    /// Turns the main output.
    pub async fn rotate(&self, degrees: u16) -> Result<(), DeviceError> {
        match self.ask(|has_worked| CompositorRequest::Rotate { degrees, has_worked }).await {
            Some(true) => Ok(()),
            Some(false) => Err(DeviceError::new("the compositor refused to turn the screen")),
            None => Err(DeviceError::new("no compositor turns this screen; see `sysui status`")),
        }
    }

    async fn ask<T>(
        &self,
        request: impl FnOnce(oneshot::Sender<T>) -> CompositorRequest,
    ) -> Option<T> {
        let (sender, answer) = oneshot::channel();
        self.send(request(sender));
        timeout(LONGEST_ANSWER, answer).await.ok()?.ok()
    }

    fn send(&self, request: CompositorRequest) {
        if let Some(requests) = self.requests.get() {
            requests.send(request).ok();
        }
    }
}

#[async_trait]
impl Tasks for Compositor {
    fn state(&self) -> watch::Receiver<Option<TaskList>> {
        self.tasks.subscribe()
    }

    fn request(&self, request: TaskRequest) {
        self.send(CompositorRequest::Task(request));
    }

    async fn activation_token(&self, app_id: &str) -> Option<String> {
        let app_id = app_id.to_owned();
        self.ask(|answer| CompositorRequest::ActivationToken { app_id, answer }).await
    }
}

impl Keyboard for Compositor {
    fn state(&self) -> watch::Receiver<Option<u32>> {
        self.keyboard.subscribe()
    }
}
