//! A pass's barcode, as large as the screen allows.

use std::sync::Arc;

use parking_lot::Mutex;
use sysui_resources::Image;
use sysui_toolkit::{
    Alignment, Color, Element,
    Length::Fill,
    Size, Ui,
    kit::{card, page, safe_size},
    widget::{Column, container},
};

use super::Page;
use crate::{BarcodeModel, CardModel, WalletAction};

/// The last picture, with what it was drawn from and the room that it had. Clones share it.
#[derive(Clone, Default)]
pub(super) struct Drawn(Arc<Mutex<Option<(Order, Image)>>>);

type Order = (BarcodeModel, [u32; 2]);

impl Drawn {
    fn get(&self, barcode: &BarcodeModel, room: [u32; 2]) -> Option<Image> {
        let order = (barcode.clone(), room);
        let mut last = self.0.lock();
        if last.as_ref().is_none_or(|(known, _)| *known != order) {
            *last = barcode.draw(room[0], room[1]).map(|image| (order, image));
        }
        last.as_ref().map(|(_, image)| image.clone())
    }

    pub fn forget(&self) {
        *self.0.lock() = None;
    }
}

impl Page {
    /// Black on white in either theme, because that is all that some scanners read.
    pub(super) fn barcode(&self, ui: &Ui, pass: &CardModel) -> Element {
        let text = pass.barcode.as_ref().and_then(|barcode| barcode.text.as_ref());
        let text_height =
            if text.is_some() { ui.theme.line_height(1.0) + ui.gap(3.0) } else { 0.0 };
        let safe = safe_size(ui);
        let room =
            [safe.width - ui.gap(4.0), safe.height - ui.theme.target - ui.gap(5.0) - text_height];
        let image = pass
            .barcode
            .as_ref()
            .and_then(|barcode| self.drawn.get(barcode, room.map(|side| ui.pixels(side))));
        let picture = image.map(|image| {
            let size = Size::new(image.size().0 as f32, image.size().1 as f32) * ui.scale().recip();
            ui.named(ui.text.text("wallet-barcode"), ui.picture(&image, size, 0.0))
        });
        let picture = picture.unwrap_or_else(|| {
            ui.label(ui.text.text("wallet-barcode-too-large")).color(Color::BLACK).into()
        });
        let text = text.map(|text| ui.label(text).color(Color::BLACK).fitted().into());
        let content = Column::with_children([picture])
            .extend(text)
            .spacing(ui.gap(1.0))
            .align_x(Alignment::Center);
        let sheet = card(content, Color::WHITE, ui.gap(1.0)).center(Fill);
        let back = self.tap(WalletAction::HideBarcode);
        page(ui, &pass.description, back, container(sheet).padding([ui.gap(1.0), 0.0]))
    }
}
