//! Turns an output, over wlr-output-management.

use parking_lot::Mutex;
use smithay_client_toolkit::{
    output::OutputInfo,
    reexports::{
        client::{
            Connection, Dispatch, QueueHandle, delegate_noop, event_created_child,
            globals::GlobalList, protocol::wl_output::Transform,
        },
        protocols_wlr::output_management::v1::client::{
            zwlr_output_configuration_head_v1::ZwlrOutputConfigurationHeadV1,
            zwlr_output_configuration_v1::{self as configuration, ZwlrOutputConfigurationV1},
            zwlr_output_head_v1::{self as head, ZwlrOutputHeadV1},
            zwlr_output_manager_v1::{self as manager, ZwlrOutputManagerV1},
            zwlr_output_mode_v1::ZwlrOutputModeV1,
        },
    },
};
use tokio::sync::oneshot;

use super::Client;

/// A transform counts quarter turns in these bits. The next one mirrors.
const TURNS: u32 = 0b11;

type Answer = Mutex<Option<oneshot::Sender<bool>>>;

/// Every connector that has a screen, whether it is on or not.
pub(super) struct Heads {
    manager: ZwlrOutputManagerV1,
    heads: Vec<Head>,
    /// Names the state that a new configuration starts from.
    serial: u32,
}

struct Head {
    proxy: ZwlrOutputHeadV1,
    name: String,
    is_enabled: bool,
}

pub(super) fn degrees(output: &OutputInfo) -> u16 {
    (u32::from(output.transform) & TURNS) as u16 * 90
}

impl Heads {
    pub fn bind(globals: &GlobalList, queue: &QueueHandle<Client>) -> Option<Self> {
        Some(Self { manager: globals.bind(queue, 1..=2, ()).ok()?, heads: Vec::new(), serial: 0 })
    }

    pub fn rotate(
        &self,
        output: &OutputInfo,
        degrees: u16,
        has_worked: oneshot::Sender<bool>,
        queue: &QueueHandle<Client>,
    ) {
        let transform = u32::from(output.transform) & !TURNS | u32::from(degrees / 90) & TURNS;
        let answer = Mutex::new(Some(has_worked));
        let configuration = self.manager.create_configuration(self.serial, queue, answer);
        // Each head must be named. What is not said of it stays as it is.
        for head in &self.heads {
            if !head.is_enabled {
                configuration.disable_head(&head.proxy);
                continue;
            }
            let settings = configuration.enable_head(&head.proxy, queue, ());
            if output.name.as_ref() == Some(&head.name) {
                settings.set_transform(transform.try_into().unwrap_or(Transform::Normal));
            }
        }
        configuration.apply();
    }
}

impl Dispatch<ZwlrOutputManagerV1, ()> for Client {
    fn event(
        client: &mut Self,
        _: &ZwlrOutputManagerV1,
        event: manager::Event,
        (): &(),
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        let Some(all) = &mut client.heads else { return };
        match event {
            manager::Event::Head { head } => {
                all.heads.push(Head { proxy: head, name: String::new(), is_enabled: false });
            }
            manager::Event::Done { serial } => all.serial = serial,
            _ => {}
        }
    }

    event_created_child!(Client, ZwlrOutputManagerV1, [
        manager::EVT_HEAD_OPCODE => (ZwlrOutputHeadV1, ()),
    ]);
}

impl Dispatch<ZwlrOutputHeadV1, ()> for Client {
    fn event(
        client: &mut Self,
        proxy: &ZwlrOutputHeadV1,
        event: head::Event,
        (): &(),
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        let Some(Heads { heads, .. }) = &mut client.heads else { return };
        let Some(at) = heads.iter().position(|head| head.proxy == *proxy) else { return };
        match event {
            head::Event::Name { name } => heads[at].name = name,
            head::Event::Enabled { enabled } => heads[at].is_enabled = enabled != 0,
            head::Event::Finished => _ = heads.remove(at),
            _ => {}
        }
    }

    event_created_child!(Client, ZwlrOutputHeadV1, [
        head::EVT_MODE_OPCODE => (ZwlrOutputModeV1, ()),
    ]);
}

impl Dispatch<ZwlrOutputConfigurationV1, Answer> for Client {
    fn event(
        _: &mut Self,
        configuration: &ZwlrOutputConfigurationV1,
        event: configuration::Event,
        answer: &Answer,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        if let Some(answer) = answer.lock().take() {
            answer.send(matches!(event, configuration::Event::Succeeded)).ok();
        }
        configuration.destroy();
    }
}

delegate_noop!(Client: ZwlrOutputConfigurationHeadV1);
delegate_noop!(Client: ignore ZwlrOutputModeV1);
