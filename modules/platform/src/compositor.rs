//! Between the Linux platform, whose devices include the compositor, and the display, which has the
//! connection to it.

use std::time::Duration;

use async_trait::async_trait;
use once_cell::sync::OnceCell;
use sysui_core::binding;
use tokio::{
    sync::{mpsc, oneshot, watch},
    time::timeout,
};

use crate::{DeviceError, Keyboard, TaskList, TaskRequest, Tasks};

const LONGEST_ANSWER: Duration = Duration::from_secs(3);

/// What the display has learnt from the compositor. All of it stays absent on other hosts.
#[derive(Default)]
pub struct Compositor {
    /// The apps' windows.
    pub tasks: watch::Sender<Option<TaskList>>,
    /// How far an on-screen keyboard reaches up from the bottom of the main screen.
    pub keyboard: watch::Sender<Option<u32>>,
    /// How far the main output is turned, in degrees.
    pub rotation: watch::Sender<Option<u16>>,
    /// For each protocol that it lacks, a sentence on what does not work.
    pub gaps: watch::Sender<Vec<String>>,
    requests: OnceCell<mpsc::UnboundedSender<CompositorRequest>>,
}

binding!(Compositor = |_| Compositor::default(), in Global);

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
