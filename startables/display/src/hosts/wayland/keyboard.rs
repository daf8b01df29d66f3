//! Keyboards, and the repeat of a key that is held.

use std::time::Duration;

use parking_lot::Mutex;
use smithay_client_toolkit::reexports::client::{
    Connection, Dispatch, Proxy, QueueHandle, WEnum,
    protocol::{
        wl_keyboard::{Event, KeyState, WlKeyboard},
        wl_surface::WlSurface,
    },
};
use sysui_toolkit::Key;
use tokio::time::Instant;

use super::{Client, keymap::Keymap};
use crate::input::{Input, repeats};

#[derive(Default)]
pub(super) struct Keyboard(Mutex<State>);

#[derive(Default)]
struct State {
    keymap: Keymap,
    focus: Option<WlSurface>,
    /// The wait before the first repeat and between the others, unless keys are not to repeat.
    repeat: Option<(Duration, Duration)>,
}

/// The key that is being held.
pub(super) struct Repeat {
    code: u32,
    key: Key,
    surface: Option<WlSurface>,
    interval: Duration,
    pub due: Instant,
}

impl Repeat {
    pub fn is_orphaned(&self) -> bool {
        self.surface.as_ref().is_some_and(|surface| !surface.is_alive())
    }

    /// The next press, if it is time for it. A shell that has been busy does not catch up.
    pub fn press(&mut self) -> Option<(Option<WlSurface>, Input)> {
        let now = Instant::now();
        (self.due <= now).then(|| {
            self.due = now + self.interval;
            (self.surface.clone(), Input::Key(self.key))
        })
    }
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
        let seats = &mut client.seats;
        match event {
            Event::Keymap { fd, size, .. } => state.keymap.unparsed = Some((fd.into(), size)),
            Event::Enter { surface, .. } => (state.focus, seats.repeat) = (Some(surface), None),
            Event::Leave { .. } => (state.focus, seats.repeat) = (None, None),
            Event::Modifiers { mods_depressed, mods_latched, mods_locked, group, .. } => {
                state.keymap.modifiers = mods_depressed | mods_latched | mods_locked;
                state.keymap.group = group;
            }
            Event::RepeatInfo { rate, delay } => {
                let delay = Duration::from_millis(delay.unsigned_abs().into());
                state.repeat =
                    (rate > 0).then(|| (delay, Duration::from_secs(1) / rate.unsigned_abs()));
            }
            Event::Key { key: code, state: WEnum::Value(KeyState::Pressed), .. } => {
                let keys = state.keymap.press(code);
                let held = keys.last().copied().filter(|key| repeats(*key));
                seats.repeat = held.zip(state.repeat).map(|(key, (delay, interval))| Repeat {
                    code,
                    key,
                    surface: state.focus.clone(),
                    interval,
                    due: Instant::now() + delay,
                });
                seats
                    .inputs
                    .extend(keys.into_iter().map(|key| (state.focus.clone(), Input::Key(key))));
            }
            Event::Key { key: code, state: WEnum::Value(KeyState::Released), .. } => {
                seats.repeat.take_if(|repeat| repeat.code == code);
            }
            _ => {}
        }
    }
}
