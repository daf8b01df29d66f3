//! Pointers and touch screens.

use std::collections::HashMap;

use iced_core::{Point, Vector};
use smithay_client_toolkit::{
    delegate_pointer, delegate_seat, delegate_touch,
    reexports::client::{
        Connection, Proxy, QueueHandle,
        protocol::{
            wl_keyboard::WlKeyboard, wl_pointer::WlPointer, wl_seat::WlSeat, wl_surface::WlSurface,
            wl_touch::WlTouch,
        },
    },
    seat::{
        Capability, SeatHandler, SeatState,
        pointer::{
            BTN_LEFT, CursorIcon, PointerEvent, PointerEventKind, PointerHandler, ThemeSpec,
            ThemedPointer,
        },
        touch::TouchHandler,
    },
};
use sysui_falsing::TouchPhase;

use super::{
    Client,
    keyboard::{Keyboard, Repeat},
};
use crate::input::{Input, Pointer};

const WHEEL_GAIN: f32 = 3.0;

pub(super) struct Seats {
    state: SeatState,
    pointers: HashMap<WlSeat, ThemedPointer>,
    touches: HashMap<WlSeat, WlTouch>,
    keyboards: HashMap<WlSeat, WlKeyboard>,
    /// For each pointer that is down: its surface, where that was on the screen, and its last position.
    held: HashMap<Pointer, (WlSurface, Vector, Point)>,
    /// Input that the next turn handles, with the surface that it is for.
    pub inputs: Vec<(Option<WlSurface>, Input)>,
    pub repeat: Option<Repeat>,
    /// The last touch or click, which an activation token names.
    pub last_serial: Option<u32>,
    pub last_pressed: Option<WlSurface>,
}

impl Seats {
    pub fn new(state: SeatState) -> Self {
        let (pointers, touches, keyboards, held, inputs) = Default::default();
        let (repeat, last_serial, last_pressed) = Default::default();
        Self {
            state,
            pointers,
            touches,
            keyboards,
            held,
            inputs,
            repeat,
            last_serial,
            last_pressed,
        }
    }

    pub fn first(&self) -> Option<WlSeat> {
        self.state.seats().next()
    }

    /// Continues a contact, at a new position on its surface or where it last was.
    fn contact(&mut self, pointer: Pointer, phase: TouchPhase, position: Option<(f64, f64)>) {
        let Some((surface, origin, last)) = self.held.get_mut(&pointer) else { return };
        *last = position.map_or(*last, |(x, y)| Point::new(x as f32, y as f32) + *origin);
        self.inputs.push((Some(surface.clone()), Input::contact(pointer, phase, *last)));
        if let TouchPhase::Up | TouchPhase::Cancel = phase {
            self.held.remove(&pointer);
        }
    }

    fn cancel(&mut self, is_lost: impl Fn(&Pointer, &WlSurface) -> bool) {
        let lost: Vec<_> = self
            .held
            .iter()
            .filter(|(pointer, (surface, ..))| is_lost(pointer, surface))
            .map(|it| *it.0)
            .collect();
        lost.into_iter().for_each(|pointer| self.contact(pointer, TouchPhase::Cancel, None));
    }

    /// A compositor need not end the touches and keys on a surface that has gone.
    pub fn cancel_orphans(&mut self) {
        self.cancel(|_, surface| !surface.is_alive());
        self.repeat.take_if(|repeat| repeat.is_orphaned());
    }
}

impl Client {
    fn press(&mut self, pointer: Pointer, serial: u32, surface: &WlSurface, position: (f64, f64)) {
        self.seats.last_serial = Some(serial);
        self.seats.last_pressed = Some(surface.clone());
        if let Some(origin) = self.surface(surface).map(|it| it.on_screen((0.0, 0.0))) {
            self.seats.held.insert(pointer, (surface.clone(), origin - Point::ORIGIN, origin));
            self.seats.contact(pointer, TouchPhase::Down, Some(position));
        }
    }
}

impl SeatHandler for Client {
    fn seat_state(&mut self) -> &mut SeatState {
        &mut self.seats.state
    }

    fn new_capability(
        &mut self,
        _: &Connection,
        queue: &QueueHandle<Self>,
        seat: WlSeat,
        capability: Capability,
    ) {
        let Seats { state, pointers, touches, keyboards, .. } = &mut self.seats;
        match capability {
            Capability::Pointer => {
                let cursor = self.compositor.create_surface(queue);
                let pointer = state.get_pointer_with_theme(
                    queue,
                    &seat,
                    self.shm.wl_shm(),
                    cursor,
                    ThemeSpec::System,
                );
                pointers.extend(pointer.map(|pointer| (seat, pointer)));
            }
            Capability::Touch => {
                touches.extend(state.get_touch(queue, &seat).map(|touch| (seat, touch)))
            }
            Capability::Keyboard => {
                _ = keyboards.insert(seat.clone(), seat.get_keyboard(queue, Keyboard::default()))
            }
            _ => {}
        }
    }

    fn remove_capability(
        &mut self,
        _: &Connection,
        _: &QueueHandle<Self>,
        seat: WlSeat,
        capability: Capability,
    ) {
        match capability {
            Capability::Pointer => {
                self.seats.pointers.remove(&seat);
                self.seats.cancel(|pointer, _| *pointer == Pointer::Mouse);
            }
            Capability::Touch => {
                self.seats
                    .touches
                    .remove(&seat)
                    .filter(|touch| touch.version() >= 3)
                    .inspect(WlTouch::release);
                self.seats.cancel(|pointer, _| *pointer != Pointer::Mouse);
            }
            Capability::Keyboard => {
                self.seats.repeat = None;
                _ = self
                    .seats
                    .keyboards
                    .remove(&seat)
                    .filter(|it| it.version() >= 3)
                    .inspect(WlKeyboard::release)
            }
            _ => {}
        }
    }

    fn new_seat(&mut self, _: &Connection, _: &QueueHandle<Self>, _: WlSeat) {}

    fn remove_seat(&mut self, connection: &Connection, queue: &QueueHandle<Self>, seat: WlSeat) {
        for capability in [Capability::Pointer, Capability::Touch, Capability::Keyboard] {
            self.remove_capability(connection, queue, seat.clone(), capability);
        }
    }
}

impl PointerHandler for Client {
    fn pointer_frame(
        &mut self,
        connection: &Connection,
        _: &QueueHandle<Self>,
        pointer: &WlPointer,
        events: &[PointerEvent],
    ) {
        for PointerEvent { surface, position, kind } in events {
            match kind {
                PointerEventKind::Enter { .. } => {
                    let themed =
                        self.seats.pointers.values().find(|themed| themed.pointer() == pointer);
                    // Without a cursor theme, the compositor keeps whatever it showed.
                    themed.map(|themed| themed.set_cursor(connection, CursorIcon::Default));
                }
                PointerEventKind::Press { button: BTN_LEFT, serial, .. } => {
                    self.press(Pointer::Mouse, *serial, surface, *position)
                }
                PointerEventKind::Release { button: BTN_LEFT, .. } => {
                    self.seats.contact(Pointer::Mouse, TouchPhase::Up, None)
                }
                PointerEventKind::Motion { .. } => {
                    // A compositor may hand a drag over to a surface that appears under it.
                    let origin =
                        self.surface(surface).map(|it| it.on_screen((0.0, 0.0)) - Point::ORIGIN);
                    if let Some((held, origin)) =
                        self.seats.held.get_mut(&Pointer::Mouse).zip(origin)
                    {
                        held.1 = origin;
                    }
                    self.seats.contact(Pointer::Mouse, TouchPhase::Move, Some(*position));
                }
                PointerEventKind::Axis { vertical, .. } => {
                    let wheel = self.surface(surface).map(|it| {
                        Input::Wheel(it.on_screen(*position), vertical.absolute as f32 * WHEEL_GAIN)
                    });
                    self.seats.inputs.extend(wheel.map(|wheel| (Some(surface.clone()), wheel)));
                }
                _ => {}
            }
        }
    }
}

fn finger(id: i32) -> Pointer {
    Pointer::Finger(id.cast_unsigned().into())
}

impl TouchHandler for Client {
    fn down(
        &mut self,
        _: &Connection,
        _: &QueueHandle<Self>,
        _: &WlTouch,
        serial: u32,
        _: u32,
        surface: WlSurface,
        id: i32,
        position: (f64, f64),
    ) {
        self.press(finger(id), serial, &surface, position);
    }

    fn up(&mut self, _: &Connection, _: &QueueHandle<Self>, _: &WlTouch, _: u32, _: u32, id: i32) {
        self.seats.contact(finger(id), TouchPhase::Up, None);
    }

    fn motion(
        &mut self,
        _: &Connection,
        _: &QueueHandle<Self>,
        _: &WlTouch,
        _: u32,
        id: i32,
        position: (f64, f64),
    ) {
        self.seats.contact(finger(id), TouchPhase::Move, Some(position));
    }

    fn cancel(&mut self, _: &Connection, _: &QueueHandle<Self>, _: &WlTouch) {
        self.seats.cancel(|pointer, _| *pointer != Pointer::Mouse);
    }

    fn shape(
        &mut self,
        _: &Connection,
        _: &QueueHandle<Self>,
        _: &WlTouch,
        _: i32,
        _: f64,
        _: f64,
    ) {
    }
    fn orientation(&mut self, _: &Connection, _: &QueueHandle<Self>, _: &WlTouch, _: i32, _: f64) {}
}

delegate_pointer!(Client);
delegate_seat!(Client);
delegate_touch!(Client);
