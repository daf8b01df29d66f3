use sysui_core::{CoreStartable, Dump, DumpPriority, Dumpable, Logs, RunningShell, binding};
use tracing::{debug, info, level_filters::LevelFilter, trace};
use tracing_subscriber::layer::SubscriberExt;

use crate::{build, command};

struct Door;
struct BackDoor;
#[expect(dead_code, reason = "what nobody injects is never built, and so never dumped")]
struct Cellar;
binding!(Door = |_| Door, in Global);
binding!(BackDoor = |_| BackDoor, in Global);
binding!(Cellar = |_| Cellar, in Global);

impl Dumpable for Door {
    fn dump(&self, out: &mut Dump) {
        out.field("sign", "\u{1b}[2J\nopen");
    }
}

impl Dumpable for BackDoor {
    fn dump(&self, _: &mut Dump) {
        std::panic::resume_unwind(Box::new("stuck"));
    }

    fn dump_priority(&self) -> DumpPriority {
        DumpPriority::Normal
    }
}

impl Dumpable for Cellar {}

struct Porter;
impl CoreStartable for Porter {}

/// A shell whose buffers hold three entries, after `log` has run.
async fn shell_after(log: impl FnOnce()) -> RunningShell {
    let shell = build(|binder| {
        binder.eager::<Door>();
        binder.eager::<BackDoor>();
        binder.startable_with("porter", |_| Porter);
    });
    let shell = shell.unwrap().boot().await.unwrap();
    let logs = shell.graph().get::<Logs>().unwrap();
    logs.configure(3, LevelFilter::OFF);
    tracing::subscriber::with_default(tracing_subscriber::registry().with(logs.layer()), log);
    shell
}

async fn sections(shell: &RunningShell, line: &str) -> Vec<String> {
    let json = command(shell, line).await.unwrap().json;
    json.as_array()
        .unwrap()
        .iter()
        .map(|it| it.get("name").unwrap_or(it).as_str().unwrap().to_owned())
        .collect()
}

/// The lines of the first section, without their time stamps.
async fn lines(shell: &RunningShell, line: &str) -> Vec<String> {
    let lines: Vec<String> =
        serde_json::from_value(command(shell, line).await.unwrap().json[0]["lines"].take())
            .unwrap();
    let is_stamped = |line: &str| line.starts_with(|first: char| first.is_ascii_digit());
    lines.iter().map(|line| if is_stamped(line) { &line[19..] } else { line }.to_owned()).collect()
}

#[tokio::test]
async fn targets_and_words_choose_the_sections() {
    let shell = shell_after(|| {
        info!(buffer = "hall", "swept");
        debug!(table = "hall", lit = true);
    })
    .await;
    for (line, expected) in [
        ("dump", &["Door", "Lifecycle", "porter"][..]),
        ("dump -l", &["BackDoor", "Door", "Lifecycle", "porter", "hall-log", "hall-table"]),
        ("dump --dump-priority NORMAL Door", &["BackDoor", "hall-log", "hall-table"]),
        ("dump buffers", &["hall-log"]),
        ("dump config", &["porter"]),
        ("dump table nothing oor", &["hall-table", "Door"]),
        ("dump --all oor", &["BackDoor", "Door"]),
    ] {
        assert_eq!(sections(&shell, line).await, expected, "{line}");
    }
    assert!(
        command(&shell, "dump porer")
            .await
            .unwrap_err()
            .to_string()
            .contains("did you mean `porter`")
    );
    assert_eq!(command(&shell, "dump --tail x").await.unwrap_err().exit_code(), 2);
}

#[tokio::test]
async fn a_dump_escapes_text_and_survives_a_panic() {
    let shell = shell_after(|| {}).await;
    assert_eq!(lines(&shell, "dump Door").await, [r"sign: \u{1b}[2J\nopen"]);
    assert_eq!(lines(&shell, "dump BackDoor").await, ["the dump panicked: stuck"]);
}

#[tokio::test]
async fn a_log_buffer_keeps_the_latest_entries_of_its_crate() {
    let shell = shell_after(|| {
        (1..=4).for_each(|knock| info!(knock, "knocked"));
        trace!("too fine to keep");
    })
    .await;
    let knocks = |from| {
        (from..=4).map(|knock| format!("I diagnostics: knocked knock={knock}")).collect::<Vec<_>>()
    };
    assert_eq!(lines(&shell, "dump core-log").await, knocks(2));
    assert_eq!(lines(&shell, "dump core-log --tail 1").await, knocks(4));
}

#[tokio::test]
async fn a_table_records_changes_and_keeps_the_last_evicted_value_of_each_column() {
    let shell = shell_after(|| {
        [1, 1, 2, 3, 4, 5]
            .into_iter()
            .for_each(|level| debug!(table = "wifi", ssid = "Home", level))
    })
    .await;
    assert_eq!(
        lines(&shell, "dump wifi-table").await,
        [
            "SystemUI StateChangeTableSection START: wifi-table",
            "version 1",
            "ssid|**Home",
            "level|2",
            "level|3",
            "level|4",
            "level|5",
            "SystemUI StateChangeTableSection END: wifi-table",
        ]
    );
}
