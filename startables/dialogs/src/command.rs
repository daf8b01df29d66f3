//! `sysui dialog`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use shaku::Component;
use sysui_core::{Call, Command, CommandError, CommandResult, Reply};

use crate::{Answer, Dialogs, ShownDialog};

/// Answer the dialog on screen; `sysui state dialog` prints it
#[derive(Parser)]
enum Args {
    /// Confirm it; a secret that it asks for is read from stdin
    #[command(alias = "accept")]
    Confirm,
    /// Decline it
    Decline,
    /// Close it without choosing
    Dismiss,
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct DialogCommand {
    #[shaku(inject)]
    dialogs: Arc<Dialogs>,
}

#[async_trait]
impl Command for DialogCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let gone = || CommandError::failed("no dialog is on screen");
        let ShownDialog { id, dialog } =
            self.dialogs.model().borrow().shown.clone().ok_or_else(gone)?;
        let answer = match call.args()? {
            Args::Confirm if dialog.input.is_some() => {
                Answer::Confirmed(call.console().read_secret(&dialog.title).await?)
            }
            Args::Confirm => Answer::Confirmed(String::new()),
            Args::Decline => Answer::Declined,
            Args::Dismiss => Answer::Dismissed,
        };
        self.dialogs.answer(id, answer).then(Reply::done).ok_or_else(gone)
    }
}
