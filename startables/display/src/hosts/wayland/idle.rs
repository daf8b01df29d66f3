//! Learns that the user is away, over ext-idle-notify, and powers the outputs, over wlr-output-power-management.

use smithay_client_toolkit::reexports::{
    client::{Connection, Dispatch, QueueHandle, delegate_noop, protocol::wl_output::WlOutput},
    protocols::ext::idle_notify::v1::client::{
        ext_idle_notification_v1::{Event, ExtIdleNotificationV1},
        ext_idle_notifier_v1::ExtIdleNotifierV1,
    },
    protocols_wlr::output_power_management::v1::client::{
        zwlr_output_power_manager_v1::ZwlrOutputPowerManagerV1,
        zwlr_output_power_v1::{Mode, ZwlrOutputPowerV1},
    },
};
use sysui_core::{Changes, Publish};
use sysui_platform::{Compositor, Rest};

use super::{Client, surface::Surface};

#[derive(Default)]
pub(super) struct Idle {
    pub notifier: Option<ExtIdleNotifierV1>,
    pub power: Option<ZwlrOutputPowerManagerV1>,
    awaited: Option<(Rest, ExtIdleNotificationV1)>,
    lasting: Option<Rest>,
    /// What was last asked of which outputs.
    powered: Option<(bool, Vec<WlOutput>)>,
}

impl Idle {
    pub fn new(
        notifier: Option<ExtIdleNotifierV1>,
        power: Option<ZwlrOutputPowerManagerV1>,
    ) -> Self {
        Self { notifier, power, ..Self::default() }
    }

    pub fn are_outputs_off(&self) -> bool {
        matches!(self.powered, Some((false, _)))
    }
}

impl Client {
    pub fn follow_rest(&mut self, compositor: &Compositor, changes: &Changes) {
        let wanted = changes.read(&compositor.awaited_rest.subscribe());
        let idle = &mut self.idle;
        if wanted != idle.awaited.as_ref().map(|(rest, _)| *rest) {
            idle.awaited.take().inspect(|(_, notification)| notification.destroy());
            if let (Some(rest), Some(notifier), Some(seat)) =
                (wanted, &idle.notifier, self.seats.first())
            {
                let millis = rest.length.as_millis().try_into().unwrap_or(i32::MAX).unsigned_abs();
                idle.awaited =
                    Some((rest, notifier.get_idle_notification(millis, &seat, &self.queue, rest)));
            }
        }
        compositor.rest.publish(idle.lasting);
    }

    pub fn follow_power(&mut self, compositor: &Compositor, changes: &Changes) {
        let Some((on, manager)) =
            changes.read(&compositor.wants_power.subscribe()).zip(self.idle.power.as_ref())
        else {
            return;
        };
        let wanted = (on, self.outputs.outputs().collect::<Vec<_>>());
        if self.idle.powered.as_ref() == Some(&wanted) {
            return;
        }
        for output in &wanted.1 {
            // Only one program at a time can have it, so it is given straight back.
            let control = manager.get_output_power(output, &self.queue, ());
            control.set_mode(if on { Mode::On } else { Mode::Off });
            control.destroy();
        }
        if on && self.idle.are_outputs_off() {
            // Sway may leave a woken output dark until something on it changes.
            self.surfaces.iter_mut().for_each(Surface::send_again);
        }
        self.idle.powered = Some(wanted);
    }
}

impl Dispatch<ExtIdleNotificationV1, Rest> for Client {
    fn event(
        client: &mut Self,
        _: &ExtIdleNotificationV1,
        event: Event,
        rest: &Rest,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        client.idle.lasting = matches!(event, Event::Idled).then_some(*rest);
    }
}

delegate_noop!(Client: ExtIdleNotifierV1);
delegate_noop!(Client: ZwlrOutputPowerManagerV1);
delegate_noop!(Client: ignore ZwlrOutputPowerV1);
