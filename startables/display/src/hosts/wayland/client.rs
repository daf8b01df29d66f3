//! The compositor's globals, and its events about outputs and surfaces.

use smithay_client_toolkit::{
    compositor::{CompositorHandler, CompositorState},
    delegate_compositor, delegate_layer, delegate_output, delegate_registry, delegate_shm,
    output::{OutputHandler, OutputState},
    reexports::client::{
        Connection, QueueHandle,
        globals::GlobalList,
        protocol::{
            wl_output::{Transform, WlOutput},
            wl_surface::WlSurface,
        },
    },
    registry::{ProvidesRegistryState, RegistryState},
    registry_handlers,
    seat::SeatState,
    shell::{
        WaylandSurface,
        wlr_layer::{Layer, LayerShell, LayerShellHandler, LayerSurface, LayerSurfaceConfigure},
    },
    shm::{Shm, ShmHandler},
};
use sysui_core::StartError;

use super::{
    Client, back_key::BackKey, heads::Heads, idle::Idle, scaling::Scaling, scrim::Scrims,
    seat::Seats, session_lock::Locker, surface::Surface, toplevels::Toplevels,
};

impl Client {
    pub fn new(
        connection: &Connection,
        globals: &GlobalList,
        queue: QueueHandle<Self>,
        locker: Locker,
        main_output: Option<String>,
    ) -> Result<Self, StartError> {
        let no_layers = |_| "the compositor has no wlr-layer-shell; use one that has, such as Sway, or --display window";
        Ok(Self {
            display: connection.display(),
            registry: RegistryState::new(globals),
            compositor: CompositorState::bind(globals, &queue)?,
            layer_shell: LayerShell::bind(globals, &queue).map_err(no_layers)?,
            shm: Shm::bind(globals, &queue)?,
            scaling: Scaling::bind(globals, &queue),
            scrims: Scrims::bind(globals, &queue),
            // Before the toplevels, which are told only of the outputs that are known by then.
            outputs: OutputState::new(globals, &queue),
            main_output,
            toplevels: Toplevels::bind(globals, &queue),
            activation: globals.bind(&queue, 1..=1, ()).ok(),
            back_key: BackKey::bind(globals, &queue),
            heads: Heads::bind(globals, &queue),
            idle: Idle::new(
                globals.bind(&queue, 1..=1, ()).ok(),
                globals.bind(&queue, 1..=1, ()).ok(),
            ),
            seats: Seats::new(SeatState::new(globals, &queue)),
            locker,
            surfaces: Vec::new(),
            gauge: None,
            queue,
        })
    }

    pub fn layer_surface(&self, name: &str, layer: Layer, output: &WlOutput) -> LayerSurface {
        let surface = self.compositor.create_surface(&self.queue);
        let namespace = Some(format!("sysui-{name}"));
        self.layer_shell.create_layer_surface(&self.queue, surface, layer, namespace, Some(output))
    }

    /// Whether one of the shell's surfaces keeps the keys from the apps.
    pub fn wants_keys(&self) -> bool {
        self.locker.covers() || self.surfaces.iter().any(Surface::keeps_keys)
    }

    pub fn surface(&mut self, wanted: &WlSurface) -> Option<&mut Surface> {
        self.surfaces.iter_mut().find(|surface| surface.wl_surface() == wanted)
    }
}

impl LayerShellHandler for Client {
    fn closed(&mut self, _: &Connection, _: &QueueHandle<Self>, layer: &LayerSurface) {
        self.surface(layer.wl_surface()).map(Surface::closed);
    }

    fn configure(
        &mut self,
        _: &Connection,
        _: &QueueHandle<Self>,
        layer: &LayerSurface,
        configure: LayerSurfaceConfigure,
        _: u32,
    ) {
        if let Some(surface) = self.surface(layer.wl_surface()) {
            surface.configured(configure.new_size);
        } else if let Some(gauge) = self.gauge.as_mut().filter(|gauge| gauge.layer == *layer) {
            gauge.room = configure.new_size.1.try_into().ok();
        }
    }
}

// A surface's scale is its output's, and the outputs are read afresh on every turn.
impl CompositorHandler for Client {
    fn frame(&mut self, _: &Connection, _: &QueueHandle<Self>, surface: &WlSurface, _: u32) {
        self.surface(surface).map(Surface::frame_done);
    }

    fn scale_factor_changed(
        &mut self,
        _: &Connection,
        _: &QueueHandle<Self>,
        _: &WlSurface,
        _: i32,
    ) {
    }
    fn transform_changed(
        &mut self,
        _: &Connection,
        _: &QueueHandle<Self>,
        _: &WlSurface,
        _: Transform,
    ) {
    }
    fn surface_enter(
        &mut self,
        _: &Connection,
        _: &QueueHandle<Self>,
        _: &WlSurface,
        _: &WlOutput,
    ) {
    }
    fn surface_leave(
        &mut self,
        _: &Connection,
        _: &QueueHandle<Self>,
        _: &WlSurface,
        _: &WlOutput,
    ) {
    }
}

impl OutputHandler for Client {
    fn output_state(&mut self) -> &mut OutputState {
        &mut self.outputs
    }

    fn new_output(&mut self, _: &Connection, _: &QueueHandle<Self>, _: WlOutput) {}
    fn update_output(&mut self, _: &Connection, _: &QueueHandle<Self>, _: WlOutput) {}
    fn output_destroyed(&mut self, _: &Connection, _: &QueueHandle<Self>, _: WlOutput) {}
}

impl ShmHandler for Client {
    fn shm_state(&mut self) -> &mut Shm {
        &mut self.shm
    }
}

impl ProvidesRegistryState for Client {
    fn registry(&mut self) -> &mut RegistryState {
        &mut self.registry
    }

    registry_handlers![OutputState, SeatState];
}

delegate_compositor!(Client);
delegate_layer!(Client);
delegate_output!(Client);
delegate_registry!(Client);
delegate_shm!(Client);
