//! `sysui state` and `sysui watch`.

use std::{collections::HashMap, sync::Arc};

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use serde::Serialize;
use shaku::{Component, Interface};
use tokio::sync::watch;

use super::{Call, Command, CommandError, CommandResult, Reply};
use crate::{Binder, Changes, Injector, SysUi, text::unknown_name};

pub(super) trait ViewModel: Interface {
    fn read(&self, changes: &Changes) -> Reply;
}

impl<T: Serialize + Interface> ViewModel for watch::Receiver<T> {
    fn read(&self, changes: &Changes) -> Reply {
        changes.pick(self, |model| Reply::json(model))
    }
}

impl Binder {
    /// Shows a view model as JSON through `sysui state NAME` and `sysui watch NAME`.
    #[track_caller]
    pub fn view_model<T: Serialize + Interface>(
        &mut self,
        name: &str,
        source: impl Fn(&Injector<SysUi>) -> watch::Receiver<T> + Send + Sync + 'static,
    ) {
        self.contribute_with::<dyn ViewModel>(name, move |injector| Arc::new(source(injector)));
    }
}

type Models = HashMap<String, Arc<dyn ViewModel>>;

#[derive(Parser)]
struct Args {
    name: String,
}

fn usage(about: &'static str, models: &Models) -> clap::Command {
    let mut names: Vec<_> = models.keys().map(String::as_str).collect();
    names.sort_unstable();
    Args::command()
        .about(about)
        .mut_arg("name", |arg| arg.help(format!("One of: {}", names.join(", "))))
}

fn find<'a>(models: &'a Models, call: &Call<'_>) -> Result<&'a Arc<dyn ViewModel>, CommandError> {
    let Args { name } = call.args()?;
    models
        .get(&name)
        .ok_or_else(|| CommandError::failed(unknown_name("view model", &name, models.keys())))
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(super) struct State {
    #[shaku(inject)]
    models: HashMap<String, Arc<dyn ViewModel>>,
}

#[async_trait]
impl Command for State {
    fn usage(&self) -> clap::Command {
        usage("Print a view model as JSON", &self.models)
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        Ok(find(&self.models, call)?.read(&Changes::default()))
    }
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(super) struct Watch {
    #[shaku(inject)]
    models: HashMap<String, Arc<dyn ViewModel>>,
}

#[async_trait]
impl Command for Watch {
    fn usage(&self) -> clap::Command {
        usage("Print a view model as a line of JSON, now and on each change", &self.models)
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let model = find(&self.models, call)?;
        let mut last = None;
        loop {
            let changes = Changes::default();
            let Reply { json, .. } = model.read(&changes);
            // A model may change in a field that its JSON leaves out.
            if last.as_ref() != Some(&json) {
                call.console().emit(Reply::new(&json, &json)).await?;
                last = Some(json);
            }
            changes.next().await;
        }
    }
}
