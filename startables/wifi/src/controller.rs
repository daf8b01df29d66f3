//! Scans while the screen is open, and changes the network once the device is unlocked.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use sysui_core::{
    Changes, CoreStartable, Injector, Publish, Spawner, StartContext, StartError, SysUi, binding,
    text::unknown_name,
};
use sysui_lock::{DeviceLock, Performed, Purpose};
use sysui_overlay::{Overlay, OverlayViewController};
use sysui_platform::{Mobile, Wifi};
use sysui_toast::Toasts;
use tokio::{
    sync::{Mutex, watch},
    time::{Instant, sleep_until},
};

use crate::{
    WIFI_VIEW,
    device::NetworkSource,
    model::{Join, Network, WifiError, WifiModel, in_order},
    questions::Questions,
};

const BETWEEN_SCANS: Duration = Duration::from_secs(10);
const LONGEST_SSID: usize = 32;

/// One thing to do to the network.
#[derive(Clone)]
pub enum Change {
    Join(Join),
    Disconnect,
    Forget(String),
    Radio(bool),
    MobileData(bool),
}

/// The Wi-Fi networks.
#[derive(Clone)]
pub struct Networks {
    /// False where a program's own view has taken the screen's name.
    has_screen: bool,
    lock: Arc<dyn DeviceLock>,
    mobile: Arc<dyn Mobile>,
    overlay: Arc<dyn Overlay>,
    questions: Questions,
    source: Arc<dyn NetworkSource>,
    toasts: Arc<Toasts>,
    wifi: Arc<dyn Wifi>,
    model: watch::Sender<WifiModel>,
    spawner: Spawner,
    /// Held during a join, which must know the network to go back to.
    turn: Arc<Mutex<()>>,
}

binding!(Networks = Networks::new, in SysUi);

impl Networks {
    fn new(inject: &Injector<SysUi>) -> Self {
        let (model, spawner, turn) = Default::default();
        Self {
            has_screen: !inject
                .yielded::<dyn OverlayViewController>()
                .iter()
                .any(|view| view == WIFI_VIEW),
            lock: inject.get(),
            mobile: inject.get(),
            overlay: inject.get(),
            questions: Questions::new(inject),
            source: inject.get(),
            toasts: inject.get(),
            wifi: inject.get(),
            model,
            spawner,
            turn,
        }
    }

    /// What the screen shows.
    pub fn model(&self) -> watch::Receiver<WifiModel> {
        self.model.subscribe()
    }

    /// Closes the screen.
    pub fn close(&self) {
        self.overlay.set_shown(WIFI_VIEW, false);
    }

    /// In the order to show them in. With the radio off, only the saved ones.
    pub fn list(&self, changes: &Changes) -> Vec<Network> {
        let is_on = self.is_enabled(changes) == Some(true);
        let mut networks = self.source.networks(changes);
        networks.retain(|network| is_on || network.known);
        in_order(networks)
    }

    pub(crate) fn find(&self, ssid: &str) -> Result<Network, WifiError> {
        let networks = self.list(&Changes::default());
        let unknown =
            || unknown_name("network", ssid, networks.iter().map(|network| &network.ssid));
        let found = networks.iter().find(|network| network.ssid == ssid);
        found.cloned().ok_or_else(|| WifiError::because(unknown()))
    }

    /// Makes a change once the device is unlocked. The user is told of a failure too.
    pub async fn request(&self, change: Change) -> Result<Performed, WifiError> {
        let networks = self.clone();
        let work = async move {
            networks.apply(change).await.inspect_err(|error| networks.toasts.show(error))
        };
        let outcome = self.lock.when_unlocked_for(Purpose::message("wifi-unlocking"), work).await;
        outcome.map_or(Ok(Performed::AwaitsUnlock), |result| result.map(|()| Performed::Done))
    }

    /// A tap on a network: asks what it needs to, and joins or leaves it.
    pub fn choose(&self, network: Network) {
        let networks = self.clone();
        self.spawner.spawn(async move {
            if !network.connected {
                networks.join_by_asking(&network.ssid, network.needs_passphrase(), false).await;
            } else if networks.questions.may_disconnect(&network.ssid).await {
                networks.request(Change::Disconnect).await.ok();
            }
        });
    }

    /// Asks, and then forgets a network.
    pub fn offer_to_forget(&self, ssid: String) {
        let networks = self.clone();
        self.spawner.spawn(async move {
            if networks.questions.may_forget(&ssid).await {
                networks.request(Change::Forget(ssid)).await.ok();
            }
        });
    }

    /// Asks for the name and the passphrase of a network that does not announce itself, and joins it.
    pub fn add_hidden(&self) {
        let networks = self.clone();
        self.spawner.spawn(async move {
            if let Some(ssid) = networks.questions.hidden_name().await {
                networks.join_by_asking(&ssid, true, true).await;
            }
        });
    }

    /// Asks again after a wrong passphrase, until it works or the user gives up.
    async fn join_by_asking(&self, ssid: &str, needs_passphrase: bool, is_hidden: bool) {
        let prompt = if is_hidden { "wifi-passphrase-if-any" } else { "wifi-passphrase" };
        let mut answer = match needs_passphrase {
            true => self.questions.passphrase(ssid, prompt).await,
            false => Some(String::new()),
        };
        while let Some(typed) = answer {
            let passphrase =
                Some(typed).filter(|typed| !typed.is_empty() || needs_passphrase && !is_hidden);
            answer = match self.join(&Join { ssid: ssid.to_owned(), passphrase, is_hidden }).await {
                Err(WifiError::WrongPassphrase) => self.questions.passphrase_again(ssid).await,
                Err(error) => return self.toasts.show(&error),
                Ok(()) => return,
            };
        }
    }

    async fn apply(&self, change: Change) -> Result<(), WifiError> {
        match change {
            Change::Join(join) => self.join(&join).await?,
            Change::Disconnect => self.source.disconnect().await?,
            Change::Forget(ssid) if self.find(&ssid)?.known => self.source.forget(&ssid).await?,
            Change::Forget(_) => return Err(WifiError::because("that network is not saved")),
            Change::Radio(on) => self.wifi.set_enabled(on).await?,
            Change::MobileData(on) => self.mobile.set_data_enabled(on).await?,
        }
        Ok(())
    }

    async fn join(&self, join: &Join) -> Result<(), WifiError> {
        if self.is_enabled(&Changes::default()) != Some(true) {
            return Err(WifiError::because("Wi-Fi is off"));
        }
        if !(1..=LONGEST_SSID).contains(&join.ssid.len()) && join.is_hidden {
            return Err(WifiError::because("the name of a network has 1 to 32 bytes"));
        }
        let _turn = self.turn.lock().await;
        if self.lock.is_locked() {
            return Err(WifiError::because("the device has locked meanwhile"));
        }
        self.model.edit(|model| model.joining = Some(join.ssid.clone()));
        let outcome = self.source.join(join).await;
        self.model.edit(|model| model.joining = None);
        outcome
    }

    fn is_enabled(&self, changes: &Changes) -> Option<bool> {
        changes.pick(&self.wifi.state(), |wifi| Some(wifi.as_ref()?.enabled))
    }

    fn is_open(&self, changes: &Changes) -> bool {
        self.has_screen && changes.pick(&self.overlay.model(), |overlay| overlay.shows(WIFI_VIEW))
    }

    fn update(&self, changes: &Changes) {
        let enabled = self.is_enabled(changes);
        let mobile_data =
            changes.pick(&self.mobile.state(), |mobile| Some(mobile.as_ref()?.data_enabled));
        let is_wanted = self.is_open(changes) && enabled == Some(true);
        let networks = if is_wanted { self.list(changes) } else { Vec::new() }.into();
        self.model.edit(|model| {
            *model = WifiModel { enabled, mobile_data, networks, joining: model.joining.take() };
        });
    }

    async fn scan_while_open(self) {
        let mut due = Instant::now();
        loop {
            let changes = Changes::default();
            if self.is_open(&changes) && self.is_enabled(&changes) == Some(true) {
                if due <= Instant::now() {
                    due = Instant::now() + BETWEEN_SCANS;
                    // A radio that is busy refuses, and the next scan makes up for it.
                    self.source.scan().await.ok();
                }
                changes.also(sleep_until(due));
            }
            changes.next().await;
        }
    }
}

#[async_trait]
impl CoreStartable for Networks {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        self.model.publish(WifiModel::default());
        self.spawner.attach(context);
        context.spawn(self.clone().scan_while_open());
        let networks = self.clone();
        context.follow(move |changes| networks.update(changes));
        Ok(())
    }
}
