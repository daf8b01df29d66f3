//! The home screen: a voucher to type, and then the session's progress.

use std::sync::Arc;

use sysui::{
    Injector, OpenScope, Scopes, SysUi,
    prelude::*,
    views::{
        Alignment, Length, Size, Window,
        kit::{Keyboard, TextField},
        widget::{column, row},
    },
    windows::{WindowParams, WindowType},
};
use tokio::sync::watch;

use crate::{
    backend::Backend,
    session::{Meter, Session},
};

#[derive(Clone)]
struct Home {
    backend: Arc<Backend>,
    sessions: Arc<Scopes<Session>>,
    /// Dropping the scope closes it.
    charging: watch::Sender<Option<(OpenScope<Session>, Arc<Meter>)>>,
    was_refused: watch::Sender<bool>,
    keyboard: Keyboard,
    code: TextField,
}

pub fn window(inject: &Injector<SysUi>) -> Arc<dyn Window> {
    let keyboard = Keyboard::default();
    Arc::new(Home {
        backend: inject.get(),
        sessions: inject.get(),
        charging: Default::default(),
        was_refused: Default::default(),
        code: TextField::new(&keyboard),
        keyboard,
    })
}

impl Window for Home {
    fn params(&self, name: &str, _: &Changes) -> Option<WindowParams> {
        Some(WindowParams::new(name, WindowType::APPLICATION))
    }

    fn view(&self, ui: &Ui) -> Element {
        let meter =
            ui.changes().pick(&self.charging.subscribe(), |it| Some(it.as_ref()?.1.clone()));
        let content = match (meter, ui.read(&self.backend.vouchers.subscribe())) {
            (Some(meter), _) => self.progress(ui, &meter),
            (None, Some(_)) => self.voucher(ui),
            (None, None) => {
                kit::placeholder(ui, "cloud-off", &ui.text.text("charger-offline"), None)
            }
        };
        let page = kit::card(content, ui.theme.colors.background, 0.0);
        page.padding(kit::safe_area(ui)).center(Length::Fill).into()
    }
}

impl Home {
    fn voucher(&self, ui: &Ui) -> Element {
        let logo = ui.svg(include_str!("logo.svg"), Size::new(56.0, 56.0));
        let field = self.code.view(ui, &ui.text.text("charger-code"), self.clone().redeem());
        let is_wrong = ui.read(&self.was_refused.subscribe());
        let refusal = if is_wrong { ui.text.text("charger-wrong-code") } else { String::new() };
        column![
            row![logo, field].spacing(ui.gap(2.0)).align_y(Alignment::Center),
            ui.label(refusal).color(ui.theme.colors.error),
            self.keyboard.view(ui, Size::new(600.0, 260.0), self.clone().redeem()),
        ]
        .spacing(ui.gap(1.0))
        .width(600)
        .into()
    }

    async fn redeem(self) -> Result<(), StartError> {
        let code = self.code.take();
        let is_valid = self.backend.vouchers.borrow().iter().flatten().any(|it| *it == code);
        self.was_refused.publish(!is_valid);
        if is_valid {
            let scope = self.sessions.open(Session { limit_kwh: 20.0 }).await?;
            let meter = scope.get()?;
            self.charging.send_replace(Some((scope, meter)));
        }
        Ok(())
    }

    fn progress(&self, ui: &Ui, meter: &Meter) -> Element {
        let kwh = ui.read(&meter.kwh.subscribe());
        let energy = ui.label(ui.text.format("charger-energy", [("kwh", kwh.into())]));
        let ring = kit::ring(
            ui,
            (kwh / meter.session.limit_kwh) as f32,
            260.0,
            energy.scale(2.0).strong(),
        );
        let charging = self.charging.clone();
        let stop = kit::button(ui, &ui.text.text("charger-stop"), true)
            .on_tap(async move { drop(charging.send_replace(None)) });
        column![ring, stop].spacing(ui.gap(3.0)).align_x(Alignment::Center).into()
    }
}
