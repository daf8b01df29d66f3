//! `sysui user`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use serde::Serialize;
use shaku::Component;
use sysui_core::{Call, Changes, Command, CommandResult, Reply};

use crate::{User, Users};

/// List, add, switch and remove users
#[derive(Parser)]
enum Args {
    /// Print the users
    List,
    /// Add a user, and print the new id
    Add { name: String },
    /// Switch to a user, by id or name
    Switch { user: String },
    /// Delete a user and all that is theirs, by id or name
    Remove { user: String },
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(super) struct UserCommand {
    #[shaku(inject)]
    users: Arc<Users>,
}

#[derive(Serialize)]
struct Row {
    #[serde(flatten)]
    user: User,
    current: bool,
}

#[async_trait]
impl Command for UserCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        match call.args()? {
            Args::List => {
                let model = self.users.model(&Changes::default());
                let rows: Vec<_> = model
                    .users
                    .into_iter()
                    .map(|user| Row { current: user.id == model.current, user })
                    .collect();
                return Ok(Reply::table(&rows, |Row { user, current }| {
                    [
                        user.id.to_string(),
                        user.name.clone(),
                        if *current { "(current)" } else { "" }.to_owned(),
                    ]
                }));
            }
            Args::Add { name } => {
                let id = self.users.add(&name).await?;
                return Ok(Reply::new(id, User { id, name: name.trim().to_owned() }));
            }
            Args::Switch { user } => self.users.switch(self.users.find(&user)?).await?,
            Args::Remove { user } => self.users.remove(self.users.find(&user)?).await?,
        }
        Ok(Reply::done())
    }
}
