//! Quick Settings in the shade: the tiles, or their editor.

mod brightness;
mod editor;
mod grid;
mod quick_settings;
mod tile;

use std::sync::Arc;

use brightness::Brightness;
use editor::Editor;
use quick_settings::QuickSettings;
use sysui_core::{Binder, Module};
use sysui_shade::{Pane, Shade, ShadePane};
use sysui_toolkit::{
    Element, Size, Ui, ViewBinder,
    kit::{icon_button, nothing},
    slot,
};

use crate::TileHost;

/// Draws whichever [`TileHost`] is bound in the shade.
pub struct InShade;

impl Module for InShade {
    fn configure(&self, binder: &mut Binder) {
        binder.contribute_with::<dyn ShadePane>("tiles", |inject| {
            let screens = inject
                .optional::<dyn TileHost>()
                .map(|_| (QuickSettings::new(inject), Editor::new(inject)));
            Arc::new(TilesPane { shade: inject.get(), screens })
        });
        binder.yield_names();
        binder.view(slot::QuickSettingsTop, "brightness", |inject| {
            let brightness = Brightness::new(inject);
            move |ui| brightness.slider(ui).unwrap_or_else(nothing)
        });
        binder.view(slot::ShadeFooterEnd, "edit", |inject| {
            let shade = inject.get::<Shade>();
            move |ui| edit_button(ui, shade.clone())
        });
    }
}

fn edit_button(ui: &Ui, shade: Arc<Shade>) -> Element {
    icon_button(ui, "pencil", ui.theme.colors.surface)
        .label(ui.text.text("editor-title"))
        .disabled(ui.is_driving)
        .on_tap(async move { shade.edit_tiles().await })
        .into()
}

struct TilesPane {
    shade: Arc<Shade>,
    screens: Option<(QuickSettings, Editor)>,
}

impl ShadePane for TilesPane {
    fn view(&self, ui: &Ui, room: Size, has_body: bool) -> Option<Pane> {
        let (quick_settings, editor) = self.screens.as_ref()?;
        Some(if ui.read(&self.shade.editing()) {
            Pane::Alone(editor.view(ui, room.width))
        } else {
            quick_settings.view(ui, room, has_body)
        })
    }
}
