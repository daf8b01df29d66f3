//! The timers, the budget and the prompts, with providers in this process and a paused clock.

use std::{pin::Pin, sync::Arc, time::Duration};

use parking_lot::Mutex;
use serde_json::{Value, json};
use sysui::{
    Changes, Phone, async_trait,
    dialogs::Dialogs,
    lock::{DeviceLock, LockState},
    providers::{
        InProcess,
        sdk::{
            Icon, Png, Provider, Result, Shell,
            tiles::{Preview, Tile, TileService, Update},
        },
    },
    testing::{RunningDevice, TestDevice},
    tiles::{self, Placement, TileHost, TileModel, TileResult},
};
use tokio::sync::watch;

use sysui_test_support::{column, refused, stored, tile};

const SECOND: Duration = Duration::from_secs(1);

/// Its label counts how often it has listened, and a tap lights it once the device is unlocked.
#[derive(Clone, Default)]
struct Spy(Arc<Mutex<(u32, Option<Shell>)>>);

impl Spy {
    fn handle(&self, id: &str) -> Tile {
        Tile::new(self.0.lock().1.as_ref().unwrap(), id)
    }
}

impl TileService for Spy {
    fn on_connected(&mut self, shell: &Shell) {
        self.0.lock().1 = Some(shell.clone());
    }

    fn on_start_listening(&mut self, tile: &Tile) -> Result {
        self.0.lock().0 += 1;
        tile.update(Update::toggle(false).label(self.0.lock().0.to_string()))
    }

    fn on_click(&mut self, tile: &Tile) -> Result {
        let secure = tile.lock_state()?.secure;
        tile.unlock_and_run(move |it| it.update(Update::toggle(true).label(secure.to_string())))
    }

    fn on_long_click(&mut self, _: &Tile) -> Result {
        Err("not today".into())
    }
}

fn with(device: TestDevice, id: &'static str, spy: &Spy) -> TestDevice {
    let manifest = "tiles = [{ id = 't', long_click = true }, { id = 'a', active = true }]";
    let spy = spy.clone();
    let provider = InProcess::new(manifest, move || Provider::new().tiles(spy.clone()));
    device.configure(move |binder| binder.contribute_with(id, move |_| provider.clone()))
}

async fn spied(config: &str) -> (RunningDevice, Spy) {
    let spy = Spy::default();
    (with(TestDevice::new(Phone).config(config), "p", &spy).start().await, spy)
}

async fn bound(device: &RunningDevice) -> String {
    device.advance(SECOND / 100).await;
    let providers = device.run("providers list").await;
    let states = column(&providers, "id").into_iter().zip(column(&providers, "state"));
    states.filter(|(_, state)| *state == "bound").map(|(id, _)| id).collect()
}

#[tokio::test(start_paused = true)]
async fn a_provider_is_unbound_after_30_s_and_a_standard_tile_goes_stale_after_an_hour() {
    let (device, spy) = spied("[tiles]\ndefault = ['bt', 'custom(p/t)', 'custom(p/a)']").await;
    device.advance(29 * SECOND).await;
    assert_eq!((bound(&device).await, spy.0.lock().0), ("p".into(), 2));
    device.advance(2 * SECOND).await;
    assert_eq!(bound(&device).await, "");
    device.advance(60 * 60 * SECOND).await;
    assert_eq!(spy.0.lock().0, 2);
    device.advance(30 * SECOND).await;
    assert_eq!(tile(&device, "custom(p/t)").await["label"], "3");
    device.advance(30 * 60 * SECOND).await;
    assert_eq!(spy.0.lock().0, 3);
}

#[tokio::test(start_paused = true)]
async fn a_providers_own_thread_can_push_and_ask_to_listen() {
    let (device, spy) = spied("").await;
    device.run("tiles add custom(p/a)").await;
    spy.handle("a").update(Update::toggle(true)).unwrap();
    device.settle().await;
    assert_eq!(tile(&device, "custom(p/a)").await["state"], "active");
    spy.handle("a").request_listening().unwrap();
    assert_eq!(tile(&device, "custom(p/a)").await["label"], "2");
    device.run("tiles add custom(p/t)").await;
    refused(&device, "tiles long-click custom(p/t)", "not today").await;
}

#[tokio::test(start_paused = true)]
async fn each_tile_is_looked_at_once_and_then_the_budget_holds_until_a_click() {
    let ids = ["a", "b", "c", "d", "e"];
    let specs = ids.map(|id| format!("custom({id}/t)"));
    let device = TestDevice::new(Phone).config(format!("[tiles]\ndefault = {}", json!(specs)));
    let spy = Spy::default();
    let device = ids.iter().fold(device, |it, id| with(it, id, &spy)).start().await;
    assert_eq!(column(&device.run("tiles list").await, "state"), ["inactive"; 5]);

    device.advance(SECOND).await;
    let _listening = device.get::<dyn TileHost>().listen();
    let first = bound(&device).await;
    assert_eq!((first.len(), spy.0.lock().0), (3, 10));
    device.advance(600 * SECOND).await;
    assert_eq!((bound(&device).await, spy.0.lock().0), (first.clone(), 10));

    let waiting = ids.iter().find(|id| !first.contains(*id)).unwrap();
    device.run(&format!("tiles click custom({waiting}/t)")).await;
    let third = bound(&device).await;
    assert!(third.len() == 3 && third.contains(waiting), "{third}");
}

type Action = Pin<Box<dyn Future<Output = ()> + Send>>;

#[derive(Clone, Default)]
struct Lock(watch::Sender<LockState>, Arc<Mutex<Option<Action>>>);

impl DeviceLock for Lock {
    fn state(&self) -> watch::Receiver<LockState> {
        self.0.subscribe()
    }

    fn unlock_then(&self, action: Action) {
        *self.1.lock() = Some(action);
    }
}

#[tokio::test(start_paused = true)]
async fn unlock_and_run_waits_for_the_unlock_and_is_dropped_on_cancel() {
    let lock = Lock::default();
    lock.0.send_replace(LockState::locked(true));
    let device = TestDevice::new(Phone).fake::<dyn DeviceLock>(lock.clone());
    let device = with(device, "p", &Spy::default()).start().await;
    assert_eq!(device.run("tiles request-add custom(p/t)").await["result"], 1004);
    device.run("tiles add custom(p/t)").await;
    device.run("tiles click custom(p/t)").await;
    drop(lock.1.lock().take().unwrap());
    assert_eq!(tile(&device, "custom(p/t)").await["state"], "inactive");

    device.run("tiles click custom(p/t)").await;
    device.advance(120 * SECOND).await;
    lock.0.send_replace(LockState::default());
    let action = lock.1.lock().take().unwrap();
    action.await;
    let shown = tile(&device, "custom(p/t)").await;
    assert_eq!([&shown["state"], &shown["label"]], ["active", "true"]);
}

/// The result of a request to add, to which the user gives this answer.
async fn request_add(device: &RunningDevice, spec: &str, answer: &str) -> Value {
    let answering = async {
        device.advance(SECOND).await;
        assert_eq!(device.run(&format!("tiles request-add {spec}")).await["result"], 1001);
        device.run(&format!("dialog {answer}")).await
    };
    let line = format!("tiles request-add {spec}");
    tokio::join!(device.run(&line), answering).0["result"].take()
}

#[tokio::test(start_paused = true)]
async fn a_request_to_add_is_prompted_for_until_it_has_been_declined_three_times() {
    let (device, spy) = spied("").await;
    for answer in ["decline", "dismiss", "decline", "decline"] {
        assert_eq!(request_add(&device, "custom(p/t)", answer).await, 0);
    }
    let (result, shown) = tokio::join!(device.run("tiles request-add custom(p/t)"), async {
        device.advance(SECOND).await;
        device.run("state dialog").await["shown"].take()
    });
    assert_eq!((result, shown), (json!({ "result": 0 }), Value::Null));
    assert_eq!(device.run("tiles request-add custom(p/a)").await["result"], 0, "left unanswered");
    assert_eq!(request_add(&device, "custom(p/a)", "confirm").await, 2);
    assert_eq!(column(&device.run("tiles list").await, "spec").pop(), Some("custom(p/a)"));

    let results = Arc::new(Mutex::new(Vec::new()));
    for id in ["a", "missing"] {
        let results = results.clone();
        let record = move |_: &Tile, result| {
            results.lock().push(json!(result));
            Ok(())
        };
        spy.handle(id).request_add(record).unwrap();
        device.advance(SECOND).await;
    }
    assert_eq!(*results.lock(), [1, 1002]);
}

#[tokio::test(start_paused = true)]
async fn a_tile_that_policy_forbids_only_explains_and_is_never_bound() {
    let specs = "['flashlight', 'custom(p/t)']";
    let config =
        format!("[tiles]\ndefault = {specs}\ndisabled = {specs}\ndisabled_message = 'No.'");
    let (device, _) = spied(&config).await;
    let _listening = device.get::<dyn TileHost>().listen();
    for press in ["click flashlight", "click custom(p/t)", "long-click custom(p/t)"] {
        refused(&device, &format!("tiles {press}"), "disabled by policy").await;
    }
    assert_eq!(device.run("state dialog").await["shown"]["message"], "No.");
    device.run("dialog confirm").await;
    assert_eq!(device.run("state dialog").await["shown"], Value::Null);
    assert_eq!(tile(&device, "flashlight").await["state"], "inactive");
    assert_eq!(bound(&device).await, "");
}

#[tokio::test(start_paused = true)]
async fn a_saved_state_is_checked_once_when_it_first_comes_into_sight() {
    let folder = tempfile::tempdir().unwrap();
    let spy = Spy::default();
    let boot = || with(TestDevice::new(Phone).state_dir(folder.path()), "p", &spy).start();
    let device = boot().await;
    device.run("tiles add custom(p/a)").await;
    device.run("tiles click custom(p/a)").await;
    device.stop().await;

    let device = boot().await;
    assert_eq!(tile(&device, "custom(p/a)").await["state"], "active");
    assert_eq!(bound(&device).await, "");
    let looks = spy.0.lock().0;
    for _ in 0..2 {
        device.run("statusbar expand-settings").await;
        assert_eq!(tile(&device, "custom(p/a)").await["state"], "inactive");
        device.run("statusbar collapse").await;
    }
    assert_eq!(spy.0.lock().0, looks + 1);
}

#[tokio::test(start_paused = true)]
async fn a_reading_that_keeps_changing_is_saved_ever_more_rarely() {
    let (device, spy) = spied("").await;
    device.run("tiles add custom(p/a)").await;
    let mut saved = Vec::new();
    for reading in 0..25 {
        spy.handle("a").update(Update::toggle(true).subtitle(reading.to_string())).unwrap();
        device.advance(SECOND).await;
        saved.push(stored(&device, "qs_tile_states"));
    }
    saved.dedup();
    assert!((2..=4).contains(&saved.len()), "{saved:?}");
}

#[tokio::test(start_paused = true)]
async fn a_long_press_with_nothing_to_do_names_the_provider_and_offers_to_remove_the_tile() {
    let (device, _) = spied("").await;
    device.run("tiles add custom(p/a)").await;
    for (button, is_listed) in [("OK", true), ("Remove tile", false)] {
        device.run("tiles long-click custom(p/a)").await;
        assert_eq!(device.run("state dialog").await["shown"]["message"], "This tile is from p.");
        device.tap(button).await;
        assert_eq!(!tile(&device, "custom(p/a)").await.is_null(), is_listed);
    }
}

#[tokio::test(start_paused = true)]
async fn a_request_to_add_shows_its_own_label_and_icon() {
    let (device, spy) = spied("").await;
    device.run("tiles add custom(p/t)").await;
    for (icon, shown) in [(Icon::from("coffee"), "coffee"), (Png(vec![1]).into(), "puzzle")] {
        spy.handle("a")
            .request_add_as(Preview::default().label("Brew").icon(icon), |_, _| Ok(()))
            .unwrap();
        device.advance(SECOND).await;
        let dialog = device.get::<Dialogs>().model().borrow().shown.clone().unwrap().dialog;
        assert_eq!((&*dialog.title, dialog.icon), ("Brew", Some(shown.into())));
        device.run("dialog dismiss").await;
    }
}

struct Latecomer(watch::Receiver<Placement>);

#[async_trait]
impl tiles::Tile for Latecomer {
    fn model(&self, _: &Changes) -> Option<TileModel> {
        Some(TileModel::toggle("Late", "snail", false))
    }

    async fn click(&self) -> TileResult {
        Ok(())
    }

    fn placement(&self, changes: &Changes) -> Placement {
        changes.read(&self.0)
    }
}

#[tokio::test(start_paused = true)]
async fn a_tile_is_added_automatically_only_once_and_waits_in_its_category_otherwise() {
    let (placement, seen) = watch::channel(Placement::Offered);
    let late: Arc<dyn tiles::Tile> = Arc::new(Latecomer(seen));
    let device = TestDevice::new(Phone)
        .config("[tiles]\nauto_add = ['custom(p/t)']")
        .configure(|binder| binder.contribute_with("late", move |_| late.clone()));
    let device = with(device, "p", &Spy::default()).start().await;
    assert_eq!(tile(&device, "late").await, Value::Null);
    assert_eq!(tile(&device, "custom(p/t)").await["state"], "inactive");
    placement.send_replace(Placement::AutoAdd(Some(1)));
    device.advance(SECOND).await;
    assert_eq!(device.run("tiles list").await[1]["spec"], "late");

    for spec in ["late", "dark", "rotation", "bt"] {
        device.run(&format!("tiles remove {spec}")).await;
    }
    device.run("restart tiles").await;
    let available = device.run("tiles list --available").await;
    let mut specs = column(&available, "spec");
    specs.retain(|spec| !["controls", "wallet"].contains(spec));
    assert_eq!(specs, ["bt", "rotation", "dark", "custom(p/a)", "late"]);
}
