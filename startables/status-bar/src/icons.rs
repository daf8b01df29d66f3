//! The built-in icons.

use std::sync::Arc;

use shaku::Component;
use sysui_core::Changes;
use sysui_platform::{
    AirplaneMode, Battery, BatteryState, Connectivity, PowerSaver, Switch, Verdict, Wifi,
    WifiNetwork,
};
use sysui_resources::{Icon, Strings};
use tracing::debug;

use crate::{StatusIcon, StatusIconSource};

#[derive(Component)]
#[shaku(interface = StatusIconSource)]
pub(crate) struct WifiIcon {
    #[shaku(inject)]
    wifi: Arc<dyn Wifi>,
    #[shaku(inject)]
    connectivity: Arc<dyn Connectivity>,
    #[shaku(inject)]
    strings: Arc<Strings>,
}

impl StatusIconSource for WifiIcon {
    fn icons(&self, changes: &Changes) -> Vec<StatusIcon> {
        let network = changes.read(&self.wifi.state()).and_then(|wifi| wifi.network);
        debug!(table = "wifi", connected = network.is_some());
        let Some(WifiNetwork { ssid, level, .. }) = network else { return Vec::new() };
        let verdict = changes.read(&self.connectivity.state()).and_then(|network| network.verdict);
        let validated = verdict.is_none_or(|verdict| verdict == Verdict::Validated);
        debug!(table = "wifi", level, validated, ssid);

        let text = changes.read(&self.strings);
        let mut description = text.format("status-wifi", [("level", level.into())]);
        if !validated {
            description =
                text.format("status-no-internet", [("description", description.as_str().into())]);
        }
        let icon = StatusIcon::new(Icon::Wifi { level, alert: !validated }, description);
        vec![icon.detail("level", level).detail("validated", validated).detail("ssid", ssid)]
    }
}

#[derive(Component)]
#[shaku(interface = StatusIconSource)]
pub(crate) struct AirplaneIcon {
    #[shaku(inject)]
    airplane: Arc<dyn Switch<AirplaneMode>>,
    #[shaku(inject)]
    strings: Arc<Strings>,
}

impl StatusIconSource for AirplaneIcon {
    fn icons(&self, changes: &Changes) -> Vec<StatusIcon> {
        let on = changes.read(&self.airplane.state()) == Some(true);
        debug!(table = "airplane", on);
        Vec::from_iter(
            on.then(|| {
                StatusIcon::new("plane", changes.read(&self.strings).text("status-airplane"))
            }),
        )
    }
}

#[derive(Component)]
#[shaku(interface = StatusIconSource)]
pub(crate) struct BatteryIcon {
    #[shaku(inject)]
    battery: Arc<dyn Battery>,
    #[shaku(inject)]
    saver: Arc<dyn Switch<PowerSaver>>,
    #[shaku(inject)]
    strings: Arc<Strings>,
}

impl StatusIconSource for BatteryIcon {
    fn icons(&self, changes: &Changes) -> Vec<StatusIcon> {
        let Some(BatteryState { level, plugged, .. }) = changes.read(&self.battery.state()) else {
            return Vec::new();
        };
        let saver = changes.read(&self.saver.state()) == Some(true);
        debug!(table = "battery", level, plugged, saver);
        let text = changes.read(&self.strings);
        let with_level = |id| text.format(id, [("level", level.into())]);
        let description =
            with_level(if plugged { "status-battery-charging" } else { "status-battery" });
        let icon = StatusIcon::new(Icon::Battery { level, charging: plugged, saver }, description);
        vec![
            icon.badge(with_level("status-battery-percent"))
                .detail("level", level)
                .detail("plugged", plugged),
        ]
    }
}
