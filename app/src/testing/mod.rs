//! Boots a whole device inside a test, with fakes in place of any of its parts.

mod snapshot;
mod stand_ins;

use std::{collections::VecDeque, io, path::PathBuf, sync::Arc, time::Duration};

use async_trait::async_trait;
use serde_json::Value;
use sysui_core::{
    Binder, Binding, CommandError, CommandResult, Commands, Console, Implements, Module,
    RunningShell,
};
pub use sysui_keyguard::FakeSession;
pub use sysui_notifications::{FakeInbox, FakeStorage};
pub use sysui_platform::{
    Fake, FakeBacklight, FakeBattery, FakeBluetooth, FakeClock, FakeConnectivity, FakeKeyboard,
    FakeLauncher, FakeMobile, FakeProximity, FakeSwitch, FakeVehicle, FakeWifi,
};
use sysui_settings::SettingsBinder;
pub use sysui_volume::FakeAudio;
use tracing::{Dispatch, instrument::WithSubscriber};

use crate::{Builder, Error, logging};

/// A device for one test: simulated, with no screen, no socket and nothing on disk.
///
/// It works with a paused clock, and any number can run at once.
#[must_use]
pub struct TestDevice(Builder);

impl TestDevice {
    /// The device that `root` describes.
    pub fn new(root: impl Module) -> Self {
        Self(Builder::new(root))
    }

    /// Injects `value` wherever `I` is wanted. A faked service keeps the real one from starting.
    pub fn fake<I: Binding + ?Sized>(self, value: impl Implements<I> + 'static) -> Self {
        self.configure(|binder| binder.bind_value::<I>(value))
    }

    /// Adds bindings that win over the root module's.
    pub fn configure(self, step: impl FnOnce(&mut Binder) + 'static) -> Self {
        Self(self.0.configure(step))
    }

    /// Begins with this value for a setting or a flag, written as for `sysui settings put`.
    pub fn setting(self, key: &str, value: &str) -> Self {
        let (key, value) = (key.to_owned(), value.to_owned());
        self.configure(move |binder| binder.setting_default(&key, &value))
    }

    /// Takes the config as TOML text.
    pub fn config(self, toml: impl Into<String>) -> Self {
        Self(self.0.config(toml))
    }

    /// Stores settings in this folder, so that a second device can find them after the first has stopped.
    pub fn state_dir(self, folder: impl Into<PathBuf>) -> Self {
        Self(self.0.state_dir(folder))
    }

    /// Boots the device.
    ///
    /// # Panics
    /// If it does not boot.
    pub async fn start(self) -> RunningDevice {
        self.try_start().await.unwrap_or_else(|error| panic!("the device did not boot: {error}"))
    }

    /// Boots the device, or says why it did not.
    pub async fn try_start(self) -> Result<RunningDevice, Error> {
        let shell = self.0.build()?;
        let logs = logging::subscriber(shell.graph(), false)?;
        Ok(RunningDevice { shell: shell.boot().with_subscriber(logs.clone()).await?, logs })
    }
}

/// A [`TestDevice`] that has booted.
pub struct RunningDevice {
    shell: RunningShell,
    logs: Dispatch,
}

impl RunningDevice {
    /// The device's instance of `I`.
    ///
    /// # Panics
    /// If it cannot be built.
    pub fn get<I: Binding + ?Sized>(&self) -> Arc<I> {
        self.shell.graph().get().unwrap_or_else(|error| panic!("{error}"))
    }

    /// Runs a command line such as `tiles click airplane`, and returns its JSON.
    ///
    /// # Panics
    /// If the command fails.
    pub async fn run(&self, line: &str) -> Value {
        self.try_run(line).await.unwrap_or_else(|error| panic!("`{line}` failed: {error}")).json
    }

    /// [Settles](Self::settle), then runs a command line. Further lines in `line` are its input, such as a PIN.
    pub async fn try_run(&self, line: &str) -> CommandResult {
        let mut lines: VecDeque<_> = line.lines().map(String::from).collect();
        let words = shlex::split(&lines.pop_front().unwrap_or_default());
        let words = words.ok_or_else(|| CommandError::usage("a quote is not closed"))?;
        self.run_words(&words, TestConsole(lines)).await
    }

    async fn run_words(&self, words: &[String], mut console: TestConsole) -> CommandResult {
        self.settle().await;
        self.get::<Commands>().run(words, &mut console).with_subscriber(self.logs.clone()).await
    }

    /// Taps the control with this label, as `input tap --label` does.
    ///
    /// # Panics
    /// If none in sight has the label, or several do.
    pub async fn tap(&self, label: &str) {
        self.run(&format!("input tap --label={}", shlex::try_quote(label).unwrap_or_default()))
            .await;
    }

    /// The nodes of `ui tree`: what a person can see and reach now, in reading order.
    pub async fn ui_tree(&self) -> Vec<Value> {
        serde_json::from_value(self.run("ui tree").await["nodes"].take()).unwrap_or_default()
    }

    /// Whether some text or control in sight has exactly this label.
    pub async fn shows(&self, label: &str) -> bool {
        self.labels().await.iter().any(|shown| shown == label)
    }

    /// Asserts that the screen [shows](Self::shows) the label.
    ///
    /// # Panics
    /// If it does not. The message lists those that it does show.
    pub async fn assert_shows(&self, label: &str) {
        let labels = self.labels().await;
        assert!(
            labels.iter().any(|it| it == label),
            "the screen lacks {label:?}; it has {labels:?}"
        );
    }

    async fn labels(&self) -> Vec<String> {
        let nodes = self.ui_tree().await;
        nodes.iter().filter_map(|node| Some(node["label"].as_str()?.to_owned())).collect()
    }

    /// The problems that `ui check` finds on the screen.
    ///
    /// # Panics
    /// If the device has no screen.
    pub async fn ui_problems(&self) -> Vec<Value> {
        let Err(error) = self.try_run("ui check").await else { return Vec::new() };
        let problems = error.json().and_then(|json| json["problems"].as_array());
        problems.unwrap_or_else(|| panic!("`ui check` failed: {error}")).clone()
    }

    /// Returns once every change made so far, such as to a fake, has had its effects.
    pub async fn settle(&self) {
        self.shell.lifecycle().settle().await;
    }

    /// Lets time pass, then [settles](Self::settle). With a paused clock that takes no real time.
    pub async fn advance(&self, time: Duration) {
        tokio::time::sleep(time).await;
        self.settle().await;
    }

    /// Stops every startable, in reverse.
    ///
    /// # Panics
    /// If a critical startable had already ended the shell.
    pub async fn stop(self) {
        self.shell.stop().await.unwrap_or_else(|error| panic!("the device had failed: {error}"));
    }
}

#[derive(Default)]
struct TestConsole(VecDeque<String>);

#[async_trait]
impl Console for TestConsole {
    async fn read_secret(&mut self, prompt: &str) -> io::Result<String> {
        self.0.pop_front().ok_or_else(|| io::Error::other(format!("no input for \"{prompt}\"")))
    }

    async fn write_file(&mut self, path: &str, content: Vec<u8>) -> io::Result<()> {
        std::fs::write(path, content)
    }
}
