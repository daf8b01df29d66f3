//! `sysui controls`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use futures_util::future::join_all;
use serde::Serialize;
use serde_json::json;
use shaku::Component;
use sysui_core::{Call, Command, CommandError, CommandResult, Reply, text::printable};
use sysui_providers::in_words;
use sysui_sdk::controls::{Action, AddResult, Mode, Response};

use crate::{Acted, ControlId, DeviceControls, Intent, favorites::Favorite, present};

/// Use device controls and choose favorites; a CONTROL is PROVIDER/ID
#[derive(Parser)]
enum Args {
    /// Print all that the providers offer, or that one does
    List { provider: Option<String> },
    /// Print the user's favorites, which begin as the providers' suggestions
    #[command(alias = "favourites")]
    Favorites,
    /// Make a control a favorite
    Add { control: ControlId },
    /// Take a control off the favorites
    Remove { control: ControlId },
    /// Move a favorite to a zero-based position within its structure
    Move { control: ControlId, position: usize },
    /// Choose the structure that the screen shows
    Structure { name: String },
    /// Open the picker, on all providers or on one
    Edit { provider: Option<String> },
    /// Ask the user to make a control a favorite, and wait for the answer
    RequestAdd { control: ControlId },
    /// Print a control's state
    Get { control: ControlId },
    /// Do what a tap does
    #[command(alias = "click")]
    Tap { control: ControlId },
    /// Open a control's panel, as a long press does
    Open { control: ControlId },
    /// Open the provider's app
    App { control: ControlId },
    /// Flip a toggle
    Toggle { control: ControlId },
    /// Turn a toggle on
    On { control: ControlId },
    /// Turn a toggle off
    Off { control: ControlId },
    /// Set a range to the step that is nearest to a value
    Set {
        control: ControlId,
        #[arg(allow_negative_numbers = true)]
        value: f64,
    },
    /// Set a thermostat's mode
    Mode {
        control: ControlId,
        #[arg(value_parser = ["off", "heat", "cool", "heat_cool", "eco", "auto", "dry", "fan_only"])]
        mode: String,
    },
    /// Run a stateless control, such as a scene
    Run { control: ControlId },
    /// Answer a control's challenge; a PIN or a passphrase is read from stdin
    Answer,
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct ControlsCommand {
    #[shaku(inject)]
    controls: Arc<DeviceControls>,
}

#[async_trait]
impl Command for ControlsCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let controls = &self.controls;
        let act = async |id, action| controls.perform(&id, Intent::Act(action)).await;
        let outcome = match call.args()? {
            Args::List { provider } => return self.list(provider).await,
            Args::Favorites => return self.favorites().await,
            Args::Get { control } => return self.get(&control).await,
            Args::Answer => return self.answer(call).await,
            Args::Add { control } => controls.add(&control).await,
            Args::Remove { control } => controls.remove(&control).await,
            Args::Move { control, position } => controls.move_to(&control, position).await,
            Args::Structure { name } => controls.select(&name).await,
            Args::RequestAdd { control } => return self.request_add(control).await,
            Args::Edit { provider: None } => controls.pick().await,
            Args::Edit { provider: Some(provider) } => controls.pick_from(&provider).await,
            Args::Tap { control } => controls.perform(&control, Intent::Tap).await,
            Args::Open { control } => controls.perform(&control, Intent::OpenPanel).await,
            Args::App { control } => controls.perform(&control, Intent::OpenApp).await,
            Args::Toggle { control } => controls.perform(&control, Intent::Toggle).await,
            Args::On { control } => act(control, Action::Boolean(true)).await,
            Args::Off { control } => act(control, Action::Boolean(false)).await,
            Args::Set { control, value } => act(control, Action::Float(value)).await,
            Args::Mode { control, mode } => {
                act(control, Action::Mode(serde_json::from_value::<Mode>(mode.into())?)).await
            }
            Args::Run { control } => act(control, Action::Command).await,
        };
        Ok(reply(outcome?))
    }
}

#[derive(Serialize)]
struct Listed {
    #[serde(flatten)]
    control: Favorite,
    zone: String,
    favorite: bool,
}

impl ControlsCommand {
    /// A provider that fails is an error only if it was asked for by name.
    async fn list(&self, only: Option<String>) -> CommandResult {
        self.controls.check_visible()?;
        let peers = match &only {
            Some(id) => vec![self.controls.peer(id)?],
            None => self.controls.peers.borrow().clone(),
        };
        let lists = join_all(peers.iter().map(|peer| self.controls.load_all(peer))).await;
        let (stored, mut rows, mut failures) = (self.controls.stored(), Vec::new(), Vec::new());
        for (peer, list) in peers.iter().zip(lists) {
            match list {
                Ok(list) => rows.extend(list.into_iter().map(|it| {
                    let control = Favorite::of(peer.id(), &it.control);
                    Listed {
                        favorite: stored.find(&control.id).is_some(),
                        control,
                        zone: it.control.zone,
                    }
                })),
                Err(reason) => {
                    failures.push(printable(&format!("`{}` failed: {reason}", peer.id())))
                }
            }
        }
        if let Some((_, failure)) = only.zip(failures.first()) {
            return Err(CommandError::failed(failure));
        }
        let mut reply = Reply::table(&rows, |Listed { control, zone, .. }| {
            [control.id.to_string(), control.title.clone(), control.structure.clone(), zone.clone()]
        });
        reply.text = [reply.text, failures.join("\n")].join("\n").trim().to_owned();
        Ok(reply)
    }

    async fn favorites(&self) -> CommandResult {
        self.controls.check_visible()?;
        let peers = self.controls.peers.borrow().clone();
        join_all(peers.iter().map(|peer| self.controls.seed(peer))).await;
        let favorites = self.controls.stored().favorites;
        Ok(Reply::table(&favorites, |it| {
            [it.id.to_string(), it.title.clone(), it.structure.clone()]
        }))
    }

    async fn request_add(&self, id: ControlId) -> CommandResult {
        let result = match self.controls.lock.is_locked() {
            true => AddResult::LOCKED,
            false => {
                let checked = self.controls.listed(&id).await?;
                (*self.controls).clone().request_add(id.provider, checked).await
            }
        };
        Ok(Reply::new(in_words(result), json!({ "result": result })))
    }

    async fn get(&self, id: &ControlId) -> CommandResult {
        self.controls.check_visible()?;
        let (target, stored) = (self.controls.target(id).await?, self.controls.stored());
        let (live, text) = (Some(Ok(target.checked.clone())), self.controls.strings.get());
        let mark = self.controls.state.borrow().mark(id).cloned();
        let model =
            present::control(id, stored.find(id), &live, mark.as_ref(), Some(&target.peer), &text);
        let error = model.error.as_ref().map(|it| format!(" ({it})")).unwrap_or_default();
        Ok(Reply::new(printable(&format!("{}: {}{error}", model.title, model.status_text)), model))
    }

    async fn answer(&self, call: &mut Call<'_>) -> CommandResult {
        let answerer = self.controls.answerer()?;
        let text = match &answerer.prompt {
            Some(prompt) => call.console().read_secret(prompt).await?,
            None => String::new(),
        };
        let was_secret = answerer.prompt.is_some();
        match answerer.answer(text).await? {
            Acted::Challenged(Response::ChallengePin | Response::ChallengePassphrase)
                if was_secret =>
            {
                Err(CommandError::failed("that was wrong; the control asks again"))
            }
            performed => Ok(reply(performed)),
        }
    }
}

fn reply(performed: Acted) -> Reply {
    match performed {
        Acted::Done => Reply::done(),
        Acted::AwaitsUnlock => sysui_lock::Performed::AwaitsUnlock.into(),
        Acted::Challenged(kind) => {
            let (name, wish) = match kind {
                Response::ChallengePin => ("pin", "a PIN"),
                Response::ChallengePassphrase => ("passphrase", "a passphrase"),
                _ => ("confirm", "a confirmation"),
            };
            let text = format!("the control asks for {wish}; give it with `sysui controls answer`");
            Reply::new(text, json!({ "ok": true, "challenge": name }))
        }
    }
}
