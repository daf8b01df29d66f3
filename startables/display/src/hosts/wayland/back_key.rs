//! Presses Escape in the app that has the keys, over virtual-keyboard.

use std::{fs::File, io, io::Write, os::fd::AsFd, time::Duration};

use rustix::fs::{MemfdFlags, memfd_create};
use smithay_client_toolkit::reexports::{
    client::{
        QueueHandle, delegate_noop,
        globals::GlobalList,
        protocol::{
            wl_keyboard::{KeyState, KeymapFormat},
            wl_seat::WlSeat,
        },
    },
    protocols_misc::zwp_virtual_keyboard_v1::client::{
        zwp_virtual_keyboard_manager_v1::ZwpVirtualKeyboardManagerV1,
        zwp_virtual_keyboard_v1::ZwpVirtualKeyboardV1,
    },
};
use sysui_core::Changes;
use tokio::time::{Instant, sleep_until};

use super::Client;

const KEY_ESC: u32 = 1;
const KEYMAP: &str = "xkb_keymap {
    xkb_keycodes { minimum = 8; maximum = 255; <ESC> = 9; };
    xkb_types { include \"complete\" };
    xkb_compatibility { include \"complete\" };
    xkb_symbols { key <ESC> { [ Escape ] }; };
};\0";
/// It may be the seat's first keyboard, and an app misses the keys that come before it has noticed that.
const WARM_UP: Duration = Duration::from_millis(200);

pub(super) struct BackKey {
    manager: ZwpVirtualKeyboardManagerV1,
    /// It is made for the first press, and kept. With when that was.
    keyboard: Option<(ZwpVirtualKeyboardV1, Instant)>,
    presses_due: usize,
}

impl BackKey {
    pub fn bind(globals: &GlobalList, queue: &QueueHandle<Client>) -> Option<Self> {
        Some(Self { manager: globals.bind(queue, 1..=1, ()).ok()?, keyboard: None, presses_due: 0 })
    }

    pub fn press(&mut self, seat: &WlSeat, queue: &QueueHandle<Client>) -> io::Result<()> {
        if self.keyboard.is_none() {
            let mut keymap = File::from(memfd_create("keymap", MemfdFlags::CLOEXEC)?);
            keymap.write_all(KEYMAP.as_bytes())?;
            let keyboard = self.manager.create_virtual_keyboard(seat, queue, ());
            keyboard.keymap(KeymapFormat::XkbV1.into(), keymap.as_fd(), KEYMAP.len() as u32);
            self.keyboard = Some((keyboard, Instant::now()));
        }
        self.presses_due += 1;
        Ok(())
    }

    /// Sends the presses that are due, once the keyboard is ready.
    pub fn send(&mut self, changes: &Changes) {
        let Some((keyboard, made)) = &self.keyboard else { return };
        if made.elapsed() < WARM_UP {
            return changes.also(sleep_until(*made + WARM_UP));
        }
        let time = made.elapsed().as_millis() as u32;
        for _ in 0..std::mem::take(&mut self.presses_due) {
            keyboard.key(time, KEY_ESC, KeyState::Pressed.into());
            keyboard.key(time, KEY_ESC, KeyState::Released.into());
        }
    }
}

delegate_noop!(Client: ZwpVirtualKeyboardManagerV1);
delegate_noop!(Client: ZwpVirtualKeyboardV1);
