//! The wallet's rules, with a paused clock and a provider that says whatever a test wants.

use std::{sync::Arc, time::Duration};

use parking_lot::Mutex;
use serde_json::{Value, json};
use sysui::{
    Phone,
    platform::Launcher,
    providers::{
        InProcess,
        sdk::{self, Provider, Service, Shell},
    },
    testing::{RunningDevice, TestDevice},
    tiles::TileHost,
};

use sysui_test_support::{RED_PIXEL, column, refused, tile};

const SECOND: Duration = Duration::from_secs(1);
const MANIFEST: &str = "[wallet]
    app = ['bank']
    settings = ['bank', '--settings']
    commands = { show = ['bank', '{card}'], pay = ['bank', '--pay'] }";

#[derive(Clone, Default)]
pub struct Bank(Arc<Mutex<Script>>);

#[derive(Default)]
struct Script {
    /// The method and the parameters of each answer to a request for cards.
    answers: Vec<(&'static str, Value)>,
    target: Value,
    heard: Vec<String>,
    last_request: Value,
    shell: Option<Shell>,
}

impl Service for Bank {
    fn handle(&mut self, shell: &Shell, method: &str, params: Value) -> sdk::Result<Value> {
        let mut script = self.0.lock();
        let words = format!("{method} {}", params["card"].as_str().unwrap_or_default());
        script.heard.push(words.trim().replace("wallet/", ""));
        script.shell = Some(shell.clone());
        if method == "wallet/get_cards" {
            for (method, mut answer) in script.answers.clone() {
                answer["request"] = params["request"].clone();
                shell.notify(method, answer)?;
            }
            script.last_request = params;
        }
        Ok(script.target.clone())
    }
}

impl Bank {
    pub fn offer(&self, cards: Vec<Value>, selected: i64) {
        self.0.lock().answers = vec![answer(cards, selected)];
    }

    pub fn heard(&self) -> String {
        std::mem::take(&mut self.0.lock().heard).join(", ")
    }

    fn say(&self, method: &str, params: Value) {
        self.0.lock().shell.as_ref().unwrap().notify(method, params).unwrap();
    }
}

fn answer(cards: Vec<Value>, selected: i64) -> (&'static str, Value) {
    ("wallet/cards", json!({ "cards": cards, "selected": selected }))
}

pub fn card(id: &str) -> Value {
    json!({ "id": id, "image": RED_PIXEL, "description": id, "command": "show", "label": "Tap\nMore" })
}

pub fn with(id: &str, field: &str, value: impl Into<Value>) -> Value {
    let mut card = card(id);
    card[field] = value.into();
    card
}

async fn installed(more: &str) -> (RunningDevice, Bank) {
    let bank = Bank::default();
    bank.offer(vec![card("a"), card("b")], 0);
    let served = bank.clone();
    let create = move || Provider::new().service("wallet", served.clone());
    let provider = InProcess::new(format!("{MANIFEST}\n{more}"), create);
    let device = TestDevice::new(Phone)
        .configure(|binder| binder.contribute_with("bank", move |_| provider.clone()));
    (device.start().await, bank)
}

pub async fn in_use(more: &str) -> (RunningDevice, Bank) {
    let (device, bank) = installed(more).await;
    device.run("wallet use bank").await;
    (device, bank)
}

pub async fn state(device: &RunningDevice, field: &str) -> Value {
    device.run("state wallet").await[field].clone()
}

pub async fn dump(device: &RunningDevice) -> String {
    device.try_run("dump wallet").await.unwrap().text
}

fn launched(device: &RunningDevice) -> String {
    device.get::<dyn Launcher>().state().borrow().clone().unwrap_or_default().join(" ")
}

async fn lock(device: &RunningDevice) {
    device.run("keyguard set-pin\n1234").await;
    device.run("keyguard lock").await;
}

async fn unlock(device: &RunningDevice) {
    device.run("keyguard unlock\n1234").await;
    device.advance(SECOND).await;
}

#[tokio::test(start_paused = true)]
async fn it_works_only_for_the_owners_enabled_default_provider() {
    let (device, bank) = installed("").await;
    refused(&device, "wallet open", "no payment provider is chosen").await;
    assert_eq!(tile(&device, "wallet").await, Value::Null);
    refused(&device, "wallet use bnak", "bank").await;
    device.run("settings put nfc_payment_default_component gone").await;
    refused(&device, "wallet list", "no provider `gone`").await;
    device.run("settings put nfc_payment_default_component bank").await;
    refused(&device, "wallet list", "not enabled").await;
    assert_eq!(tile(&device, "wallet").await["state"], "unavailable");
    device.run("overlay show wallet").await;
    assert_eq!((state(&device, "screen").await, bank.heard()), (json!("unavailable"), "".into()));

    device.run("wallet enable").await;
    device.advance(SECOND).await;
    assert_eq!(state(&device, "screen").await, "cards");
    assert_eq!(state(&device, "shortcut").await, false);
    device.run("settings put lockscreen_show_wallet 1").await;
    assert_eq!(state(&device, "shortcut").await, true);

    device.run("user add Guest").await;
    device.run("user switch Guest").await;
    assert_eq!(state(&device, "cards").await, json!([]));
    device.run("wallet use bank").await;
    refused(&device, "wallet list", "owner").await;
}

#[tokio::test(start_paused = true)]
async fn a_selection_is_repeated_until_the_one_dismissal() {
    let (device, bank) = in_use("").await;
    device.run("wallet open").await;
    assert_eq!(bank.heard(), "get_cards, select a");
    device.advance(20 * SECOND).await;
    device.run("wallet select b").await;
    device.advance(29 * SECOND).await;
    assert_eq!(bank.heard(), "select b");
    device.advance(32 * SECOND).await;
    assert_eq!(bank.heard(), "select b, select b");
    device.run("wallet close").await;
    assert_eq!(bank.heard(), "dismissed");
    device.run("wallet close").await;
    device.advance(100 * SECOND).await;
    assert_eq!(bank.heard(), "");
    assert!(dump(&device).await.contains("status: unbound"));
}

#[tokio::test(start_paused = true)]
async fn whatever_takes_the_screen_away_dismisses_it() {
    for line in [
        "statusbar collapse",
        "input key escape",
        "keyguard lock",
        "overlay occlude on",
        "wallet disable",
    ] {
        let (device, bank) = in_use("").await;
        device.run("wallet open").await;
        device.run(line).await;
        device.run("overlay occlude off").await;
        device.advance(40 * SECOND).await;
        assert_eq!(bank.heard(), "get_cards, select a, dismissed", "{line}");
    }
}

#[tokio::test(start_paused = true)]
async fn updates_are_fetched_and_filtering_keeps_the_selection() {
    let (device, bank) = in_use("").await;
    device.run("wallet open").await;
    let (ticket, pays) = (with("t", "type", "non_payment"), |id| with(id, "type", "payment"));
    for (cards, index, screen, selected) in [
        (vec![ticket.clone(), card("u"), pays("c"), pays("d")], 3, "cards", json!("d")),
        (vec![ticket.clone(), pays("c")], 0, "cards", json!("c")),
        (vec![ticket], 0, "empty", Value::Null),
        (vec![], 0, "empty", Value::Null),
    ] {
        bank.offer(cards, index);
        bank.say("wallet/cards_updated", json!({}));
        device.advance(SECOND).await;
        let state = device.run("state wallet").await;
        assert_eq!((&state["screen"], &state["selected"]), (&json!(screen), &selected));
        assert!(column(&state["cards"], "id").iter().all(|id| ["c", "d"].contains(id)));
    }
}

#[tokio::test(start_paused = true)]
async fn each_bad_answer_gives_the_error_state_and_a_retry_recovers() {
    let (device, bank) = in_use("").await;
    let one = |card| vec![answer(vec![card], 0)];
    let eleven = (0..11).map(|id| card(&id.to_string())).collect();
    for (answers, reason) in [
        (vec![answer(eleven, 0)], "11 cards, and at most 10"),
        (vec![answer(vec![card("a")], 1)], "index 1 among 1"),
        (vec![answer(vec![], -1)], "index -1"),
        (one(with("a", "image", "AAAA")), "not a valid PNG"),
        (one(with("a", "image", "?")), "not Base64"),
        (one(with("a", "icon", json!({ "png": "AAAA" }))), "its icon"),
        (one(with("a", "description", " ")), "description is empty"),
        (one(with("a", "command", "rm")), "`rm`"),
        (one(card("")), "its id"),
        (one(Value::Null), "the card at index 0"),
        (vec![answer(vec![card("a"), card("a")], 0)], "the id `a` too"),
        (vec![("wallet/cards", json!({}))], "missing field `cards`"),
        ([one(card("a")), one(card("b"))].concat(), "twice"),
        (vec![], "no cards within 5s"),
        (vec![("wallet/error", json!({ "message": "Offline" }))], "Offline"),
    ] {
        device.run("wallet close").await;
        bank.0.lock().answers = answers;
        refused(&device, "wallet open", reason).await;
        assert_eq!(state(&device, "screen").await, "error");
        assert!(dump(&device).await.contains(reason), "{reason}");
        assert!(!bank.heard().contains("select"), "{reason}");
    }
    assert_eq!(state(&device, "error").await["message"], "Offline");

    bank.offer(vec![card("a")], 0);
    device.run("wallet press retry").await;
    device.advance(SECOND).await;
    assert_eq!(state(&device, "screen").await, "cards");
    let request = bank.0.lock().last_request["request"].clone();
    bank.say("wallet/cards", json!({ "request": request, "cards": [] }));
    device.advance(SECOND).await;
    assert_eq!(state(&device, "error").await["reason"], "it answered one request twice");
}

#[tokio::test(start_paused = true)]
async fn while_locked_the_cards_show_and_every_action_waits_for_the_unlock() {
    for (line, command) in [
        ("press card", "bank a"),
        ("press app", "bank"),
        ("press settings", "bank --settings"),
        ("press button", ""),
        ("simulate-payment", ""),
    ] {
        let (device, bank) = in_use("").await;
        lock(&device).await;
        device.run("wallet open").await;
        assert_eq!(device.run("state overlay").await["shown"], json!(["keyguard", "wallet"]));
        assert_eq!(bank.0.lock().last_request["locked"], true);
        assert_eq!(device.run(&format!("wallet {line}")).await["awaits_unlock"], true);
        device.advance(SECOND).await;
        assert_eq!((&*launched(&device), &*bank.heard()), ("", "get_cards, select a"), "{line}");
        unlock(&device).await;
        assert_eq!(launched(&device), command);
        assert_eq!(bank.heard().contains("simulate_payment"), line == "simulate-payment");
        let screen = if command.is_empty() { "cards" } else { "closed" };
        assert_eq!(state(&device, "screen").await, screen, "{line}");
    }
}

#[tokio::test(start_paused = true)]
async fn a_touch_on_the_card_waits_for_the_unlock_too() {
    let (device, _bank) = in_use("").await;
    lock(&device).await;
    device.run("wallet open").await;
    device.tap("a").await;
    assert_eq!(device.run("state keyguard").await["bouncer"], true);
    assert_eq!(launched(&device), "");
    unlock(&device).await;
    assert_eq!(launched(&device), "bank a");
}

#[tokio::test(start_paused = true)]
async fn the_providers_target_replaces_the_screen_unless_it_is_unknown() {
    let (device, bank) = in_use("own_screen = true").await;
    bank.0.lock().target = json!("pay");
    lock(&device).await;
    device.run("tiles click wallet").await;
    assert_eq!(launched(&device), "");
    unlock(&device).await;
    assert_eq!((&*launched(&device), &*bank.heard()), ("bank --pay", "get_target"));

    bank.0.lock().target = json!("other");
    device.run("wallet open").await;
    assert_eq!(state(&device, "screen").await, "cards");
    assert!(dump(&device).await.contains("its target"));
}

#[tokio::test(start_paused = true)]
async fn the_tile_shows_the_current_card_and_without_one_leads_to_the_app() {
    let (device, bank) = in_use("").await;
    let shows = async |state: &str, subtitle: &str| {
        device.advance(SECOND).await;
        let tile = tile(&device, "wallet").await;
        assert_eq!((&tile["state"], &tile["subtitle"]), (&json!(state), &json!(subtitle)));
    };
    bank.0.lock().answers.clear();
    let _listening = device.get::<dyn TileHost>().listen();
    shows("inactive", "Updating").await;
    assert_eq!(bank.0.lock().last_request["max_cards"], 1);
    device.advance(5 * SECOND).await;
    shows("inactive", "Tap to open").await;
    device.run("tiles click wallet").await;
    assert_eq!(launched(&device), "bank");

    bank.offer(vec![card("a")], 0);
    bank.say("wallet/cards_updated", json!({}));
    shows("active", "a").await;
    lock(&device).await;
    shows("inactive", "a").await;
    device.run("statusbar expand-settings").await;
    device.run("statusbar click-tile wallet").await;
    device.advance(SECOND).await;
    assert_eq!(device.run("state overlay").await["shown"], json!(["keyguard", "wallet"]));
}

#[tokio::test(start_paused = true)]
async fn a_card_chosen_while_an_answer_is_on_its_way_stays_chosen() {
    let (device, bank) = in_use("").await;
    device.run("wallet open").await;
    let (method, mut late) = bank.0.lock().answers.remove(0);
    bank.say("wallet/cards_updated", json!({}));
    device.advance(SECOND).await;
    device.run("wallet select b").await;
    late["request"] = bank.0.lock().last_request["request"].clone();
    bank.say(method, late);
    device.advance(SECOND).await;
    assert_eq!(bank.heard(), "get_cards, select a, get_cards, select b, select b");
}
