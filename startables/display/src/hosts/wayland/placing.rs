//! Makes the surfaces match the outputs, the window manager's layout and the lock.

use iced_core::Size;
use smithay_client_toolkit::{
    output::OutputInfo, reexports::client::protocol::wl_output::WlOutput, shell::wlr_layer::Layer,
};
use sysui_core::Changes;
use sysui_toolkit::host::forget_bitmaps;
use sysui_window_manager::{Layout, PlacedWindow};

use super::{
    Client,
    layer::Geometry,
    scaling::STEPS,
    stacking::{Backdrop, layer_of},
    surface::Surface,
};
use crate::{scene::Subject, stage::Stage};

impl Client {
    pub fn place_surfaces(&mut self, stage: &Stage, changes: &Changes) {
        let outputs = self.outputs_with_main_first();
        if let Some((info, _)) = outputs.first()
            && let Some(size) = logical_size(info)
        {
            stage.set_screen(size, self.scale_of(info));
        }
        self.locker.follow(changes, &self.queue);
        let layout = changes.read(&stage.scene.manager.layout());
        changes.pick(&stage.scene.broken.subscribe(), |_| ());

        let mut old = std::mem::take(&mut self.surfaces);
        for (position, (info, output)) in outputs.iter().enumerate() {
            let is_main = position == 0;
            let windows = (layout.windows.iter()).filter(|window| {
                stage.scene.appears(window, is_main) && self.needs_surface(window)
            });
            let backdrop = self.backdrop(stage, is_main.then_some(output), changes);
            let mut surfaces = self.window_surfaces(windows, &layout, backdrop, output, &mut old);
            if self.locker.covers() {
                surfaces.extend(self.covers(output, is_main, &mut old));
            }
            surfaces.iter_mut().for_each(|surface| surface.output_scale = self.scale_of(info));
            self.surfaces.extend(surfaces);
        }
        if !old.is_empty() {
            forget_bitmaps();
        }
    }

    /// Only the main output has a home screen, and bars that know of a fullscreen app.
    fn backdrop(&self, stage: &Stage, main: Option<&WlOutput>, changes: &Changes) -> Backdrop {
        let toplevels = self.toplevels.as_ref();
        let has_app = toplevels.is_some_and(|all| all.is_any_shown());
        let Some(main) = main else { return Backdrop { has_app, ..Backdrop::default() } };
        Backdrop {
            has_app,
            is_home_lifted: stage.scene.foreground.is_home_lifted(changes),
            is_fullscreen: stage.scene.foreground.is_fullscreen(changes),
            is_windowed: toplevels.is_some_and(|all| !all.is_any_fullscreen(main)),
        }
    }

    pub fn main_output(&self) -> Option<(OutputInfo, WlOutput)> {
        self.outputs_with_main_first().into_iter().next()
    }

    fn outputs_with_main_first(&self) -> Vec<(OutputInfo, WlOutput)> {
        let main = self.main_output.as_deref();
        let with_info = |output| Some((self.outputs.info(&output)?, output));
        let mut outputs: Vec<_> = self.outputs.outputs().filter_map(with_info).collect();
        outputs.sort_by_key(|(info, _)| (main.is_none() || info.name.as_deref() != main, info.id));
        outputs
    }

    /// An output tells only its whole scale. The true one follows from its two sizes.
    fn scale_of(&self, info: &OutputInfo) -> f32 {
        let mode = info.modes.iter().find(|mode| mode.current).filter(|_| self.scaling.is_some());
        let longer = |(width, height): (i32, i32)| width.max(height).max(1) as f32;
        match mode.zip(info.logical_size) {
            Some((mode, logical)) => {
                (longer(mode.dimensions) / longer(logical) * STEPS).round().max(1.0) / STEPS
            }
            None => info.scale_factor.max(1) as f32,
        }
    }

    /// The cover draws every window. Those under the apps stay, so that they are there at the unlock.
    fn needs_surface(&self, window: &PlacedWindow) -> bool {
        !self.locker.covers() || matches!(layer_of(window), Layer::Background | Layer::Bottom)
    }

    fn window_surfaces<'a>(
        &self,
        windows: impl Iterator<Item = &'a PlacedWindow>,
        layout: &Layout,
        backdrop: Backdrop,
        output: &WlOutput,
        old: &mut Vec<Surface>,
    ) -> Vec<Surface> {
        // Within one Wayland layer the newest surface is on top, so all above a new one are made anew.
        let mut renewed = Vec::new();
        let surface_for = |window| {
            let layer = layer_of(window);
            let is_reusable = |surface: &mut Surface| {
                surface.shows(window) && surface.output == *output && !renewed.contains(&layer)
            };
            let reused = old.extract_if(.., is_reusable).next();
            let mut surface = reused.unwrap_or_else(|| {
                renewed.push(layer);
                Surface::for_window(self, window, output)
            });
            surface.place(window, Geometry::of(window, layout, backdrop), &self.compositor);
            surface
        };
        windows.map(surface_for).collect()
    }

    /// One, or two while the session lock takes over from a layer surface.
    fn covers(&self, output: &WlOutput, is_main: bool, old: &mut Vec<Surface>) -> Vec<Surface> {
        let mut take = |of_session_lock| {
            let is_wanted = |surface: &mut Surface| {
                surface.is_cover()
                    && surface.output == *output
                    && surface.is_of_session_lock() == of_session_lock
            };
            old.extract_if(.., is_wanted).next()
        };
        let has_lock = self.locker.lock().is_some();
        let mut cover = take(has_lock).unwrap_or_else(|| Surface::for_cover(self, output));
        cover.canvas.set_subject(Subject::Cover { is_main });
        let outgoing = if has_lock && !cover.has_been_shown() { take(false) } else { None };
        [cover].into_iter().chain(outgoing).collect()
    }
}

pub(super) fn logical_size(info: &OutputInfo) -> Option<Size<u32>> {
    let scale = info.scale_factor.max(1);
    let mode = info.modes.iter().find(|mode| mode.current);
    let unscaled = mode.map(|mode| (mode.dimensions.0 / scale, mode.dimensions.1 / scale));
    let (width, height) = info.logical_size.or(unscaled)?;
    Some(Size::new(width.unsigned_abs(), height.unsigned_abs()))
}
