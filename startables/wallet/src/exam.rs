//! What `sysui providers test` asks of a provider's wallet.

use futures_util::{FutureExt, future::BoxFuture};
use serde_json::{Value, json};
use sysui_core::Configuration;
use sysui_providers::{Exam, IconName, Kind, Response};
use sysui_sdk::{
    Error, Result,
    wallet::{
        CardsRequest, Selection,
        wire::{self, Numbered},
    },
    wire::{LONGEST_WALLET_LINE, decode},
};
use tokio::time::Instant;

use crate::{
    cards::{self, Deck},
    manifest::Declaration,
    model::{screen_request, tile_request},
};

impl Kind for Declaration {
    const NAME: &'static str = wire::KIND;
    const LONGEST_LINE: usize = LONGEST_WALLET_LINE;

    fn icons(&self) -> Vec<&IconName> {
        self.icon.iter().collect()
    }

    fn examine<'a>(&'a self, exam: &'a Exam) -> BoxFuture<'a, ()> {
        exam.listen(wire::KIND, answer);
        self.examine_wallet(exam).boxed()
    }
}

fn answer(method: &str) -> Result<Response> {
    match method {
        wire::CARDS | wire::ERROR | wire::CARDS_UPDATED | wire::PAYMENT_STARTED => {
            Ok(Response::DONE)
        }
        _ => Err(Error::unknown_method(method)),
    }
}

impl Declaration {
    async fn examine_wallet(&self, exam: &Exam) {
        if self.own_screen
            && let Some(target) = exam.require(wire::GET_TARGET, json!({})).await
        {
            let name = decode::<Option<String>>(target).map_err(|error| error.message);
            if let Err(cause) =
                name.and_then(|name| name.map(|name| self.command(&name)).transpose())
            {
                exam.mistake(format_args!("its answer to `wallet/get_target`: {cause}"));
            }
        }
        let mut phone = Configuration::default();
        phone.scale = 3.0;
        let Some(deck) = self.ask(exam, 1, screen_request(&phone, false)).await else { return };
        exam.note(format_args!(
            "it has {} cards and {} passes",
            deck.cards.len(),
            deck.passes.len()
        ));
        self.ask(exam, 2, tile_request(&phone, true)).await;
        for card in deck.cards.iter().chain(&deck.passes).filter(|card| exam.may_act_on(&card.id)) {
            exam.notify(wire::SELECT, json!(Selection::new(&card.id, false)));
            exam.notify(wire::DISMISSED, json!({}));
            exam.catch_up().await;
            exam.note(format_args!("the card `{}` was selected and dismissed", card.id));
        }
    }

    async fn ask(&self, exam: &Exam, request: u64, body: CardsRequest) -> Option<Deck> {
        exam.require(wire::GET_CARDS, Numbered { request, body }).await?;
        let Some((method, params)) =
            hear_answer(exam, request, Instant::now() + exam.patience()).await
        else {
            exam.mistake(
                "it sent neither `wallet/cards` nor `wallet/error` after `wallet/get_cards`",
            );
            return None;
        };
        exam.catch_up().await;
        if hear_answer(exam, request, Instant::now()).await.is_some() {
            exam.mistake("it answered one `wallet/get_cards` twice");
        }
        if method == wire::ERROR {
            exam.warning(cards::read_error(params, &body).reason);
            return None;
        }
        let deck = cards::read(params, &body, self).map_err(|cause| exam.mistake(cause)).ok()?;
        deck.remarks.iter().for_each(|remark| exam.mistake(remark));
        for id in &deck.hidden {
            exam.warning(format_args!(
                "the card `{id}` is not shown: it has no `type`, and others do"
            ));
        }
        Some(deck)
    }
}

async fn hear_answer(exam: &Exam, request: u64, deadline: Instant) -> Option<(String, Value)> {
    loop {
        let (method, params) = exam.hear(deadline).await?;
        match (answer(&method), &*method) {
            (Err(error), _) => exam.mistake(error),
            (_, wire::CARDS | wire::ERROR) if params["request"] == request => {
                return Some((method, params));
            }
            (_, wire::CARDS | wire::ERROR) => {
                exam.mistake(format_args!(
                    "`{method}` must repeat the `request` of `wallet/get_cards`"
                ));
            }
            _ => {}
        }
    }
}
