//! The conversation with one provider.

use std::{collections::VecDeque, sync::Arc, time::Duration};

use async_trait::async_trait;
use parking_lot::Mutex;
use serde_json::{Map, Value};
use sysui_core::Publish;
use sysui_providers::{Provider, Receiver, Response, Status};
use sysui_resources::Image;
use sysui_sdk::{
    Error,
    wallet::{
        CardsRequest, Selection,
        wire::{self, Numbered},
    },
    wire::PING,
};
use sysui_settings::Config;
use tokio::{
    select,
    sync::{oneshot, watch},
    task::spawn_blocking,
    time::{Instant, sleep, sleep_until},
};
use tracing::warn;

use crate::{
    CardModel, Fault,
    cards::{self, Deck},
    config::WalletConfig,
    manifest::Declaration,
};

/// How many requests are remembered, to tell a late answer from a second one.
const REMEMBERED: usize = 32;
/// A provider that reports a change in every answer is asked no more often than this.
const UPDATE_DELAY: Duration = Duration::from_millis(200);
const THUMBNAIL: u32 = 66;

pub(crate) struct Client {
    pub provider: Provider<Declaration>,
    config: Arc<Config<WalletConfig>>,
    /// By number. The sender goes with the first answer.
    requests: Mutex<VecDeque<(u64, Option<oneshot::Sender<Answer>>)>>,
    /// The latest request to have been answered twice.
    repeated: watch::Sender<u64>,
    updates: watch::Sender<()>,
    payments: watch::Sender<()>,
    pub glance: watch::Sender<Glance>,
    pub last_fault: Mutex<Option<String>>,
}

/// The parameters of `wallet/cards`, or of `wallet/error`.
type Answer = Result<Value, Value>;

/// What was last learnt of the current card.
#[derive(Clone, Default, PartialEq)]
pub(crate) enum Glance {
    #[default]
    Unknown,
    NoCard,
    Card {
        description: String,
        thumbnail: Image,
    },
}

impl Glance {
    fn of(card: &CardModel) -> Self {
        let thumbnail = card.image.clone().fit(THUMBNAIL, THUMBNAIL);
        Self::Card { description: card.description.clone(), thumbnail }
    }
}

impl Client {
    pub fn new(provider: Provider<Declaration>, config: Arc<Config<WalletConfig>>) -> Arc<Self> {
        let (requests, repeated, updates, payments, glance, last_fault) = Default::default();
        let client = Arc::new(Self {
            provider,
            config,
            requests,
            repeated,
            updates,
            payments,
            glance,
            last_fault,
        });
        client.provider.receive_with(&client);
        client
    }

    /// Asks for cards. Returns them with the request's number.
    pub async fn fetch(&self, request: CardsRequest) -> Result<(u64, Deck), Fault> {
        let outcome = self.ask(request).await;
        let selected = outcome.as_ref().ok().and_then(|(_, deck)| deck.selected.as_ref());
        self.glance.publish(selected.map_or(Glance::NoCard, Glance::of));
        outcome.map_err(|fault| self.record(fault))
    }

    async fn ask(&self, body: CardsRequest) -> Result<(u64, Deck), Fault> {
        let (_bond, (request, answer)) = (self.provider.bind(), self.expect_answer());
        let patience = self.config.get().timeout();
        let overdue = Instant::now() + patience;
        let call = self.provider.call_within(patience, wire::GET_CARDS, Numbered { request, body });
        let _: Value = call.await.map_err(Fault::new)?;
        let answer = select! {
            biased;
            fault = self.spoiled(request) => return Err(fault),
            Ok(answer) = answer => answer,
            () = sleep_until(overdue) => {
                return Err(Fault::new(format_args!("it sent no cards within {patience:?}")));
            }
        };
        let provider = self.provider.clone();
        let read = move || match answer {
            Ok(params) => cards::read(params, &body, provider.declaration()).map_err(Fault::new),
            Err(params) => Err(cards::read_error(params, &body)),
        };
        let deck: Deck = spawn_blocking(read).await.map_err(Fault::new)??;
        deck.remarks.iter().for_each(|remark| warn!("`{}`: {remark}", self.provider.id()));
        Ok((request, deck))
    }

    fn expect_answer(&self) -> (u64, oneshot::Receiver<Answer>) {
        let (mut requests, (sender, answer)) = (self.requests.lock(), oneshot::channel());
        let number = requests.front().map_or(1, |(last, _)| last + 1);
        requests.push_front((number, Some(sender)));
        requests.truncate(REMEMBERED);
        (number, answer)
    }

    /// Returns once the answer to a request can no longer be trusted.
    pub async fn spoiled(&self, request: u64) -> Fault {
        let (mut repeated, mut status) = (self.repeated.subscribe(), self.provider.status());
        select! {
            biased;
            _ = repeated.wait_for(|&it| it == request) => Fault::new("it answered one request twice"),
            Ok(status) = status.wait_for(|it| it.failure().is_some()) => {
                Fault::new(status.failure().unwrap_or_default())
            }
        }
    }

    /// Keeps the reason for the dump.
    pub fn record(&self, fault: Fault) -> Fault {
        warn!("no cards from `{}`: {}", self.provider.id(), fault.reason);
        *self.last_fault.lock() = Some(fault.reason.clone());
        fault
    }

    pub fn select(&self, card: &CardModel, locked: bool) {
        self.provider.notify(wire::SELECT, Selection::new(&card.id, locked));
        self.glance.publish(Glance::of(card));
    }

    pub fn command_of(&self, card: &CardModel) -> Vec<String> {
        let mut command = self.provider.resolve(&card.command);
        for argument in command.iter_mut().skip(1).filter(|word| *word == "{card}") {
            argument.clone_from(&card.id);
        }
        command
    }

    pub fn dismiss(&self) {
        self.provider.notify(wire::DISMISSED, Map::new());
    }

    /// What the provider wants started in place of the screen. One that fails to say has nothing.
    pub async fn target(&self) -> Option<Vec<String>> {
        let declared = Some(self.provider.declaration()).filter(|it| it.own_screen)?;
        let call = self.provider.call::<Option<String>>(wire::GET_TARGET, Map::new());
        let name = call.await.map_err(|error| error.to_string()).transpose()?;
        let command = name.and_then(|name| declared.command(&name));
        let blame = |cause| self.record(Fault::new(format_args!("its target: {cause}")));
        command.map(|it| self.provider.resolve(it)).map_err(blame).ok()
    }

    /// Returns once a provider that is connected has handled all that it was sent.
    pub async fn catch_up(&self) {
        if matches!(*self.provider.status().borrow(), Status::Bound(_)) {
            self.provider.call::<Value>(PING, Map::new()).await.ok();
        }
    }

    /// Ends soon after the next `wallet/cards_updated` from now.
    pub fn updated(&self) -> impl Future<Output = ()> + use<> {
        let event = next(&self.updates);
        async {
            event.await;
            sleep(UPDATE_DELAY).await;
        }
    }

    /// Ends at the next `wallet/payment_started` from now.
    pub fn payment_started(&self) -> impl Future<Output = ()> + use<> {
        next(&self.payments)
    }

    /// Returns once there is a connection other than the present one.
    pub async fn reconnected(&self) {
        let mut status = self.provider.status();
        let before = status.borrow().clone();
        status.wait_for(|now| matches!(now, Status::Bound(_)) && *now != before).await.ok();
    }

    fn deliver(&self, answer: Answer) -> sysui_sdk::Result {
        let (Ok(params) | Err(params)) = &answer;
        let mut requests = self.requests.lock();
        let known = requests.iter_mut().find(|(number, _)| params["request"] == *number);
        let (number, sender) = known
            .ok_or_else(|| Error::invalid_params("`request` is not that of a recent request"))?;
        let Some(sender) = sender.take() else {
            self.repeated.publish(*number);
            return Err("that request has been answered already".into());
        };
        // Whoever asked may have stopped waiting.
        sender.send(answer).ok();
        Ok(())
    }
}

#[async_trait]
impl Receiver for Client {
    async fn receive(&self, method: &str, params: Value) -> sysui_sdk::Result<Response> {
        match method {
            wire::CARDS => self.deliver(Ok(params))?,
            wire::ERROR => self.deliver(Err(params))?,
            wire::CARDS_UPDATED => self.updates.send_replace(()),
            wire::PAYMENT_STARTED => self.payments.send_replace(()),
            _ => return Err(Error::unknown_method(method)),
        }
        Ok(Response::DONE)
    }
}

impl PartialEq for Client {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

pub(crate) fn next(events: &watch::Sender<()>) -> impl Future<Output = ()> + use<> {
    let mut events = events.subscribe();
    async move { drop(events.changed().await) }
}
