//! Child scopes.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use parking_lot::Mutex;
use sysui_core::{
    Binder, ChildScope, CoreStartable, RunningShell, Scopes, StartContext, StartError,
    WiringErrorKind, binding,
};

use crate::{build, command};

struct Session(&'static str);

impl ChildScope for Session {}

/// A service of the shell, which notes every start and stop.
#[derive(Default)]
struct Ledger {
    lines: Mutex<Vec<String>>,
    is_down: bool,
}

binding!(Ledger = |_| Ledger::default(), in Global);

#[async_trait]
impl CoreStartable for Ledger {
    async fn start(&self, _: &StartContext) -> Result<(), StartError> {
        if self.is_down { Err("offline".into()) } else { Ok(()) }
    }

    async fn stop(&self) {
        self.lines.lock().push("stop ledger".into());
    }
}

struct Meter {
    session: Arc<Session>,
    ledger: Arc<Ledger>,
}

binding!(Meter = |it| Meter { session: it.get(), ledger: it.get() }, in Session);

#[async_trait]
impl CoreStartable for Meter {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        if self.session.0 == "broken" {
            return Err("no pulse".into());
        }
        let is_flaky = self.session.0 == "flaky";
        context.spawn(async move {
            tokio::time::sleep(Duration::from_secs(if is_flaky { 1 } else { 3600 })).await;
            Err::<(), _>("lost")
        });
        Ok(())
    }

    async fn stop(&self) {
        self.ledger.lines.lock().push(format!("stop meter {}", self.session.0));
    }
}

struct Bill(Arc<Meter>);

binding!(Bill = |it| Bill(it.get()), in Session);

#[async_trait]
impl CoreStartable for Bill {
    async fn stop(&self) {
        self.0.ledger.lines.lock().push(format!("stop bill {}", self.0.session.0));
    }
}

async fn boot(
    more: impl Fn(&mut Binder) + 'static,
) -> (RunningShell, Arc<Scopes<Session>>, Arc<Ledger>) {
    let shell = build(move |binder| {
        binder.service::<Ledger>("ledger");
        binder.service::<Bill>("bill").per_user();
        binder.service::<Meter>("meter").critical();
        more(binder);
    });
    let shell = shell.unwrap().boot().await.unwrap();
    let (sessions, ledger) = (shell.graph().get().unwrap(), shell.graph().get().unwrap());
    (shell, sessions, ledger)
}

fn names(shell: &RunningShell) -> Vec<String> {
    shell.lifecycle().status().into_iter().map(|status| status.name).collect()
}

#[tokio::test(start_paused = true)]
async fn each_opening_has_its_own_parts_and_shares_the_shells() {
    let (shell, sessions, ledger) = boot(|_| {}).await;
    let (a, b) =
        (sessions.open(Session("a")).await.unwrap(), sessions.open(Session("b")).await.unwrap());
    assert!(Arc::ptr_eq(&a.get::<Bill>().unwrap().0, &a.get().unwrap()));
    assert_eq!(b.get::<Meter>().unwrap().session.0, "b");
    assert!(Arc::ptr_eq(&b.get().unwrap(), &ledger));

    a.close().await;
    assert_eq!(*ledger.lines.lock(), ["stop bill a", "stop meter a"]);
    assert_eq!(names(&shell), ["ledger", "Session#2/meter", "Session#2/bill"]);
}

#[tokio::test(start_paused = true)]
async fn a_scope_closes_when_it_is_dropped_and_before_the_shell_stops() {
    let (shell, sessions, ledger) = boot(|_| {}).await;
    drop(sessions.open(Session("a")).await.unwrap());
    tokio::time::sleep(Duration::from_secs(1)).await;
    assert_eq!(std::mem::take(&mut *ledger.lines.lock()), ["stop bill a", "stop meter a"]);

    let open = sessions.open(Session("b")).await.unwrap();
    shell.stop().await.unwrap();
    assert_eq!(*ledger.lines.lock(), ["stop bill b", "stop meter b", "stop ledger"]);
    assert!(open.get::<Meter>().is_err());
    assert!(sessions.open(Session("c")).await.is_err());
}

#[tokio::test(start_paused = true)]
async fn a_scope_that_cannot_open_says_why_and_leaves_the_shell_running() {
    let (shell, sessions, _) = boot(|_| {}).await;
    let error = sessions.open(Session("broken")).await.err().unwrap();
    assert_eq!(error.to_string(), "`Session` cannot open: `meter` failed: no pulse");
    shell.lifecycle().settle().await;
    assert_eq!(names(&shell), ["ledger"]);
    assert!(!shell.lifecycle().is_shutting_down());

    let down = |binder: &mut Binder| {
        binder.bind_value::<Ledger>(Ledger { is_down: true, ..Ledger::default() })
    };
    let (_shell, sessions, _) = boot(down).await;
    let error = sessions.open(Session("a")).await.err().unwrap();
    assert_eq!(
        error.to_string(),
        "`Session` cannot open: it waits for `ledger`, which has not started: offline"
    );
}

#[tokio::test(start_paused = true)]
async fn its_services_are_supervised_as_the_shells_are() {
    let (shell, sessions, ledger) = boot(|_| {}).await;
    let steady = sessions.open(Session("a")).await.unwrap();
    command(&shell, "restart Session#1/meter").await.unwrap();
    shell.lifecycle().restart_per_user().await;
    assert_eq!(*ledger.lines.lock(), ["stop meter a", "stop bill a"]);

    let flaky = sessions.open(Session("flaky")).await.unwrap();
    let error = flaky.closed().await.unwrap_err();
    assert_eq!(error.to_string(), "`meter` failed: a task failed: lost");
    drop(shell);
    assert_eq!(steady.closed().await, Ok(()));
}

#[test]
fn a_longer_lived_part_cannot_inject_a_shorter_lived_one() {
    let error = build(|binder| {
        binder.service::<Meter>("meter");
        binder.startable_with("display", |inject| Bill(inject.get()));
    });
    let error = error.err().unwrap();
    assert_eq!(error.kind(), WiringErrorKind::Scope);
    let words = "`Meter` lives only while a `Session` is open, so a part that lives longer cannot inject it\n  needed by `Bill`";
    assert!(error.to_string().starts_with(words), "{error}");
}

#[tokio::test(start_paused = true)]
async fn the_graph_shows_the_scope() {
    let (shell, sessions, _) = boot(|_| {}).await;
    assert!(command(&shell, "graph").await.unwrap().text.contains("cluster_Session"));
    sessions.open(Session("a")).await.unwrap().close().await;
    let dot = command(&shell, "graph").await.unwrap().text;
    let id = |label: &str| {
        let line = dot.lines().find(|line| line.contains(&format!("[label=\"{label}\"]")));
        line.unwrap().split_whitespace().next().unwrap()
    };
    for (from, to) in [("Bill", "Meter"), ("Meter", "Session"), ("Meter", "Ledger")] {
        assert!(dot.contains(&format!("{} -> {};", id(from), id(to))), "{from}, {to}: {dot}");
    }
}

#[tokio::test(start_paused = true)]
async fn nothing_is_left_after_ten_thousand_openings() {
    let (shell, sessions, ledger) = boot(|_| {}).await;
    let traces = async || {
        tokio::time::sleep(Duration::from_secs(1)).await;
        let tasks = tokio::runtime::Handle::current().metrics().num_alive_tasks();
        let dot = command(&shell, "graph").await.unwrap().text;
        (
            tasks,
            Arc::strong_count(&ledger),
            Arc::strong_count(shell.lifecycle()),
            names(&shell),
            dot,
        )
    };
    sessions.open(Session("first")).await.unwrap().close().await;
    let before = traces().await;
    let mut values = Vec::new();
    for round in 0..10_000 {
        let scope = sessions.open(Session("next")).await.unwrap();
        values.push(Arc::downgrade(&scope.get::<Session>().unwrap()));
        if round % 2 == 0 { scope.close().await } else { drop(scope) }
    }
    assert_eq!(traces().await, before);
    assert!(values.iter().all(|value| value.strong_count() == 0));
    assert_eq!(ledger.lines.lock().len(), 2 * 10_001);
}
