//! Keyboards. The keymap is read in Rust, so no C library is needed to build or to run.

use std::{fs::File, os::unix::fs::FileExt};

use kbvm::{GroupIndex, Keycode, ModifierMask, lookup::LookupTable, xkb::Context};
use parking_lot::Mutex;
use smithay_client_toolkit::reexports::client::{
    Connection, Dispatch, QueueHandle, WEnum,
    protocol::{
        wl_keyboard::{Event, KeyState, WlKeyboard},
        wl_surface::WlSurface,
    },
};
use sysui_toolkit::{Key, host::SPECIAL_KEYS};

use super::Client;
use crate::input::Input;

const LARGEST_KEYMAP: u32 = 4 << 20;

#[derive(Default)]
pub(super) struct Keyboard(Mutex<State>);

#[derive(Default)]
struct State {
    /// Most shells never get a key, so the keymap is parsed only at the first one.
    unparsed: Option<(File, u32)>,
    table: Option<LookupTable>,
    modifiers: u32,
    group: u32,
    focus: Option<WlSurface>,
}

impl State {
    fn key(&mut self, code: u32) -> Option<Key> {
        if let Some((file, size)) = self.unparsed.take() {
            self.table = parse(&file, size);
        }
        let lookup = self.table.as_ref()?.lookup(
            GroupIndex(self.group),
            ModifierMask(self.modifiers),
            Keycode::from_evdev(code),
        );
        let symbol = lookup.with_ctrl_transform(false).into_iter().next()?;
        let special = SPECIAL_KEYS.iter().find(|row| row.3 == symbol.keysym().0).map(|row| row.0);
        let key = special.or_else(|| Key::typing(symbol.char()?))?;
        let holds_control = ModifierMask(self.modifiers).contains(ModifierMask::CONTROL);
        Some(if holds_control { key.with_control() } else { key })
    }
}

fn parse(file: &File, size: u32) -> Option<LookupTable> {
    let mut text = vec![0; size.min(LARGEST_KEYMAP) as usize];
    file.read_exact_at(&mut text, 0).ok()?;
    text.retain(|&byte| byte != 0);
    let keymap = Context::default().keymap_from_bytes(Vec::new(), None, text);
    let keymap = keymap
        .inspect_err(|error| tracing::warn!("the compositor's keymap is not usable: {error}"))
        .ok()?;
    Some(keymap.to_builder().build_lookup_table())
}

impl Dispatch<WlKeyboard, Keyboard> for Client {
    fn event(
        client: &mut Self,
        _: &WlKeyboard,
        event: Event,
        keyboard: &Keyboard,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        let mut state = keyboard.0.lock();
        match event {
            Event::Keymap { fd, size, .. } => state.unparsed = Some((fd.into(), size)),
            Event::Enter { surface, .. } => state.focus = Some(surface),
            Event::Leave { .. } => state.focus = None,
            Event::Modifiers { mods_depressed, mods_latched, mods_locked, group, .. } => {
                (state.modifiers, state.group) =
                    (mods_depressed | mods_latched | mods_locked, group);
            }
            Event::Key { key, state: WEnum::Value(KeyState::Pressed), .. } => {
                let key = state.key(key);
                client.seats.inputs.extend(key.map(|key| (state.focus.clone(), Input::Key(key))));
            }
            _ => {}
        }
    }
}
