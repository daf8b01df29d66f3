//! Binds one provider while it is wanted, and again when it fails.

use std::{sync::Arc, time::Duration};

use sysui_core::{Publish, StartContext, text::shorten};
use tokio::{
    select,
    time::{Instant, sleep},
};
use tracing::{debug, warn};

use crate::{
    Status,
    link::Link,
    session::{self, Ending},
    transport::Spawn,
};

/// A connection that lasted this long was not part of a crash loop.
const HEALTHY_AFTER: Duration = Duration::from_secs(60);
/// A process closes its output a moment before it can be waited for.
const DYING: Duration = Duration::from_millis(250);

pub(crate) async fn supervise(link: Arc<Link>, context: StartContext) {
    let id = &*link.manifest.id;
    for number in 1.. {
        link.until(|state| state.bonds > 0 || state.retired).await;
        if !link.set_status(Status::Binding) {
            return;
        }
        debug!("binding `{id}`");
        let began = Instant::now();
        let Err(reason) = connect(&link, number, &|task| context.spawn(task)).await else {
            debug!("unbound `{id}`");
            continue;
        };
        warn!("the provider `{id}` failed: {reason}");
        let retries = record_failure(&link, reason, began.elapsed() >= HEALTHY_AFTER);
        select! {
            () = sleep(link.config.get().retry()), if retries => {}
            () = link.until(|state| state.failures_in_a_row == 0 || state.retired) => {}
        }
    }
}

/// One connection, to the end of its process. Returns whether the provider then left in time.
pub(crate) async fn connect(link: &Link, number: u64, spawn: Spawn<'_>) -> Result<bool, String> {
    match session::run(link, number, spawn).await {
        Ending::Unbound => {
            let has_process = link.process.lock().await.is_some();
            Ok(link.end_process(link.config.get().grace()).await.is_some() || !has_process)
        }
        Ending::HungUp => {
            let exit = link.end_process(DYING).await;
            Err(exit.unwrap_or_else(|| "it closed the connection".to_owned()))
        }
        Ending::Failed(reason) => {
            link.end_process(Duration::ZERO).await;
            Err(shorten(&reason, 500).into_owned())
        }
    }
}

/// Returns whether to try again.
fn record_failure(link: &Link, reason: String, was_healthy: bool) -> bool {
    let mut retries = false;
    link.state.send_modify(|state| {
        state.last_failure = Some(reason.clone());
        if state.is_wanted() {
            state.failures_in_a_row = if was_healthy { 1 } else { state.failures_in_a_row + 1 };
            retries = state.failures_in_a_row < link.config.borrow().attempts;
            let status = if retries { Status::Retrying } else { Status::Failed };
            link.status.publish(status(reason.clone()));
        } else if !state.retired {
            link.status.publish(Status::Unbound);
        }
        state.clear(&reason);
    });
    retries
}
