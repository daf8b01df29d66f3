//! The service: it keeps the verdict up to date, and runs the probes where they are needed.

use std::{future::pending, sync::Arc};

use async_trait::async_trait;
use shaku::Component;
use sysui_core::{Changes, CoreStartable, Dump, Publish, StartContext, StartError};
use sysui_platform::{Connectivity, DeviceError, Launcher, Verdict};
use sysui_settings::{Config, Settings};
use tokio::{select, sync::watch, time::sleep};

use crate::{
    CAPTIVE_PORTAL_MODE, CaptivePortalMode, CheckedNetwork, NetworkValidation,
    config::{NetworkConfig, WebUrl},
    model::{Finding, can_be_accepted, judge},
    probe,
};

#[derive(Clone, Component)]
#[shaku(interface = NetworkValidation)]
pub(crate) struct Validator {
    #[shaku(inject)]
    connectivity: Arc<dyn Connectivity>,
    #[shaku(inject)]
    launcher: Arc<dyn Launcher>,
    #[shaku(inject)]
    settings: Arc<Settings>,
    #[shaku(inject)]
    config: Arc<Config<NetworkConfig>>,
    #[shaku(force_default)]
    state: watch::Sender<Option<CheckedNetwork>>,
    /// The id of the network that the user takes as it is.
    #[shaku(force_default)]
    accepted: watch::Sender<Option<String>>,
    #[shaku(force_default)]
    job: watch::Sender<Job>,
    #[shaku(force_default)]
    result: watch::Sender<JobResult>,
}

/// What the probes are to do. Any change starts them afresh.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Job {
    /// The id of the network, or `None` if none needs probing.
    subject: Option<(String, NetworkConfig)>,
    /// Rises with each request to check again.
    round: u64,
    signing_in: bool,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct JobResult {
    round: u64,
    finding: Option<(String, Finding)>,
}

#[async_trait]
impl CoreStartable for Validator {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let validator = self.clone();
        context.follow(move |changes| validator.update(changes));
        context.spawn(self.clone().run_jobs());
        context.spawn(self.clone().avoid_portals());
        Ok(())
    }

    fn dump(&self, out: &mut Dump) {
        let Some(network) = self.state.borrow().clone() else { return out.line("offline") };
        out.field("default network", format_args!("{} ({:?})", network.id, network.transport));
        out.field("verdict", format_args!("{:?}, because {}", network.verdict, network.reason));
        network.sign_in_url.iter().for_each(|url| out.field("sign in at", url));
    }
}

impl Validator {
    fn update(&self, changes: &Changes) {
        let network = changes.read(&self.connectivity.state());
        let mode = changes.read(&self.settings.watch(&CAPTIVE_PORTAL_MODE));
        let config = changes.read(&self.config);
        let id = network.as_ref().map(|it| it.id.clone());
        self.accepted
            .edit(|accepted| *accepted = accepted.take().filter(|it| Some(it) == id.as_ref()));
        let accepted = changes.read(&self.accepted.subscribe()).is_some();

        let unchecked = network.as_ref().is_some_and(|it| it.verdict.is_none());
        let probed =
            id.filter(|_| unchecked && config.has_probe() && mode != CaptivePortalMode::Ignore);
        self.job.edit(|job| job.subject = probed.clone().map(|id| (id, config)));
        let probed = probed.map(|id| match changes.read(&self.result.subscribe()).finding {
            Some((subject, finding)) if subject == id => finding,
            _ => Finding::new(Verdict::Failed, "the first probe has not finished"),
        });

        let checked =
            network.map(|it| judge(&it, Finding::of_platform(&it).or(probed), mode, accepted));
        let (verdict, reason) = checked.as_ref().map(|it| (it.verdict, it.reason.as_str())).unzip();
        let id = checked.as_ref().map_or("", |it| &it.id);
        tracing::debug!(table = "network", id, ?verdict, reason = reason.unwrap_or("offline"));
        self.state.publish(checked);
    }

    async fn run_jobs(self) {
        loop {
            let changes = Changes::default();
            let job = changes.read(&self.job.subscribe());
            select! {
                () = changes.next() => {}
                () = async { self.run(job).await; pending().await } => {}
            }
        }
    }

    async fn run(&self, Job { subject, round, signing_in }: Job) {
        let Some((id, config)) = subject else {
            self.result.publish(JobResult { round, finding: None });
            return;
        };
        for attempt in 0.. {
            let finding = probe::evaluate(&config, attempt).await;
            let pause =
                finding.as_ref().and_then(|it| probe::pause(it.verdict, attempt, signing_in));
            self.result.publish(JobResult { round, finding: finding.map(|it| (id.clone(), it)) });
            let Some(pause) = pause else { return };
            sleep(pause).await;
        }
    }

    /// Returns the round that answers this request.
    fn restart_probes(&self, signing_in: bool) -> u64 {
        self.job.edit(|job| (job.round, job.signing_in) = (job.round + 1, signing_in));
        self.job.borrow().round
    }

    async fn avoid_portals(self) {
        loop {
            let changes = Changes::default();
            let avoids = changes.read(&self.settings.watch(&CAPTIVE_PORTAL_MODE))
                == CaptivePortalMode::Avoid;
            let portal =
                changes.read(&self.state()).filter(|it| avoids && it.verdict == Verdict::Portal);
            // A verdict that is out of date must not cost the device its next network.
            let current = self.connectivity.state().borrow().as_ref().map(|it| it.id.clone());
            if let Some(CheckedNetwork { id, .. }) =
                portal.filter(|it| Some(&it.id) == current.as_ref())
            {
                match self.connectivity.avoid().await {
                    Ok(()) => tracing::info!("left {id}, which has a captive portal"),
                    Err(error) => {
                        tracing::warn!("cannot leave {id}, which has a captive portal: {error}")
                    }
                }
            }
            changes.next().await;
        }
    }

    fn online(&self) -> Result<CheckedNetwork, DeviceError> {
        self.state.borrow().clone().ok_or_else(|| DeviceError::new("the device is offline"))
    }
}

#[async_trait]
impl NetworkValidation for Validator {
    fn state(&self) -> watch::Receiver<Option<CheckedNetwork>> {
        self.state.subscribe()
    }

    async fn recheck(&self) -> Result<(), DeviceError> {
        self.online()?;
        if self.job.borrow().subject.is_some() {
            let round = self.restart_probes(false);
            self.result.subscribe().wait_for(|result| result.round >= round).await.ok();
        } else {
            self.connectivity.recheck().await?;
        }
        self.update(&Changes::default());
        Ok(())
    }

    fn sign_in(&self) -> Result<(), DeviceError> {
        let CheckedNetwork { verdict, sign_in_url, reason, .. } = self.online()?;
        if verdict != Verdict::Portal {
            return Err(DeviceError::new(format!("there is no portal to sign in to: {reason}")));
        }
        let NetworkConfig { mut browser, http_url, .. } = self.config.get();
        if browser.is_empty() {
            return Err(DeviceError::new("`browser` in [network] is empty"));
        }
        let url = sign_in_url.or(http_url.map(|it| it.to_string()));
        let url = url.ok_or_else(|| {
            DeviceError::new("no sign-in page is known; set `http_url` in [network]")
        })?;
        WebUrl::try_from(url.clone()).map_err(DeviceError::new)?;
        browser.push(url);
        self.launcher.launch(&browser)?;
        self.restart_probes(true);
        Ok(())
    }

    fn accept(&self) -> Result<(), DeviceError> {
        let CheckedNetwork { id, verdict, reason, .. } = self.online()?;
        if !can_be_accepted(verdict) {
            let refusal =
                format!("only a portal or a partial network can be accepted, and {reason}");
            return Err(DeviceError::new(refusal));
        }
        self.accepted.publish(Some(id));
        Ok(())
    }
}
