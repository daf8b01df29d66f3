//! Applies changes one at a time, and times the dialog.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use shaku::Component;
use sysui_core::{CoreStartable, Publish, StartContext, StartError, text::unknown_name};
use sysui_platform::DeviceError;
use sysui_settings::Config;
use sysui_toast::Toasts;
use tokio::{
    sync::{Mutex, watch},
    time::{Instant, sleep_until},
};

use crate::{
    Audio, AudioOutput, AudioState, VolumeChange, VolumeControl, VolumeModel, config::VolumeConfig,
};

const TIME_TO_CHOOSE: Duration = Duration::from_secs(10);
pub(crate) const NO_OUTPUT: &str = "there is no sound output; is the sound server running?";

#[derive(Component)]
#[shaku(interface = VolumeControl)]
pub(crate) struct Controller {
    #[shaku(inject)]
    audio: Arc<dyn Audio>,
    #[shaku(inject)]
    config: Arc<Config<VolumeConfig>>,
    #[shaku(inject)]
    toasts: Arc<Toasts>,
    #[shaku(force_default)]
    model: watch::Sender<VolumeModel>,
    #[shaku(force_default)]
    used: watch::Sender<Use>,
    /// Held from reading the level to setting it, so that no press of a key is lost.
    #[shaku(force_default)]
    turn: Mutex<()>,
}

#[derive(Clone, Copy, Default)]
struct Use {
    last: Option<Instant>,
    held: bool,
    offers_outputs_until: Option<Instant>,
}

impl Controller {
    async fn apply(&self, change: VolumeChange, before: AudioState) -> Result<(), DeviceError> {
        let wanted = change.applied_to(before, self.config.get().step);
        if wanted.percent() != before.percent() || matches!(change, VolumeChange::Set(_)) {
            self.audio.set_level(wanted.percent()).await?;
        }
        if wanted.muted != before.muted {
            self.audio.set_muted(wanted.muted).await?;
        }
        Ok(())
    }
}

#[async_trait]
impl CoreStartable for Controller {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let audio = self.audio.state();
        let config = self.config.clone();
        let used = self.used.subscribe();
        let model = self.model.clone();
        let mut last_output = None;
        let mut last_change = None;
        context.follow(move |changes| {
            let output = changes.read(&audio);
            let before = std::mem::replace(&mut last_output, output);
            // An output that appears, at boot or with a restarted server, has not changed.
            if before.is_some() && output.is_some() && before != output {
                last_change = Some(Instant::now());
            }
            let used = changes.read(&used);
            let shown_for = Duration::from_secs(changes.read(&config).dialog_seconds.into());
            let end = last_change.max(used.last).map(|latest| latest + shown_for);
            let [is_recent, offers_outputs] = [end, used.offers_outputs_until].map(|end| {
                let end = end.filter(|end| *end > Instant::now());
                end.inspect(|&end| changes.also(sleep_until(end))).is_some()
            });
            let shown = used.held || is_recent || offers_outputs;
            model.publish(VolumeModel { shown, offers_outputs, output });
        });
        Ok(())
    }

    async fn stop(&self) {
        self.used.send_replace(Use::default());
        self.model.publish(VolumeModel::default());
    }
}

#[async_trait]
impl VolumeControl for Controller {
    fn model(&self) -> watch::Receiver<VolumeModel> {
        self.model.subscribe()
    }

    async fn change(&self, change: VolumeChange) -> Result<AudioState, DeviceError> {
        self.used.send_modify(|used| used.last = Some(Instant::now()));
        let _turn = self.turn.lock().await;
        let read = || self.audio.state().borrow().ok_or_else(|| DeviceError::new(NO_OUTPUT));
        let before = read()?;
        let applied = self.apply(change, before).await;
        applied.inspect_err(|error| self.toasts.show(error))?;
        read()
    }

    fn hold(&self, held: bool) {
        self.used.send_modify(|used| (used.last, used.held) = (Some(Instant::now()), held));
    }

    fn outputs(&self) -> watch::Receiver<Vec<AudioOutput>> {
        self.audio.outputs()
    }

    fn offer_outputs(&self, offered: bool) {
        self.used.send_modify(|used| {
            used.last = Some(Instant::now());
            used.offers_outputs_until = offered.then(|| Instant::now() + TIME_TO_CHOOSE);
        });
    }

    async fn set_output(&self, id: &str) -> Result<(), DeviceError> {
        let ids: Vec<_> = self.outputs().borrow().iter().map(|output| output.id.clone()).collect();
        if !ids.iter().any(|known| known == id) {
            return Err(DeviceError::new(unknown_name("output", id, &ids)));
        }
        self.offer_outputs(false);
        self.audio.set_output(id).await.inspect_err(|error| self.toasts.show(error))
    }
}
