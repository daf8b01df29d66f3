//! The queue, and the task that empties it.

use std::{collections::VecDeque, sync::Arc};

use async_trait::async_trait;
use futures_util::future::join_all;
use parking_lot::Mutex;
use sysui_core::{
    CommandError, CommandResult, CoreStartable, Dump, Lazy, Reply, StartContext, StartError,
    binding,
};
use tokio::sync::{Notify, oneshot, watch};

use crate::{DisableFlags, DisableRequest, QueueCallback, QueuedCommand, disable::Clients};

const LONGEST_QUEUE: usize = 1000;

/// Carries requests to the bars and panels, in order. Those for tiles wait only for each other.
///
/// A request to open or close a panel replaces any request of its kind that still waits.
pub struct CommandQueue {
    /// For panels, and for tiles, so that a slow provider does not hold up the shade.
    lanes: [Arc<Pending>; 2],
    clients: Arc<Clients>,
    // Lazy, because those who handle requests also make them.
    callbacks: Arc<Lazy<Callbacks>>,
}

binding!(
    CommandQueue = |it| CommandQueue { lanes: Default::default(), clients: Arc::default(), callbacks: it.get() },
    in SysUi
);

pub(crate) struct Callbacks(Vec<(String, Arc<dyn QueueCallback>)>);

binding!(Callbacks = |inject| Callbacks(inject.members()), in SysUi);

type Receipt = oneshot::Sender<Option<CommandResult>>;

#[derive(Default)]
struct Pending {
    requests: Mutex<VecDeque<(QueuedCommand, Receipt)>>,
    arrived: Notify,
}

impl CommandQueue {
    /// Queues a request at once. Await the result for its answer, which is `None` if nothing handles it.
    pub fn post(&self, command: QueuedCommand) -> oneshot::Receiver<Option<CommandResult>> {
        let (receipt, answer) = oneshot::channel();
        let is_for_a_tile = matches!(
            command,
            QueuedCommand::AddTile(_) | QueuedCommand::RemoveTile(_) | QueuedCommand::ClickTile(_)
        );
        let pending = &self.lanes[usize::from(is_for_a_tile)];
        let mut requests = pending.requests.lock();
        if command.closes_panels()
            && let Some(earlier) = requests.iter().position(|(waiting, _)| *waiting == command)
            && let Some((_, replaced)) = requests.remove(earlier)
        {
            replaced.send(Some(Ok(Reply::done()))).ok();
        }
        if requests.len() < LONGEST_QUEUE {
            requests.push_back((command, receipt));
            pending.arrived.notify_one();
        } else {
            receipt.send(Some(Err(CommandError::failed("the command queue is full")))).ok();
        }
        answer
    }

    /// What is switched off now, and each change to that.
    pub fn disabled(&self) -> watch::Receiver<DisableFlags> {
        self.clients.effective.subscribe()
    }

    /// Switches parts of the shell off for as long as the request lives.
    pub fn disable(&self, flags: DisableFlags) -> DisableRequest {
        let request = DisableRequest::new(&self.clients);
        request.set(flags);
        request
    }
}

#[async_trait]
impl CoreStartable for CommandQueue {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        for lane in &self.lanes {
            context.spawn(deliver(lane.clone(), self.callbacks.get()));
        }
        Ok(())
    }

    fn dump(&self, out: &mut Dump) {
        out.field("disabled", format_args!("{:?}", *self.clients.effective.borrow()));
        out.field(
            "waiting",
            self.lanes.iter().map(|lane| lane.requests.lock().len()).sum::<usize>(),
        );
    }
}

async fn deliver(pending: Arc<Pending>, callbacks: Arc<Callbacks>) {
    loop {
        let next = pending.requests.lock().pop_front();
        let Some((command, receipt)) = next else {
            pending.arrived.notified().await;
            continue;
        };
        tracing::debug!("{command:?}");
        // Together, so that one panel goes while another comes.
        let answers = join_all(callbacks.0.iter().map(|(_, it)| it.handle(&command))).await;
        // Whoever posted it need not be waiting.
        receipt.send(answers.into_iter().flatten().next()).ok();
    }
}
