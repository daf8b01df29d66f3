//! One provider, and the streams that are open to it.

use std::{
    collections::{HashMap, HashSet},
    sync::{
        Arc,
        atomic::{AtomicU64, Ordering::Relaxed},
    },
    time::Duration,
};

use async_trait::async_trait;
use futures_util::{FutureExt, future::BoxFuture};
use parking_lot::Mutex;
use serde_json::Value;
use sysui_core::text::shorten;
use sysui_providers::{Bond, Provider, Receiver, Response, Status};
use sysui_resources::Icon;
use sysui_sdk::{
    Error,
    controls::{AddResult, wire},
    wire::{decode, encode},
};
use tokio::{select, sync::oneshot, task::spawn_blocking, time::timeout};

use crate::{
    ControlId,
    checked::{Checked, LONGEST_TEXT},
    manifest::Declaration,
};

pub(crate) const MOST_CONTROLS: u64 = 10_000;
/// A subscription is asked for this many again whenever it has less than this left.
const SUBSCRIPTION_DEMAND: u64 = 50_000;

/// Asks the user to add a control of the provider with this id.
pub(crate) type Asker = Box<dyn Fn(String, Checked) -> BoxFuture<'static, AddResult> + Send + Sync>;

pub(crate) struct Peer {
    pub provider: Provider<Declaration>,
    last_stream: AtomicU64,
    streams: Mutex<HashMap<u64, Sink>>,
    pub last_error: Mutex<Option<String>>,
    ask_to_add: Asker,
    /// Held while the user is asked to add one of its controls.
    pub asking: tokio::sync::Mutex<()>,
}

struct Sink {
    demand: u64,
    is_subscription: bool,
    take: Box<dyn FnMut(Vec<Checked>) + Send>,
    end: oneshot::Sender<Result<(), String>>,
}

/// Dropping it cancels the stream.
pub(crate) struct Stream {
    peer: Arc<Peer>,
    id: u64,
    /// Waits for the end, which may be the provider's failure.
    pub end: BoxFuture<'static, Result<(), String>>,
    _bond: Bond,
}

impl Stream {
    /// Whether the provider still has it. Once it has said no, it must not be asked again.
    pub fn is_open(&mut self) -> bool {
        (&mut self.end).now_or_never().is_none()
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        self.peer.cancel(self.id);
    }
}

impl PartialEq for Peer {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Peer {
    pub fn new(provider: Provider<Declaration>, ask_to_add: Asker) -> Arc<Self> {
        let (last_stream, streams, last_error, asking) = Default::default();
        let peer =
            Arc::new(Self { provider, last_stream, streams, last_error, ask_to_add, asking });
        peer.provider.receive_with(&peer);
        peer
    }

    pub fn id(&self) -> &str {
        self.provider.id()
    }

    pub fn icon(&self) -> Icon {
        self.provider.icon(&self.provider.declaration().icon, "house")
    }

    pub fn control(&self, id: &str) -> ControlId {
        ControlId { provider: self.id().to_owned(), id: id.to_owned() }
    }

    /// Keeps a reason for the dump, and gives it back.
    pub fn noted(&self, reason: String) -> String {
        self.last_error.lock().insert(reason).clone()
    }

    /// At most `most` stateless controls, each id once. An error discards those that came before it.
    pub async fn load(
        self: &Arc<Self>,
        method: &str,
        most: u64,
        limit: Duration,
    ) -> Result<Vec<Checked>, String> {
        let loaded = Arc::new(Mutex::new(Vec::new()));
        let sink = loaded.clone();
        let mut stream = self.open(method, most, Vec::new(), move |more| sink.lock().extend(more));
        let late = |_| Err(format!("it did not list its controls within {limit:?}"));
        timeout(limit, &mut stream.end).await.unwrap_or_else(late).map_err(|it| self.noted(it))?;
        let (mut loaded, mut seen) = (std::mem::take(&mut *loaded.lock()), HashSet::new());
        loaded.retain(|it: &Checked| seen.insert(it.control.id.clone()));
        Ok(loaded)
    }

    pub fn subscribe(
        self: &Arc<Self>,
        ids: Vec<String>,
        take: impl FnMut(Vec<Checked>) + Send + 'static,
    ) -> Stream {
        self.open(wire::SUBSCRIBE, 2 * SUBSCRIPTION_DEMAND, ids, take)
    }

    fn open(
        self: &Arc<Self>,
        method: &str,
        demand: u64,
        ids: Vec<String>,
        take: impl FnMut(Vec<Checked>) + Send + 'static,
    ) -> Stream {
        let (id, (end, ended)) = (self.last_stream.fetch_add(1, Relaxed) + 1, oneshot::channel());
        let (is_subscription, take) = (method == wire::SUBSCRIBE, Box::new(take));
        self.streams.lock().insert(id, Sink { demand, is_subscription, take, end });
        let (_bond, mut status) = (self.provider.bind(), self.provider.status());
        let opening = self.provider.call::<Value>(method, wire::Open { stream: id, demand, ids });
        let is_optional = method == wire::LOAD_SUGGESTED;
        let lost = async move {
            match opening.await {
                Err(error) if is_optional && error.is_unknown_method() => return Ok(()),
                Err(error) => return Err(error.to_string()),
                Ok(_) => {}
            }
            let connection = status.borrow().clone();
            let is_over = |it: &Status| *it != connection || !matches!(it, Status::Bound(_));
            let last = status.wait_for(is_over).await.ok();
            Err(last.as_ref().and_then(|it| it.failure()).unwrap_or("it was unbound").to_owned())
        };
        let end = async {
            select! { biased; Ok(end) = ended => end, end = lost => end }
        };
        Stream { peer: self.clone(), id, end: end.boxed(), _bond }
    }

    fn cancel(&self, stream: u64) -> Option<Sink> {
        let sink = self.streams.lock().remove(&stream)?;
        self.provider.notify(wire::CANCEL, wire::End { stream, error: None });
        Some(sink)
    }

    /// What comes after a cancel, or beyond the demand, is dropped.
    async fn next(&self, wire::Next { stream, mut controls }: wire::Next) -> sysui_sdk::Result {
        let open = self.streams.lock().get(&stream).map(|it| (it.demand, it.is_subscription));
        let Some((demand, is_subscription)) = open else { return Ok(()) };
        controls.truncate(demand as usize);
        let count = controls.len();
        let read =
            move || controls.iter().filter_map(|it| Checked::read(it, is_subscription)).collect();
        let controls: Vec<_> = spawn_blocking(read).await.map_err(Error::failed)?;
        let (all_have_ids, left) = (controls.len() == count, demand - count as u64);
        let wants_more = is_subscription && left < SUBSCRIPTION_DEMAND;
        if let Some(sink) = self.streams.lock().get_mut(&stream) {
            sink.demand = left + if wants_more { SUBSCRIPTION_DEMAND } else { 0 };
            (sink.take)(controls);
        }
        if wants_more {
            let more = wire::Open { stream, demand: SUBSCRIPTION_DEMAND, ids: Vec::new() };
            self.provider.notify(wire::REQUEST, more);
        } else if left == 0 {
            self.cancel(stream).map(|sink| sink.end.send(Ok(())));
        }
        all_have_ids.then_some(()).ok_or_else(nameless)
    }
}

pub(crate) fn nameless() -> Error {
    Error::invalid_params(format!("a control needs an `id` of 1 to {LONGEST_TEXT} bytes"))
}

#[async_trait]
impl Receiver for Peer {
    async fn receive(&self, method: &str, params: Value) -> sysui_sdk::Result<Response> {
        match method {
            wire::NEXT => self.next(decode(params)?).await?,
            wire::END => {
                let wire::End { stream, error } = decode(params)?;
                let end = error.map_or(Ok(()), |it| Err(shorten(&it, LONGEST_TEXT).into_owned()));
                self.streams.lock().remove(&stream).map(|sink| sink.end.send(end));
            }
            wire::REQUEST_ADD => {
                let read = spawn_blocking(move || Checked::read(&params["control"], false)).await;
                let checked = read.map_err(Error::failed)?.ok_or_else(no_control)?;
                checked
                    .problem
                    .iter()
                    .try_for_each(|problem| Err(Error::invalid_params(problem)))?;
                let result = (self.ask_to_add)(self.id().to_owned(), checked);
                return Ok(Response::Later(result.map(encode).boxed()));
            }
            _ => return Err(Error::unknown_method(method)),
        }
        Ok(Response::DONE)
    }
}

pub(crate) fn no_control() -> Error {
    Error::invalid_params("`control` must be a whole control, as in a list, with its `id`")
}
