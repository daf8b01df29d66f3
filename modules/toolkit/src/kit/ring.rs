//! A progress ring.

use crate::{
    Element, Ui,
    raster::Recipe,
    widget::{container, stack},
};

/// A ring of this diameter, filled clockwise from the top by a `fraction` of 0 to 1, around `content`.
pub fn ring(ui: &Ui, fraction: f32, diameter: f32, content: impl Into<Element>) -> Element {
    let side = ui.pixels(diameter).min(4096);
    let permille = (fraction.clamp(0.0, 1.0) * 1000.0).round() as u16;
    let [ink, track] = [ui.theme.colors.accent, ui.theme.colors.raised].map(Into::into);
    let ring = ui.leaf(ui.opacity, None, move |_| Recipe::Ring { side, permille, ink, track });
    stack![ring, container(content).center(diameter)].into()
}
