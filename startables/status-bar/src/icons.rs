//! The view models of the built-in icons.

use std::sync::Arc;

use parking_lot::Mutex;
use sysui_core::{Binder, Changes, Module};
use sysui_platform::{BatteryState, Transport, WifiNetwork};
use sysui_resources::{Catalogue, Icon, Strings};
use sysui_settings::Config;
use tokio::time::{Instant, sleep_until};
use tracing::debug;

use crate::{
    StatusIcon, StatusIconSource,
    config::StatusBarConfig,
    interactor::{
        mobile::{self, DataType, Grace, Service, Signal},
        wifi,
    },
    repository::Repository,
    state::{Networks, Power},
};

type Draw = fn(&Repository, &Changes, &Catalogue) -> Option<StatusIcon>;

pub(crate) fn contribute(binder: &mut Binder) {
    let slots: [(&str, Draw); 6] = [
        ("airplane", airplane),
        ("battery", battery),
        ("bluetooth", bluetooth),
        ("ethernet", ethernet),
        ("wifi", wifi),
        ("zen", do_not_disturb),
    ];
    for (slot, draw) in slots {
        binder.contribute_with::<dyn StatusIconSource>(slot, move |it| {
            Arc::new(SingleIcon { repository: it.get(), strings: it.get(), draw })
        });
    }
    binder.contribute_with::<dyn StatusIconSource>("mobile", |it| {
        let (repository, strings, config) = (it.get(), it.get(), it.get());
        Arc::new(MobileIcons { repository, strings, config, grace: Mutex::default() })
    });
    binder.include(Offline);
}

struct Offline;

impl Module for Offline {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.contribute_with::<dyn StatusIconSource>("offline", |inject| {
            let icon =
                SingleIcon { repository: inject.get(), strings: inject.get(), draw: offline };
            Arc::new(OfflineIcon { icon, config: inject.get() })
        });
    }
}

struct OfflineIcon {
    icon: SingleIcon,
    config: Arc<Config<StatusBarConfig>>,
}

impl StatusIconSource for OfflineIcon {
    fn icons(&self, changes: &Changes) -> Vec<StatusIcon> {
        let is_wanted = changes.pick(&self.config, |config| config.show_offline);
        if is_wanted { self.icon.icons(changes) } else { Vec::new() }
    }
}

fn offline(repository: &Repository, changes: &Changes, text: &Catalogue) -> Option<StatusIcon> {
    let is_offline = repository.networks(changes).routes.is_empty();
    is_offline.then(|| StatusIcon::new("wifi-off", text.text("status-offline")))
}

struct SingleIcon {
    repository: Arc<Repository>,
    strings: Arc<Strings>,
    draw: Draw,
}

impl StatusIconSource for SingleIcon {
    fn icons(&self, changes: &Changes) -> Vec<StatusIcon> {
        Vec::from_iter((self.draw)(&self.repository, changes, &changes.read(&self.strings)))
    }
}

fn airplane(repository: &Repository, changes: &Changes, text: &Catalogue) -> Option<StatusIcon> {
    let on = repository.networks(changes).airplane;
    debug!(table = "airplane", on);
    on.then(|| StatusIcon::new("plane", text.text("status-airplane")))
}

fn bluetooth(repository: &Repository, changes: &Changes, text: &Catalogue) -> Option<StatusIcon> {
    let connected = repository.bluetooth_connected(changes);
    debug!(table = "bluetooth", connected);
    connected.then(|| StatusIcon::new("bluetooth-connected", text.text("status-bluetooth")))
}

fn do_not_disturb(
    repository: &Repository,
    changes: &Changes,
    text: &Catalogue,
) -> Option<StatusIcon> {
    let on = repository.do_not_disturb(changes);
    debug!(table = "zen", on);
    on.then(|| StatusIcon::new("circle-minus", text.text("status-zen")))
}

fn battery(repository: &Repository, changes: &Changes, text: &Catalogue) -> Option<StatusIcon> {
    let Power { battery, saver } = repository.power(changes);
    debug!(table = "battery", present = battery.is_some());
    let BatteryState { level, plugged, .. } = battery?;
    debug!(table = "battery", level, plugged, saver);
    let with_level = |id| text.format(id, [("level", level.into())]);
    let description =
        with_level(if plugged { "status-battery-charging" } else { "status-battery" });
    let icon = StatusIcon::new(Icon::Battery { level, charging: plugged, saver }, description);
    let icon = icon.badge(with_level("status-battery-percent"));
    Some(icon.detail("level", level).detail("plugged", plugged).detail("saver", saver))
}

fn ethernet(repository: &Repository, changes: &Changes, text: &Catalogue) -> Option<StatusIcon> {
    let route = repository.networks(changes).route(Transport::Ethernet).cloned();
    debug!(table = "ethernet", default = route.is_some());
    let problem = route?.problem;
    let validated = problem.is_none();
    debug!(table = "ethernet", validated);
    let mut icon = StatusIcon::new("ethernet-port", text.text("status-ethernet"));
    icon.badge = (!validated).then(|| "!".to_owned());
    Some(without_internet(icon, problem, text).detail("validated", validated))
}

fn wifi(repository: &Repository, changes: &Changes, text: &Catalogue) -> Option<StatusIcon> {
    let networks = repository.networks(changes);
    let network = wifi::network(&networks);
    debug!(table = "wifi", connected = network.is_some());
    let WifiNetwork { ssid, level, activity, .. } = network?.clone();
    let problem = wifi::problem(&networks);
    let validated = problem.is_none();
    debug!(table = "wifi", level, validated, ssid);
    let description = text.format("status-wifi", [("level", level.into())]);
    let mut icon = StatusIcon::new(Icon::Wifi { level, alert: !validated }, description);
    icon.activity = activity;
    let icon = icon.detail("level", level).detail("validated", validated).detail("ssid", ssid);
    Some(without_internet(icon, problem, text))
}

fn without_internet(mut icon: StatusIcon, problem: Option<String>, text: &Catalogue) -> StatusIcon {
    let Some(problem) = problem else { return icon };
    icon.description = qualify("status-no-internet", &icon.description, text);
    icon.reason(problem)
}

fn qualify(id: &str, description: &str, text: &Catalogue) -> String {
    text.format(id, [("description", description.into())])
}

struct MobileIcons {
    repository: Arc<Repository>,
    strings: Arc<Strings>,
    config: Arc<Config<StatusBarConfig>>,
    grace: Mutex<Grace>,
}

impl StatusIconSource for MobileIcons {
    fn icons(&self, changes: &Changes) -> Vec<StatusIcon> {
        let (networks, config) = (self.repository.networks(changes), changes.read(&self.config));
        let grace_end = self.grace.lock().observe(&networks, Instant::now());
        grace_end.into_iter().for_each(|end| changes.also(sleep_until(end)));
        let signals = mobile::signals(&networks, &config, grace_end.is_some());
        debug!(
            table = "mobile",
            shown = ?signals.iter().map(|signal| signal.id).collect::<Vec<_>>(),
            active_data = ?networks.mobile.active_data,
            data_enabled = networks.mobile.data_enabled,
            grace = grace_end.is_some(),
        );
        let text = changes.read(&self.strings);
        let icon = |signal| signal_icon(type_label(&signal, &networks, &config), signal, &text);
        signals.into_iter().map(icon).collect()
    }
}

fn type_label(signal: &Signal, networks: &Networks, config: &StatusBarConfig) -> Option<String> {
    let label = match signal.data? {
        DataType::CarrierWifi => "W+",
        DataType::Cellular(kind) => {
            networks.type_labels.get(&signal.id).copied().unwrap_or_else(|| config.label(kind))
        }
    };
    (!label.is_empty()).then(|| label.to_owned())
}

fn signal_icon(label: Option<String>, signal: Signal, text: &Catalogue) -> StatusIcon {
    let Signal { id, carrier, service, level, bars, roaming, problem, activity, .. } = signal;
    let alert = problem.is_some();
    debug!(table = format!("mobile-{id}"), carrier, ?service, level, roaming, ?label, ?problem);
    let mut description = match service {
        Service::Normal if level == bars => text.text("status-mobile-full"),
        Service::Normal => text.format("status-mobile", [("level", level.into())]),
        Service::None => text.text("status-mobile-no-service"),
        Service::EmergencyOnly => text.text("status-mobile-emergency"),
        Service::CarrierChange => text.text("status-mobile-carrier-change"),
    };
    if let Some(label) = &label {
        let arguments =
            [("description", description.as_str().into()), ("type", label.as_str().into())];
        description = text.format("status-mobile-type", arguments);
    }
    if roaming {
        description = qualify("status-mobile-roaming", &description, text);
    }
    if alert && service == Service::Normal {
        description = qualify("status-no-internet", &description, text);
    }
    let mut icon = StatusIcon::new(Icon::Signal { level, bars, alert }, description);
    let roaming_mark = roaming.then(|| text.text("status-mobile-roaming-badge"));
    icon.badge = roaming_mark.into_iter().chain(label.clone()).reduce(|a, b| format!("{a} {b}"));
    icon.reason = problem;
    icon.activity = activity;
    icon.detail("level", level)
        .detail("exclamation", alert)
        .detail("sim", id)
        .detail("bars", bars)
        .detail("type", label)
        .detail("roaming", roaming)
        .detail("carrier", carrier)
        .detail("carrier_change", service == Service::CarrierChange)
}
