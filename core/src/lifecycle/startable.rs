//! What a startable implements, and how it is registered.

use std::{any::TypeId, sync::Arc, time::Duration};

use async_trait::async_trait;
use shaku::Interface;

use super::{Configuration, StartContext, StartError};
use crate::Dump;

/// A part of the shell that is started at boot and supervised from then on.
///
/// The async methods run one at a time. Each has a deadline, and may block its thread without holding up
/// the shell; but one that is still blocking at its deadline goes on beside the `stop` that follows.
#[async_trait]
pub trait CoreStartable: Interface {
    /// Runs once every startable that this one injects is running. Do I/O here, not in a constructor.
    ///
    /// If it errs, panics or times out, the startable is stopped and later started again.
    async fn start(&self, _context: &StartContext) -> Result<(), StartError> {
        Ok(())
    }

    /// Runs once for each call of `start`, even a failed one, after the spawned tasks are cancelled.
    async fn stop(&self) {}

    /// Runs once per start, as soon as every startable has started or failed.
    async fn on_boot_completed(&self) {}

    /// Runs when the size, scale, locale or dark mode changes after this startable began to start.
    async fn on_configuration_changed(&self, _configuration: &Configuration) {}

    /// Describes the startable's state for `sysui dump NAME`.
    fn dump(&self, _out: &mut Dump) {}
}

#[async_trait]
impl<T: CoreStartable + ?Sized> CoreStartable for Arc<T> {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        T::start(self, context).await
    }

    async fn stop(&self) {
        T::stop(self).await;
    }

    async fn on_boot_completed(&self) {
        T::on_boot_completed(self).await;
    }

    async fn on_configuration_changed(&self, configuration: &Configuration) {
        T::on_configuration_changed(self, configuration).await;
    }

    fn dump(&self, out: &mut Dump) {
        T::dump(self, out);
    }
}

/// How one startable is ordered and supervised.
#[derive(Debug, Clone)]
pub struct StartOptions {
    pub(crate) service: Option<TypeId>,
    pub(crate) child_scope: Option<TypeId>,
    pub(super) after: Vec<String>,
    pub(super) critical: bool,
    pub(super) per_user: bool,
    pub(super) start_deadline: Duration,
    pub(super) stop_deadline: Duration,
    pub(super) max_restarts: u32,
}

impl Default for StartOptions {
    fn default() -> Self {
        Self::for_service(None)
    }
}

impl StartOptions {
    pub(crate) fn for_service(service: Option<TypeId>) -> Self {
        Self {
            service,
            child_scope: None,
            after: Vec::new(),
            critical: false,
            per_user: false,
            start_deadline: Duration::from_secs(5),
            stop_deadline: Duration::from_secs(5),
            max_restarts: 5,
        }
    }

    /// Also waits for the startable `name`, although this one does not inject it.
    pub fn after(&mut self, name: &str) -> &mut Self {
        self.after.push(name.to_owned());
        self
    }

    /// Ends the shell with exit code 1 if this one cannot start at boot, or later runs out of restarts.
    pub fn critical(&mut self) -> &mut Self {
        self.critical = true;
        self
    }

    /// Restarts this one whenever the user changes.
    pub fn per_user(&mut self) -> &mut Self {
        self.per_user = true;
        self
    }

    /// How long `start` and each hook may take. The default is 5 s.
    pub fn start_deadline(&mut self, deadline: Duration) -> &mut Self {
        self.start_deadline = deadline;
        self
    }

    /// How long `stop` may take. The default is 5 s.
    pub fn stop_deadline(&mut self, deadline: Duration) -> &mut Self {
        self.stop_deadline = deadline;
        self
    }

    /// How often it is restarted before it counts as failed. The default is 5.
    ///
    /// The wait begins at 250 ms and doubles up to 30 s. A minute of running resets the count.
    pub fn max_restarts(&mut self, restarts: u32) -> &mut Self {
        self.max_restarts = restarts;
        self
    }
}
