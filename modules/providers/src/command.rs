//! `sysui providers`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use serde::Serialize;
use shaku::Component;
use sysui_core::{Call, Command, CommandResult, Reply};

use crate::{Providers, scan::Entry};

/// Look at the programs that provide tiles and other services
#[derive(Parser)]
enum Args {
    /// Print each provider, what it offers, how its connection stands, and its last failure
    List,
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
        let Args::List = call.args()?;
        let rows: Vec<_> = self.providers.entries.borrow().iter().map(Row::new).collect();
        Ok(Reply::table(&rows, |row| {
            let error = row.error.as_deref().and_then(|it| it.lines().next()).unwrap_or_default();
            [row.id.clone(), row.state.clone(), row.offers.join(","), error.to_owned()]
        }))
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
