//! The dialogs that wait for an answer.

use std::sync::{
    Arc,
    atomic::{AtomicU64, Ordering::Relaxed},
};

use async_trait::async_trait;
use sysui_core::{CoreStartable, Dump, Publish, StartContext, StartError, binding};
use sysui_lock::DeviceLock;
use tokio::sync::{oneshot, watch};

use crate::{Answer, Dialog, DialogModel, ShownDialog};

const MOST_WAITING: usize = 32;

/// Shows dialogs one at a time, oldest first.
pub struct Dialogs {
    lock: Arc<dyn DeviceLock>,
    last_id: AtomicU64,
    waiting: watch::Sender<Vec<(ShownDialog, oneshot::Sender<Answer>)>>,
    model: watch::Sender<DialogModel>,
}

binding!(
    Dialogs = |it| Dialogs { lock: it.get(), last_id: 0.into(), waiting: Default::default(), model: Default::default() },
    in SysUi
);

impl Dialogs {
    /// Shows a dialog when its turn comes, and returns the answer. Dropping the future takes it away.
    pub async fn ask(&self, dialog: Dialog) -> Answer {
        let (sender, answer) = oneshot::channel();
        let id = self.last_id.fetch_add(1, Relaxed) + 1;
        self.waiting.send_modify(|waiting| {
            waiting.extend(
                (waiting.len() < MOST_WAITING).then_some((ShownDialog { id, dialog }, sender)),
            );
        });
        let _withdrawal = Withdrawal(self, id);
        answer.await.unwrap_or(Answer::Dismissed)
    }

    /// The dialog on screen, and each change to that.
    pub fn model(&self) -> watch::Receiver<DialogModel> {
        self.model.subscribe()
    }

    /// Answers the dialog on screen. Returns false, and does nothing, if `id` is not that one.
    pub fn answer(&self, id: u64, answer: Answer) -> bool {
        let is_shown = self.model.borrow().shown.as_ref().is_some_and(|shown| shown.id == id);
        is_shown && self.take(id).is_some_and(|asker| asker.send(answer).is_ok())
    }

    fn take(&self, id: u64) -> Option<oneshot::Sender<Answer>> {
        let mut taken = None;
        self.waiting.send_if_modified(|waiting| {
            taken = waiting.extract_if(.., |(shown, _)| shown.id == id).next();
            taken.is_some()
        });
        taken.map(|(_, asker)| asker)
    }
}

struct Withdrawal<'a>(&'a Dialogs, u64);

impl Drop for Withdrawal<'_> {
    fn drop(&mut self) {
        self.0.take(self.1);
    }
}

#[async_trait]
impl CoreStartable for Dialogs {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let (lock, waiting, model) =
            (self.lock.state(), self.waiting.subscribe(), self.model.clone());
        context.follow(move |changes| {
            let locked = changes.read(&lock).locked;
            let shown = changes.pick(&waiting, |waiting| {
                waiting
                    .iter()
                    .map(|(shown, _)| shown)
                    .find(|it| it.dialog.over_lock_screen || !locked)
                    .cloned()
            });
            model.publish(DialogModel { shown });
        });
        Ok(())
    }

    /// One user's questions are not for the next.
    async fn stop(&self) {
        self.waiting.send_replace(Vec::new());
        self.model.publish(DialogModel::default());
    }

    fn dump(&self, out: &mut Dump) {
        out.field("waiting", self.waiting.borrow().len());
    }
}
