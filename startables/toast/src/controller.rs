//! Keeps the latest failure, for as long as it takes to read.

use std::{fmt::Display, sync::Arc, time::Duration};

use async_trait::async_trait;
use serde::Serialize;
use shaku::Component;
use sysui_core::{CoreStartable, Publish, StartContext, StartError, binding, text::shorten};
use tokio::{sync::watch, time::timeout};

const SHOWN_FOR: Duration = Duration::from_secs(5);
const LONGEST_REASON: usize = 300;

/// The view model: `sysui state toast`.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
pub(crate) struct ToastModel {
    /// `None` while nothing shows.
    pub reason: Option<String>,
}

/// Tells the user why something failed. A later failure replaces an earlier one.
#[derive(Default)]
pub struct Toasts {
    model: watch::Sender<ToastModel>,
}

binding!(Toasts = |_| Toasts::default(), in SysUi);

impl Toasts {
    /// Shows the reason for a failure.
    pub fn show(&self, reason: &dyn Display) {
        let reason = Some(shorten(&reason.to_string(), LONGEST_REASON).to_string());
        // Not `publish`: the same failure again starts the time again.
        self.model.send_replace(ToastModel { reason });
    }

    pub(crate) fn model(&self) -> watch::Receiver<ToastModel> {
        self.model.subscribe()
    }

    async fn expire(self: Arc<Self>) {
        let mut model = self.model();
        while model.wait_for(|model| model.reason.is_some()).await.is_ok() {
            if timeout(SHOWN_FOR, model.changed()).await.is_err() {
                self.model.publish(ToastModel::default());
            }
        }
    }
}

#[derive(Component)]
#[shaku(interface = CoreStartable)]
pub(crate) struct Timer {
    #[shaku(inject)]
    toasts: Arc<Toasts>,
}

#[async_trait]
impl CoreStartable for Timer {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        context.spawn(self.toasts.clone().expire());
        Ok(())
    }
}
