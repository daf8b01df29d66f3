//! An app's icon, as the home screen and Recents draw it.

use sysui_resources::Icon;
use sysui_toolkit::{
    Color, Element, Ui,
    kit::card,
    widget::{container, space},
};

use crate::{App, AppIcons, icons::Lookup};

/// White stands out on each.
const DISCS: [[u8; 3]; 7] = [
    [0x1a, 0x5f, 0xc4],
    [0x1b, 0x74, 0x40],
    [0xb3, 0x36, 0x2b],
    [0x74, 0x42, 0xbd],
    [0x00, 0x70, 0x7c],
    [0xa3, 0x53, 0x00],
    [0xab, 0x2a, 0x6e],
];

impl AppIcons {
    /// A square of `side`. An app with no icon gets its initial on a disc, and no app a plain window.
    pub fn view(&self, ui: &Ui, app: Option<&App>, side: f32) -> Element {
        let name = app.map_or("", |app| &app.name);
        let on_disc = |face: Element| {
            let sum: usize = name.bytes().map(usize::from).sum();
            let [red, green, blue] = DISCS[sum % DISCS.len()];
            card(face, Color::from_rgb8(red, green, blue), side).center(side).into()
        };
        let lookup = app.map(|app| self.look_up(app, side, ui.changes()));
        let face: Element = match lookup.unwrap_or(Lookup::Found("app-window".into())) {
            Lookup::Loading => space().into(),
            Lookup::Found(image @ Icon::Image(_)) => ui.icon(image, side, Color::WHITE),
            Lookup::Found(glyph) => on_disc(ui.icon(glyph, side / 2.0, Color::WHITE)),
            Lookup::Missing => {
                let initial: String = name.chars().take(1).flat_map(char::to_uppercase).collect();
                let initial = ui.label(initial).scale(0.45 * side / ui.theme.text_size);
                on_disc(initial.color(Color::WHITE).strong().fitted().into())
            }
        };
        ui.unlisted(container(face).center(side))
    }
}
