//! Lets a service's methods start work that ends with the service.

use std::sync::Arc;

use parking_lot::Mutex;

use super::context::{StartContext, TaskOutcome};

/// Keeps the context of a startable's latest start. Clones share it.
#[derive(Clone, Default)]
pub struct Spawner(Arc<Mutex<Option<StartContext>>>);

impl Spawner {
    /// Call it in `start`.
    pub fn attach(&self, context: &StartContext) {
        *self.0.lock() = Some(context.clone());
    }

    /// Call it in `stop`, if nothing may be spawned until the next start.
    pub fn detach(&self) {
        *self.0.lock() = None;
    }

    /// As [`StartContext::spawn`]. While there is no context, the task is dropped.
    pub fn spawn<T: TaskOutcome>(&self, task: impl Future<Output = T> + Send + 'static) {
        if let Some(context) = &*self.0.lock() {
            context.spawn(task);
        }
    }
}
