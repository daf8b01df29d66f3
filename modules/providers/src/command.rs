//! `sysui providers`.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use serde::Serialize;
use serde_json::json;
use shaku::Component;
use sysui_core::{Call, Command, CommandError, CommandResult, Reply, text::unknown_name};

use crate::{
    Providers, examiner,
    link::Link,
    scan::{Entries, Entry},
    source::Source,
    stamp::stamp,
};

/// Look at the programs that provide tiles and other services
#[derive(Parser)]
enum Args {
    /// Print each provider, what it offers, how its connection stands, and its last failure
    List,
    /// Start a provider with no shell, take it through the protocol, and say what it gets wrong
    Test {
        /// The path of a manifest, or the id of a provider that is installed or built in
        manifest: PathBuf,
        /// Also tap the tile or the control with this id, or select the card
        #[arg(long, value_name = "ID")]
        act: Vec<String>,
    },
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct ProvidersCommand {
    #[shaku(inject)]
    providers: Arc<Providers>,
}

#[async_trait]
impl Command for ProvidersCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        match call.args()? {
            Args::List => Ok(self.list()),
            Args::Test { manifest, act } => self.test(&manifest, act).await,
        }
    }
}

impl ProvidersCommand {
    async fn test(&self, manifest: &Path, acts_on: Vec<String>) -> CommandResult {
        let link = self.find(manifest).map_err(CommandError::failed)?;
        let remarks = link.manifest.remarks(&self.providers.scanner.kinds);
        let offers_nothing = link.manifest.declarations.is_empty();
        let mut findings = examiner::examine(link, acts_on).await;
        findings.errors.splice(..0, remarks);
        if offers_nothing {
            findings.error("its manifest offers nothing that this device takes");
        }
        let kinds = [
            ("note", &findings.notes),
            ("warning", &findings.warnings),
            ("mistake", &findings.errors),
        ];
        let lines = kinds.into_iter().flat_map(|(kind, messages)| {
            messages.iter().map(move |message| format!("\n{kind}: {message}"))
        });
        let lines: String = lines.collect();
        match findings.errors.is_empty() {
            true => Ok(Reply::new(format!("no mistakes found{lines}"), findings)),
            false => Err(CommandError::failed(format!("the provider did not pass{lines}"))
                .with_json(json!(findings))),
        }
    }

    /// A connection of its own, apart from any that a running shell has.
    fn find(&self, manifest: &Path) -> Result<Arc<Link>, String> {
        let scanner = &self.providers.scanner;
        let name = manifest.to_string_lossy();
        if !name.contains('/') && !name.ends_with(".toml") && !manifest.is_file() {
            let entries = scanner.scan(&Entries::new());
            let unknown = || unknown_name("provider", &name, entries.keys());
            return entries.get(&*name).ok_or_else(unknown)?.link.clone();
        }
        let path = stamp(manifest).and_then(|_| std::path::absolute(manifest));
        let path = path.map_err(|error| format!("{name}: {error}"))?;
        scanner
            .read(&manifest.file_stem().unwrap_or_default().to_string_lossy(), &Source::File(path))
    }

    fn list(&self) -> Reply {
        let rows: Vec<_> = self.providers.entries.borrow().iter().map(Row::new).collect();
        Reply::table(&rows, |row| {
            let error = row.error.as_deref().and_then(|it| it.lines().next()).unwrap_or_default();
            [row.id.clone(), row.state.clone(), row.offers.join(","), error.to_owned()]
        })
    }
}

#[derive(Serialize)]
struct Row {
    id: String,
    name: Option<String>,
    state: String,
    offers: Vec<String>,
    error: Option<String>,
}

impl Row {
    fn new((id, entry): (&String, &Entry)) -> Self {
        let id = id.clone();
        match &entry.link {
            Ok(link) => {
                let error = link.state.borrow().last_failure.clone();
                Self {
                    id,
                    name: Some(link.manifest.name.clone()),
                    state: link.status.borrow().to_string(),
                    offers: link.manifest.declarations.keys().cloned().collect(),
                    error,
                }
            }
            Err(mistake) => {
                let (state, error) = ("broken".to_owned(), Some(mistake.clone()));
                Self { id, name: None, state, offers: Vec::new(), error }
            }
        }
    }
}
