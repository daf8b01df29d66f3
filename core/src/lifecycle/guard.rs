//! Runs a startable's own code so that nothing it does can hold up the shell.

use std::{
    sync::Arc,
    task::{Context, Poll, Wake, Waker},
    time::Duration,
};

use futures_util::FutureExt;
use tokio::{sync::Notify, task::spawn_blocking, time::timeout};
use tracing::{Instrument, instrument::WithSubscriber};

use super::{
    StartError,
    activity::{Activity, Awake},
};
use crate::text::panic_message;

/// Runs `call`, and says in words if it erred, panicked or missed its deadline.
///
/// Each poll happens on the blocking pool, so the deadline fires even if the call blocks its thread.
/// Between polls it holds no thread, so a paused clock still advances.
pub(super) async fn guarded(
    what: &str,
    deadline: Duration,
    activity: &Arc<Activity>,
    call: impl Future<Output = Result<(), StartError>> + Send + 'static,
) -> Result<(), String> {
    let mut call = call.in_current_span().with_current_subscriber().boxed();
    let woken = Arc::new(Woken(Notify::new()));
    let run = async {
        loop {
            let waker = Waker::from(woken.clone());
            let awake = Awake::new(activity);
            let poll = move || (call.poll_unpin(&mut Context::from_waker(&waker)), call);
            match spawn_blocking(poll).await.map_err(|error| error.try_into_panic()) {
                Ok((Poll::Ready(outcome), _)) => return outcome.map_err(|error| error.to_string()),
                Ok((Poll::Pending, unfinished)) => call = unfinished,
                Err(Ok(payload)) => {
                    return Err(format!("{what} panicked: {}", panic_message(&*payload)));
                }
                Err(Err(_)) => return Err("the runtime is shutting down".to_owned()),
            }
            drop(awake);
            woken.0.notified().await;
        }
    };
    let late = |_| Err(format!("{what} did not finish within {deadline:?}"));
    timeout(deadline, run).await.unwrap_or_else(late)
}

struct Woken(Notify);

impl Wake for Woken {
    fn wake(self: Arc<Self>) {
        self.0.notify_one();
    }
}
