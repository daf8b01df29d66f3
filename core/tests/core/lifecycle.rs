use std::{
    sync::{Arc, mpsc},
    time::Duration,
};

use async_trait::async_trait;
use parking_lot::Mutex;
use sysui_core::{
    Binder, Configuration, CoreStartable, RunningShell, StartContext, StartError, StartOptions,
    StartableState as State, binding,
};
use tokio::time::{Instant, sleep};

use crate::{build, command};

/// What one start of a [`Probe`] does.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Plan {
    Succeed(u64),
    Err,
    Panic,
    Hang,
    TaskErrs(u64),
    TaskPanics(u64),
}

#[derive(Clone, Default)]
pub struct Journal(Arc<Mutex<Vec<String>>>);

impl Journal {
    fn write(&self, event: &str, name: &str) {
        self.0.lock().push(format!("{event} {name}"));
    }

    pub fn events(&self, kinds: &[&str]) -> Vec<String> {
        self.0
            .lock()
            .iter()
            .filter(|line| kinds.iter().any(|kind| line.starts_with(kind)))
            .cloned()
            .collect()
    }

    /// Registers a startable whose starts go as planned, and as the last plan from then on.
    pub fn add<'a>(
        &self,
        binder: &'a mut Binder,
        name: &str,
        plans: &[Plan],
    ) -> &'a mut StartOptions {
        let probe = Arc::new(self.probe(name, plans));
        binder.startable_with(name, move |_| probe.clone())
    }

    fn probe(&self, name: &str, plans: &[Plan]) -> Probe {
        Probe { name: name.to_owned(), plans: Mutex::new(plans.to_vec()), journal: self.clone() }
    }
}

struct Probe {
    name: String,
    plans: Mutex<Vec<Plan>>,
    journal: Journal,
}

#[async_trait]
impl CoreStartable for Probe {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        self.journal.write("start", &self.name);
        let plan = match &mut *self.plans.lock() {
            plans if plans.len() > 1 => plans.remove(0),
            plans => plans[0],
        };
        let after = |millis| sleep(Duration::from_millis(millis));
        match plan {
            Plan::Succeed(millis) => after(millis).await,
            Plan::Err => return Err("no luck".into()),
            Plan::Panic => std::panic::resume_unwind(Box::new("boom")),
            Plan::Hang => std::future::pending().await,
            Plan::TaskErrs(millis) => context.spawn(async move {
                after(millis).await;
                Err("worn out")
            }),
            Plan::TaskPanics(millis) => context.spawn::<()>(async move {
                after(millis).await;
                std::panic::resume_unwind(Box::new("boom"))
            }),
        }
        self.journal.write("up", &self.name);
        Ok(())
    }

    async fn stop(&self) {
        self.journal.write("stop", &self.name);
    }

    async fn on_boot_completed(&self) {
        self.journal.write("booted", &self.name);
    }

    async fn on_configuration_changed(&self, configuration: &Configuration) {
        self.journal.write(&format!("locale {}", configuration.locale), &self.name);
    }
}

const AT_ONCE: &[Plan] = &[Plan::Succeed(0)];

async fn boot(configure: impl Fn(&mut Binder, &Journal) + 'static) -> (RunningShell, Journal) {
    let journal = Journal::default();
    let shared = journal.clone();
    (build(move |binder| configure(binder, &shared)).unwrap().boot().await.unwrap(), journal)
}

fn status(shell: &RunningShell, name: &str) -> (State, String) {
    let status = shell.lifecycle().status().into_iter().find(|it| it.name == name).unwrap();
    (status.state, status.detail().unwrap_or_default())
}

#[tokio::test(start_paused = true)]
async fn boot_takes_as_long_as_the_critical_path_and_stop_is_the_reverse() {
    let began = Instant::now();
    let (shell, journal) = boot(|binder, journal| {
        journal.add(binder, "top", &[Plan::Succeed(100)]).after("slow").after("quick");
        journal.add(binder, "slow", &[Plan::Succeed(300)]);
        journal.add(binder, "quick", &[Plan::Succeed(200)]);
    })
    .await;
    assert_eq!(began.elapsed().as_millis() / 10, 40);
    assert_eq!(
        command(&shell, "blame").await.unwrap().json["critical_path"],
        serde_json::json!(["slow", "top"])
    );
    shell.stop().await.unwrap();
    assert_eq!(journal.events(&["up"]), ["up quick", "up slow", "up top"]);
    assert_eq!(journal.events(&["stop"])[0], "stop top");
}

trait Radio: CoreStartable {}
impl Radio for Probe {}
binding!(dyn Radio, in Global);

struct Tuner;
binding!(Tuner = |inject| (inject.get::<dyn Radio>(), Tuner).1, in SysUi);

#[tokio::test(start_paused = true)]
async fn a_startable_waits_for_a_service_that_it_injects_indirectly() {
    let (_shell, journal) = boot(|binder, journal| {
        let player = Arc::new(journal.probe("player", AT_ONCE));
        binder.startable_with("player", move |inject| (inject.get::<Tuner>(), player.clone()).1);
        binder.bind_value::<dyn Radio>(journal.probe("radio", &[Plan::Succeed(50)]));
        binder.service::<dyn Radio>("radio");
    })
    .await;
    assert_eq!(
        journal.events(&["start", "up"]),
        ["start radio", "up radio", "start player", "up player"]
    );
}

#[tokio::test(start_paused = true)]
async fn each_kind_of_failure_is_explained_and_followed_by_a_restart() {
    for (plan, explanation) in [
        (Plan::Err, "no luck"),
        (Plan::Panic, "start panicked: boom"),
        (Plan::Hang, "start did not finish within 5s"),
        (Plan::TaskErrs(10), "a task failed: worn out"),
        (Plan::TaskPanics(10), "a task panicked: boom"),
    ] {
        let (shell, journal) =
            boot(move |binder, journal| _ = journal.add(binder, "it", &[plan, AT_ONCE[0]])).await;
        sleep(Duration::from_millis(100)).await;
        assert_eq!(status(&shell, "it"), (State::Restarting, explanation.to_owned()));
        sleep(Duration::from_millis(200)).await;
        assert_eq!(status(&shell, "it"), (State::Running, String::new()));
        assert_eq!(journal.events(&["start", "stop"]), ["start it", "stop it", "start it"]);
    }
}

#[tokio::test(start_paused = true)]
async fn restarts_back_off_up_to_a_limit_and_a_command_revives() {
    let (shell, journal) = boot(|binder, journal| {
        journal
            .add(binder, "flaky", &[Plan::Err, Plan::Err, Plan::Err, AT_ONCE[0]])
            .max_restarts(2);
        journal.add(binder, "dependent", AT_ONCE).after("flaky");
        journal.add(binder, "other", AT_ONCE);
    })
    .await;
    for (wait, starts) in [(240, 1), (20, 2), (480, 2), (20, 3), (100_000, 3)] {
        sleep(Duration::from_millis(wait)).await;
        assert_eq!(journal.events(&["start flaky"]).len(), starts);
    }
    assert_eq!(status(&shell, "flaky").0, State::Failed);
    assert_eq!(status(&shell, "dependent"), (State::Waiting, "waits for flaky".to_owned()));
    assert_eq!(status(&shell, "other").0, State::Running);
    assert!(
        command(&shell, "restart dependent")
            .await
            .unwrap_err()
            .to_string()
            .contains("needs `flaky`")
    );
    assert!(
        command(&shell, "restart flakey")
            .await
            .unwrap_err()
            .to_string()
            .contains("did you mean `flaky`")
    );

    command(&shell, "restart flaky").await.unwrap();
    sleep(Duration::from_millis(10)).await;
    let mut told = journal.events(&["booted"]);
    told.sort();
    assert_eq!(
        told,
        ["booted dependent", "booted flaky", "booted other"],
        "late starters hear of the boot too"
    );
}

#[tokio::test(start_paused = true)]
async fn a_critical_failure_stops_everything_in_reverse() {
    for critical in ["broken", "above"] {
        let journal = Journal::default();
        let shared = journal.clone();
        let shell = build(move |binder| {
            shared.add(binder, "base", AT_ONCE);
            shared.add(binder, "middle", AT_ONCE).after("base");
            for (name, plan, need) in
                [("broken", Plan::Err, "middle"), ("above", AT_ONCE[0], "broken")]
            {
                let options = shared.add(binder, name, &[plan]).after(need);
                if name == critical {
                    options.critical();
                }
            }
        });
        let error = shell.unwrap().boot().await.err().unwrap().to_string();
        assert!(error.contains("`broken`") && error.contains("no luck"), "{error}");
        assert_eq!(
            journal.events(&["stop", "booted"]),
            ["stop broken", "stop middle", "stop base"]
        );
    }
}

#[tokio::test(start_paused = true)]
async fn a_configuration_is_delivered_only_when_it_differs() {
    let (shell, journal) = boot(|binder, journal| _ = journal.add(binder, "it", AT_ONCE)).await;
    for locale in ["en", "de", "de"] {
        shell.lifecycle().update_configuration(|it| it.locale = locale.to_owned());
        shell.lifecycle().settle().await;
    }
    assert_eq!(journal.events(&["locale"]), ["locale de it"]);
}

#[tokio::test(start_paused = true)]
async fn only_per_user_startables_restart_for_a_user() {
    let (shell, journal) = boot(|binder, journal| {
        journal.add(binder, "shared", AT_ONCE);
        journal.add(binder, "personal", AT_ONCE).after("shared").per_user();
    })
    .await;
    shell.lifecycle().restart_per_user().await;
    assert_eq!(
        journal.events(&["start", "stop"]),
        ["start shared", "start personal", "stop personal", "start personal"]
    );
}

struct Blocker(Mutex<mpsc::Receiver<()>>);

#[async_trait]
impl CoreStartable for Blocker {
    async fn start(&self, _: &StartContext) -> Result<(), StartError> {
        Ok(self.0.lock().recv()?)
    }
}

/// On one thread and the real clock, since a paused clock stands still while a thread is blocked.
#[tokio::test]
async fn a_start_that_blocks_its_thread_still_meets_its_deadline() {
    let (_release, blocked) = mpsc::channel();
    let blocker = Arc::new(Blocker(Mutex::new(blocked)));
    let (shell, _) = boot(move |binder, journal| {
        let blocker = blocker.clone();
        binder
            .startable_with("blocker", move |_| blocker.clone())
            .start_deadline(Duration::from_millis(20))
            .max_restarts(0);
        journal.add(binder, "other", AT_ONCE);
    })
    .await;
    assert_eq!(
        status(&shell, "blocker"),
        (State::Failed, "start did not finish within 20ms".to_owned())
    );
    assert_eq!(status(&shell, "other").0, State::Running);
    shell.stop().await.unwrap();
}
