//! The screen: the switch, and a row for each device.

use std::sync::Arc;

use shaku::Component;
use sysui_core::Binder;
use sysui_toolkit::{
    Action, Color, Element, Scroll, Ui, View,
    kit::{ListRow, icon_button, page, placeholder},
    slot,
};

use crate::{
    BLUETOOTH_VIEW, Devices,
    model::{BluetoothModel, Device},
};

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<BluetoothView>(BLUETOOTH_VIEW);
}

#[derive(Component)]
#[shaku(interface = View<slot::Overlay>)]
struct BluetoothView {
    #[shaku(inject)]
    devices: Arc<Devices>,
    #[shaku(force_default)]
    scroll: Scroll,
}

impl View<slot::Overlay> for BluetoothView {
    fn view(&self, ui: &Ui) -> Element {
        let model = ui.read(&self.devices.model());
        let content = match model.enabled {
            Some(is_on) => self.list(ui, &model, is_on),
            None => placeholder(ui, "bluetooth-off", &ui.text.text("bluetooth-absent"), None),
        };
        page(ui, &ui.text.text("bluetooth-title"), self.act(Devices::close), content)
    }
}

impl BluetoothView {
    /// The switch, the devices, and a note.
    fn list(&self, ui: &Ui, model: &BluetoothModel, is_on: bool) -> Element {
        let note = ui.text.text(if is_on { "bluetooth-searching" } else { "bluetooth-off" });
        let row = |at: usize| match at.checked_sub(1).map(|at| model.devices.get(at)) {
            None => self.switch(ui, is_on),
            Some(Some(device)) => self.device(ui, device, model.busy.contains(&device.address)),
            Some(None) => ListRow::note(ui, &note),
        };
        ListRow::list(ui, &self.scroll, model.devices.len() + 2, row)
    }

    fn switch(&self, ui: &Ui, is_on: bool) -> Element {
        let devices = self.devices.clone();
        ListRow::new("bluetooth", ui.text.text("bluetooth-switch"))
            .switch(ui, is_on)
            .on_tap(async move { devices.set_enabled(!is_on).await })
            .into()
    }

    fn device(&self, ui: &Ui, device: &Device, is_busy: bool) -> Element {
        let detail = match device {
            _ if is_busy => Some("bluetooth-working"),
            Device { connected: true, paired: true, .. } => Some("bluetooth-connected"),
            Device { paired, .. } => paired.then_some("bluetooth-paired"),
        };
        let forget = device.paired.then(|| {
            let forgotten = device.clone();
            icon_button(ui, "trash-2", Color::TRANSPARENT)
                .label(
                    ui.text
                        .format("bluetooth-forget-name", [("name", device.name.as_str().into())]),
                )
                .on_tap(self.act(move |devices| devices.offer_to_forget(forgotten)))
        });
        let chosen = device.clone();
        ListRow::new(device.icon, &device.name)
            .detail(detail.map(|id| ui.text.text(id)))
            .lit(device.connected)
            .end(forget)
            .view(ui)
            .on_tap(self.act(move |devices| devices.choose(chosen)))
            .into()
    }

    fn act(&self, act: impl FnOnce(&Devices) + Send + 'static) -> Action {
        let devices = self.devices.clone();
        Action::from(async move { act(&devices) })
    }
}
