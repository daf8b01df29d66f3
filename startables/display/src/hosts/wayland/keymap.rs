//! From key codes to keys. The keymap is read in Rust, so no C library is needed to build or to run.

use std::{fs::File, os::unix::fs::FileExt};

use kbvm::{
    GroupIndex, Keycode, Keysym, ModifierMask,
    lookup::LookupTable,
    syms,
    xkb::{
        Context,
        compose::{self, ComposeTable, FeedResult},
    },
};
use sysui_toolkit::{Key, host::SPECIAL_KEYS};

const LARGEST_KEYMAP: u32 = 4 << 20;

#[derive(Default)]
pub(super) struct Keymap {
    /// Most shells never get a key, so the keymap is parsed only at the first one.
    pub unparsed: Option<(File, u32)>,
    table: Option<LookupTable>,
    pub modifiers: u32,
    pub group: u32,
    /// The locale's dead keys and compose sequences, read at the first such key.
    sequences: Option<(ComposeTable, compose::State)>,
}

impl Keymap {
    /// What a press types: nothing for a dead key, and perhaps several characters for the key after one.
    pub fn press(&mut self, code: u32) -> Vec<Key> {
        if let Some((file, size)) = self.unparsed.take() {
            self.table = parse(&file, size);
        }
        let modifiers = ModifierMask(self.modifiers);
        let symbol = self.table.as_ref().and_then(|table| {
            let lookup = table.lookup(GroupIndex(self.group), modifiers, Keycode::from_evdev(code));
            lookup.with_ctrl_transform(false).into_iter().next()
        });
        let Some(symbol) = symbol.map(|symbol| symbol.keysym()) else { return Vec::new() };
        if let Some(composed) = self.compose(symbol) {
            return composed.chars().filter_map(Key::typing).collect();
        }
        let shifted =
            |key: Key| if modifiers.contains(ModifierMask::SHIFT) { key.with_shift() } else { key };
        let controlled = |key: Key| {
            if modifiers.contains(ModifierMask::CONTROL) { key.with_control() } else { key }
        };
        Vec::from_iter(key_of(symbol).map(shifted).map(controlled))
    }

    /// The text so far, if the key is part of a sequence.
    fn compose(&mut self, symbol: Keysym) -> Option<String> {
        let begins_one = symbol == syms::Multi_key
            || symbol.name().is_some_and(|name| name.starts_with("dead_"));
        if begins_one && self.sequences.is_none() {
            let table = Context::default().compose_table_builder().build(Vec::new())?;
            let state = table.create_state();
            self.sequences = Some((table, state));
        }
        let (table, state) = self.sequences.as_mut()?;
        Some(match table.feed(state, symbol)? {
            FeedResult::Pending | FeedResult::Aborted => String::new(),
            FeedResult::Composed { string: Some(text), .. } => text.to_owned(),
            FeedResult::Composed { keysym, .. } => {
                keysym.and_then(Keysym::char).into_iter().collect()
            }
        })
    }
}

fn key_of(symbol: Keysym) -> Option<Key> {
    if symbol == syms::ISO_Left_Tab {
        return Some(Key::BackTab);
    }
    let special = SPECIAL_KEYS.iter().find(|row| row.3 == symbol.0).map(|row| row.0);
    special.or_else(|| Key::typing(symbol.char()?))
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
