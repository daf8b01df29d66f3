//! The dialog on screen.

use std::sync::Arc;

use parking_lot::Mutex;
use sysui_core::{Binder, Injector, SysUi};
use sysui_toolkit::{
    Action, Alignment, Color, Element, Key,
    Length::Fill,
    Scroll, Size, Ui, View,
    kit::{
        Keyboard, PinPage, Secret, TextField, button, card, centered_scroll, icon_button, nothing,
        placeholder, safe_area, safe_size,
    },
    slot,
    widget::{Column, Row, column, container, row},
};

use crate::{Answer, DIALOG_VIEW, Dialog, DialogInput, Dialogs, ShownDialog};

/// As a multiple of the size of the text.
const WIDEST: f32 = 29.3;
/// As a multiple of the target.
const WIDEST_KEYBOARD: f32 = 14.0;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute_with::<dyn View<slot::Overlay>>(DIALOG_VIEW, |inject| {
        Arc::new(DialogView::new(inject))
    });
}

struct DialogView {
    dialogs: Arc<Dialogs>,
    pin: Secret,
    keyboard: Keyboard,
    line: TextField,
    scroll: Scroll,
    /// The dialog that was last drawn.
    last_id: Mutex<u64>,
}

impl View<slot::Overlay> for DialogView {
    fn view(&self, ui: &Ui) -> Element {
        let Some(shown) = ui.read(&self.dialogs.model()).shown else { return nothing() };
        let ShownDialog { id, dialog, .. } = &shown;
        if std::mem::replace(&mut *self.last_id.lock(), *id) != *id {
            self.line.take();
            self.scroll.reset();
        }
        let is_refused = dialog.input.is_some() && ui.is_driving;
        let sheet = match dialog.input {
            None => self.question(ui, &shown),
            Some(_) if is_refused => self.refusal(ui, &shown),
            Some(DialogInput::Pin) => self.pin_pad(ui, &shown),
            Some(_) => self.keyboard_page(ui, &shown),
        };
        // A tap on the sheet is not one beside it.
        let sheet = ui.touchable(sheet).backdrop().secret().on_tap(Action::none());
        let scrim =
            card(sheet, Color::BLACK.scale_alpha(0.6), 0.0).padding(safe_area(ui)).center(Fill);

        let pin = self.pin.answering(*id);
        let takes_digits = dialog.input == Some(DialogInput::Pin) && !is_refused;
        let confirm = self.answer(*id, Answer::Confirmed);
        let dismiss = self.answer(*id, |_| Answer::Dismissed);
        ui.touchable(scrim)
            .backdrop()
            .on_tap(dismiss.clone())
            .on_key(move |key| match key {
                Key::Escape => Some(dismiss.clone()),
                Key::Enter if is_refused => Some(dismiss.clone()),
                Key::Enter => Some(confirm.clone()),
                _ => pin.key(key, &confirm).filter(|_| takes_digits),
            })
            .into()
    }
}

impl DialogView {
    fn new(inject: &Injector<SysUi>) -> Self {
        let keyboard = Keyboard::default();
        Self {
            dialogs: inject.get(),
            pin: Secret::default(),
            line: TextField::new(&keyboard),
            keyboard,
            scroll: Scroll::default(),
            last_id: Mutex::default(),
        }
    }

    /// An action that answers with what `answer` makes of the typed secret.
    fn answer(&self, id: u64, answer: fn(String) -> Answer) -> Action {
        let dialogs = self.dialogs.clone();
        let pin = self.pin.clone();
        let line = self.line.clone();
        // One of the two is empty.
        Action::from(async move { _ = dialogs.answer(id, answer(pin.take() + &line.take())) })
    }

    fn question(&self, ui: &Ui, shown: &ShownDialog) -> Element {
        let page = |heading| {
            column![heading, self.buttons(ui, shown)]
                .spacing(ui.gap(2.0))
                .align_x(Alignment::Center)
                .into()
        };
        let heading = |is_roomy| heading(ui, &shown.dialog, is_roomy);
        let scrolling = centered_scroll(ui, &self.scroll, heading(false));
        let content =
            ui.first_low_enough([page(heading(true)), page(heading(false)), page(scrolling)]);
        sheet(ui, content, WIDEST * ui.theme.text_size, ui.gap(3.0), ui.gap(2.0))
    }

    fn pin_pad(&self, ui: &Ui, shown: &ShownDialog) -> Element {
        let screen = safe_size(ui);
        let (padding, margin) = if screen.height < 640.0 {
            (ui.gap(1.5), ui.gap(1.0))
        } else {
            (ui.gap(3.0), ui.gap(2.0))
        };
        let widest =
            WIDEST * ui.theme.text_size * if screen.width > screen.height { 1.4 } else { 1.0 };
        let room = Size::new(screen.width.min(widest), screen.height)
            .expand([-2.0 * (padding + margin); 2]);
        let submit = self.answer(shown.id, Answer::Confirmed);
        let page = PinPage { room, largest_key: 64.0, gap: ui.gap(2.0), submit };
        let heading = |is_roomy| {
            let gap = if is_roomy { ui.gap(2.0) } else { 0.0 };
            column![heading(ui, &shown.dialog, is_roomy), self.pin.dots(ui)]
                .spacing(gap)
                .align_x(Alignment::Center)
                .into()
        };
        let content = page.view(ui, &self.pin, &self.scroll, heading, || self.buttons(ui, shown));
        sheet(ui, content, widest, padding, margin)
    }

    /// Where there is room for little but the keys, the title is in the field.
    fn keyboard_page(&self, ui: &Ui, shown: &ShownDialog) -> Element {
        let target = ui.theme.target;
        let padding = ui.gap(0.5);
        let screen = safe_size(ui);
        let width = screen.width.min(WIDEST_KEYBOARD * target);
        let room = Size::new(width - 2.0 * padding, screen.height - target - 3.0 * padding);
        let confirm = || self.answer(shown.id, Answer::Confirmed);
        let is_secret = shown.dialog.input != Some(DialogInput::Text);
        let line = if is_secret { self.line.clone().secret() } else { self.line.clone() };
        let field = || line.view(ui, &shown.dialog.title, confirm());
        let keys = || self.keyboard.view(ui, room, confirm());

        let roomy = |has_icon| {
            let inset = |part| container(part).padding([0.0, ui.gap(2.0)]).center_x(Fill);
            let heading = inset(heading(ui, &shown.dialog, has_icon));
            let page = column![
                heading,
                inset(ui.focus_area(field())),
                keys(),
                inset(self.buttons(ui, shown))
            ];
            page.spacing(ui.gap(2.0)).padding([ui.gap(2.0), 0.0]).into()
        };
        let tight = || -> Element {
            let (label, answer): (_, fn(_) -> _) = match &shown.dialog.decline {
                Some(label) => (label.clone(), |_| Answer::Declined),
                None => (ui.text.text("close"), |_| Answer::Dismissed),
            };
            let leave = icon_button(ui, "x", Color::TRANSPARENT)
                .label(label)
                .on_tap(self.answer(shown.id, answer));
            column![row![leave, ui.focus_area(field())], keys()].spacing(padding).into()
        };
        let content = ui.first_low_enough([
            roomy(true),
            roomy(false),
            tight(),
            ui.scroll(&self.scroll, tight()),
        ]);
        sheet(ui, content, width, padding, 0.0)
    }

    fn refusal(&self, ui: &Ui, shown: &ShownDialog) -> Element {
        let close = button(ui, &ui.text.text("close"), true)
            .on_tap(self.answer(shown.id, |_| Answer::Dismissed));
        let notice = placeholder(ui, "car", &ui.text.text("not-while-driving"), Some(close));
        let notice = container(notice).max_height(4.0 * ui.theme.target);
        sheet(ui, notice.into(), WIDEST * ui.theme.text_size, ui.gap(1.0), ui.gap(2.0))
    }

    fn buttons(&self, ui: &Ui, ShownDialog { id, dialog, .. }: &ShownDialog) -> Element {
        let decline = (dialog.decline.as_ref())
            .map(|label| button(ui, label, false).on_tap(self.answer(*id, |_| Answer::Declined)));
        // The PIN pad has a key that confirms.
        let confirm = (dialog.input != Some(DialogInput::Pin))
            .then(|| button(ui, &dialog.confirm, true).on_tap(self.answer(*id, Answer::Confirmed)));
        let buttons = Row::with_children(decline.into_iter().chain(confirm).map(Element::from));
        container(buttons.spacing(ui.gap(1.0)).wrap().align_x(Alignment::End))
            .align_right(Fill)
            .into()
    }
}

fn sheet(ui: &Ui, content: Element, widest: f32, padding: f32, margin: f32) -> Element {
    let radius = ui.theme.radius.min(3.0 * padding);
    let sheet = card(content, ui.theme.colors.surface, radius).padding(padding).max_width(widest);
    container(sheet).padding(margin).into()
}

fn heading(ui: &Ui, dialog: &Dialog, is_roomy: bool) -> Element {
    let icon = dialog.icon.clone().filter(|_| is_roomy);
    let title = ui
        .label(&dialog.title)
        .scale(if is_roomy { 1.45 } else { 1.2 })
        .lines(4)
        .centered()
        .fitted();
    let lines = if dialog.input.is_some() { 2 } else { 20 };
    let message = (!dialog.message.is_empty())
        .then(|| ui.label(&dialog.message).muted().lines(lines).centered().into());
    Column::with_children(icon.map(|icon| ui.icon(icon, 32.0, ui.theme.colors.accent)))
        .push(title)
        .extend(message)
        .spacing(ui.gap(if is_roomy { 2.0 } else { 0.5 }))
        .align_x(Alignment::Center)
        .into()
}
