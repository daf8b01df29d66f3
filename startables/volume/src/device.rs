//! The volume of the speaker or headset in use.

use async_trait::async_trait;
use clap::{Parser, builder::BoolishValueParser, value_parser};
use serde::Serialize;
use shaku::Interface;
use sysui_core::{Binder, CommandResult, Module, Reply, binding};
use sysui_platform::{DeviceError, Fake, SimBinder};
use tokio::sync::watch;

/// The output that sound goes to.
#[async_trait]
pub trait Audio: Interface {
    /// `None` while there is no output, or no sound server.
    fn state(&self) -> watch::Receiver<Option<AudioState>>;

    /// Sets the volume, from 0 to 100.
    async fn set_level(&self, level: u8) -> Result<(), DeviceError>;

    /// Mutes or unmutes. The level stays as it is.
    async fn set_muted(&self, muted: bool) -> Result<(), DeviceError>;

    /// Every output that there is to choose from.
    fn outputs(&self) -> watch::Receiver<Vec<AudioOutput>> {
        watch::channel(Vec::new()).1
    }

    /// Sends the sound to another output.
    async fn set_output(&self, _id: &str) -> Result<(), DeviceError> {
        Err(DeviceError::new("this device has one sound output"))
    }
}
binding!(dyn Audio, in Global);

/// A speaker or a headset.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct AudioOutput {
    /// What commands call it.
    pub id: String,
    /// What the user calls it.
    pub name: String,
    /// Whether the sound goes to it.
    pub default: bool,
}

impl AudioOutput {
    /// An output, which is the one in use if it is the `default`.
    pub fn new(id: impl Into<String>, name: impl Into<String>, default: bool) -> Self {
        Self { id: id.into(), name: name.into(), default }
    }
}

/// How loud the output is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct AudioState {
    /// The volume, from 0 to 100.
    pub level: u8,
    /// Whether it is silent, whatever the level.
    pub muted: bool,
    /// How far another program has raised the volume above 100.
    #[serde(skip_serializing_if = "is_zero")]
    pub(crate) boost: u8,
}

fn is_zero(boost: &u8) -> bool {
    *boost == 0
}

impl AudioState {
    /// A level above 100 counts as 100.
    pub fn new(level: u8, muted: bool) -> Self {
        Self { level: level.min(100), muted, boost: 0 }
    }

    pub(crate) fn boosted(percent: u8, muted: bool) -> Self {
        Self { boost: percent.saturating_sub(100), ..Self::new(percent, muted) }
    }

    /// The level and the boost together.
    pub(crate) fn percent(self) -> u8 {
        self.level.saturating_add(self.boost)
    }
}

/// A fake [`Audio`] output, at 0 at first.
pub type FakeAudio = Fake<AudioState>;

impl sysui_core::Optional for dyn Audio {
    fn absent() -> std::sync::Arc<Self> {
        std::sync::Arc::new(FakeAudio::reporting(None))
    }
}

#[async_trait]
impl Audio for FakeAudio {
    fn state(&self) -> watch::Receiver<Option<AudioState>> {
        self.subscribe()
    }

    async fn set_level(&self, level: u8) -> Result<(), DeviceError> {
        self.obey(|audio| audio.level = level.min(100))
    }

    async fn set_muted(&self, muted: bool) -> Result<(), DeviceError> {
        self.obey(|audio| audio.muted = muted)
    }
}

pub(crate) struct SimulatedAudio;

impl Module for SimulatedAudio {
    fn configure(&self, binder: &mut Binder) {
        let audio = FakeAudio::reporting(AudioState::new(50, false));
        binder.sim_command("volume", &audio, SimArgs::apply);
        binder.sim_field("volume", &audio, Fake::current);
        let outputs = [("speaker", "Speaker", true), ("headphones", "Wired headphones", false)];
        let outputs = outputs.map(|(id, name, default)| AudioOutput::new(id, name, default));
        binder.bind_value::<dyn Audio>(TwoOutputs {
            audio,
            outputs: watch::Sender::new(outputs.into()),
        });
    }
}

/// They share one volume.
struct TwoOutputs {
    audio: FakeAudio,
    outputs: watch::Sender<Vec<AudioOutput>>,
}

#[async_trait]
impl Audio for TwoOutputs {
    fn state(&self) -> watch::Receiver<Option<AudioState>> {
        self.audio.subscribe()
    }

    async fn set_level(&self, level: u8) -> Result<(), DeviceError> {
        self.audio.set_level(level).await
    }

    async fn set_muted(&self, muted: bool) -> Result<(), DeviceError> {
        self.audio.set_muted(muted).await
    }

    fn outputs(&self) -> watch::Receiver<Vec<AudioOutput>> {
        self.outputs.subscribe()
    }

    async fn set_output(&self, id: &str) -> Result<(), DeviceError> {
        let choose = |output: &mut AudioOutput| output.default = output.id == id;
        self.audio.obey(|_| self.outputs.send_modify(|outputs| outputs.iter_mut().for_each(choose)))
    }
}

/// Change the volume as another program would
#[derive(Parser)]
struct SimArgs {
    /// From 0 to 100
    #[arg(value_parser = value_parser!(u8).range(0..=100))]
    level: Option<u8>,
    /// Mute, or with `off` unmute
    #[arg(long, alias = "mute", num_args = 0..=1, default_missing_value = "on", value_parser = BoolishValueParser::new())]
    muted: Option<bool>,
    /// Take the sound server away
    #[arg(long, conflicts_with_all = ["level", "muted"])]
    absent: bool,
}

impl SimArgs {
    fn apply(self, audio: &FakeAudio) -> CommandResult {
        let old = audio.current().unwrap_or_default();
        let new = AudioState::new(self.level.unwrap_or(old.level), self.muted.unwrap_or(old.muted));
        audio.report((!self.absent).then_some(new));
        Ok(Reply::done())
    }
}
