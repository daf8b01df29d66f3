//! Measures the on-screen keyboard. No protocol tells its height, but it takes room from the apps.

use smithay_client_toolkit::{
    reexports::client::{
        Connection, Dispatch, QueueHandle,
        protocol::{
            wl_callback::{Event, WlCallback},
            wl_output::WlOutput,
        },
    },
    shell::{
        WaylandSurface,
        wlr_layer::{Anchor, Layer, LayerSurface},
    },
};

use super::Client;

/// Room that another program takes is a keyboard's from this height on. Less is a panel's.
const LOWEST_KEYBOARD: i32 = 100;

/// A surface that is never shown. The compositor still says how much room the apps leave for it.
pub(super) struct Gauge {
    pub layer: LayerSurface,
    pub room: Option<i32>,
    output: WlOutput,
    asked: Option<Reading>,
    keyboard: Option<u32>,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Reading {
    screen: i32,
    room: i32,
    /// What the shell's own bars take.
    top: i32,
    bottom: i32,
}

impl Gauge {
    fn new(client: &Client, output: &WlOutput) -> Self {
        let layer = client.layer_surface("gauge", Layer::Background, output);
        layer.set_anchor(Anchor::all());
        layer.commit();
        Self { layer, room: None, output: output.clone(), asked: None, keyboard: None }
    }
}

impl Client {
    /// How far the keyboard, together with the bar beside it, reaches up from the bottom of the output.
    pub fn measure_keyboard(&mut self, output: &WlOutput, screen: i32) -> Option<u32> {
        if self.gauge.as_ref().is_none_or(|gauge| gauge.output != *output) {
            self.gauge = Some(Gauge::new(self, output));
        }
        let surfaces = || self.surfaces.iter().filter(|surface| surface.output == *output);
        let [top, bottom] = [Anchor::TOP, Anchor::BOTTOM]
            .map(|side| surfaces().map(|surface| surface.room_taken(side)).sum());
        let gauge = self.gauge.as_mut()?;
        let reading = Reading { screen, room: gauge.room?, top, bottom };
        // The room is true to our own bars only once the compositor has caught up with them.
        if gauge.asked.replace(reading) != Some(reading) {
            self.display.sync(&self.queue, reading);
        }
        gauge.keyboard
    }
}

impl Dispatch<WlCallback, Reading> for Client {
    fn event(
        client: &mut Self,
        _: &WlCallback,
        _: Event,
        reading: &Reading,
        _: &Connection,
        _: &QueueHandle<Self>,
    ) {
        if let Some(gauge) = &mut client.gauge
            && gauge.asked == Some(*reading)
            && gauge.room == Some(reading.room)
        {
            let reach = reading.screen - reading.room - reading.top;
            gauge.keyboard = (reach - reading.bottom >= LOWEST_KEYBOARD).then_some(reach as u32);
        }
    }
}
