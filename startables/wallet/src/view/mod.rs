//! The wallet's screen, and its button on the lock screen.

mod barcode;
mod carousel;

use std::sync::Arc;

use sysui_core::{Binder, Injector, SysUi};
use sysui_resources::Icon;
use sysui_toolkit::{
    Action, Alignment, Color, Element,
    Length::Fill,
    Scroll, Size, Touchable, Ui, ViewBinder,
    kit::{
        TARGET, button, card, centered_scroll, icon_button, nothing, placeholder, safe_area, screen,
    },
    slot,
    widget::{Row, column, container, space, stack},
};

use crate::{
    CardModel, ProviderModel, QuickAccessWallet, WALLET_VIEW, WalletAction, WalletModel,
    WalletScreen,
};

/// A card's corner radius, as a share of its width.
const CORNER: f32 = 0.055;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.view(slot::Overlay, WALLET_VIEW, |inject| {
        let page = Page::new(inject);
        move |ui| page.view(ui)
    });
    binder.view(slot::LockScreenShortcut, WALLET_VIEW, |inject| {
        let page = Page::new(inject);
        move |ui| page.shortcut(ui)
    });
}

#[derive(Clone)]
struct Page {
    wallet: Arc<dyn QuickAccessWallet>,
    turn: carousel::Turn,
    scroll: Scroll,
    drawn: barcode::Drawn,
}

impl Page {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            wallet: inject.get(),
            turn: carousel::Turn::default(),
            scroll: Scroll::default(),
            drawn: barcode::Drawn::default(),
        }
    }

    fn tap(&self, action: WalletAction) -> Action {
        let wallet = self.wallet.clone();
        Action::from(async move { wallet.perform(action).await.map(drop) })
    }

    fn shortcut(&self, ui: &Ui) -> Element {
        let offered = |model: &WalletModel| model.provider.clone().filter(|_| model.shortcut);
        let Some(provider) = ui.changes().pick(&self.wallet.model(), offered) else {
            return nothing();
        };
        icon_button(ui, provider.icon, ui.theme.colors.surface)
            .label(ui.text.text("wallet-title"))
            .on_tap(self.tap(WalletAction::Open))
            .into()
    }

    fn view(&self, ui: &Ui) -> Element {
        let model = ui.read(&self.wallet.model());
        let shown = if model.screen == WalletScreen::Passes { &model.passes } else { &model.cards };
        let selected = shown.iter().position(|card| Some(&card.id) == model.selected.as_ref());
        self.turn.follow(selected.map(|index| (model.screen, index)));
        if let Some(card) = selected.map(|index| &shown[index]).filter(|_| model.shows_barcode) {
            return self.barcode(ui, card);
        }
        self.drawn.forget();
        // The body lies over the frame, so that the cards can run to the edges of the screen.
        let mut clear = safe_area(ui);
        clear.top += ui.theme.target + ui.gap(1.0);
        let body = container(ui.focus_area(self.body(ui, &model, shown, selected)))
            .padding(clear)
            .center(Fill);
        stack![self.frame(ui, &model), body].into()
    }

    fn frame(&self, ui: &Ui, model: &WalletModel) -> Element {
        let provider = model.provider.as_ref();
        let title = provider
            .map_or_else(|| ui.text.text("wallet-title"), |provider| provider.label.clone());
        let mut actions = Vec::from_iter(self.other_page(ui, model));
        if provider.is_some_and(|provider| provider.has_settings) {
            let gear = icon_button(ui, "settings", Color::TRANSPARENT)
                .label(ui.text.text("wallet-settings"));
            actions.push(gear.on_tap(self.tap(WalletAction::Settings)).into());
        }
        let wallet = self.wallet.clone();
        screen(ui, &title, async move { wallet.close() }, actions, space())
    }

    /// The button that goes from the cards to the passes, or back.
    fn other_page(&self, ui: &Ui, model: &WalletModel) -> Option<Element> {
        let (others, icon, name) = match model.screen {
            WalletScreen::Passes => (&model.cards, "credit-card", "wallet-cards"),
            _ => (&model.passes, "ticket", "wallet-passes"),
        };
        let turn = self.select(&others.first()?.id);
        Some(
            icon_button(ui, icon, ui.theme.colors.surface)
                .label(ui.text.text(name))
                .on_tap(turn)
                .into(),
        )
    }

    fn body(
        &self,
        ui: &Ui,
        model: &WalletModel,
        shown: &[CardModel],
        selected: Option<usize>,
    ) -> Element {
        match (&model.provider, model.screen, selected) {
            (None, ..) => placeholder(ui, "wallet", &ui.text.text("wallet-unavailable"), None),
            (Some(provider), _, Some(selected)) => self.cards(ui, provider, shown, selected),
            (Some(provider), WalletScreen::Empty, _) => self.empty(ui, provider),
            (Some(_), WalletScreen::Error, _) => self.error(ui, model),
            (Some(provider), ..) => loading(ui, provider),
        }
    }

    fn cards(
        &self,
        ui: &Ui,
        provider: &ProviderModel,
        cards: &[CardModel],
        selected: usize,
    ) -> Element {
        let page = |has_caption: bool| -> Element {
            column![self.carousel(ui, cards, selected), self.turn.pager.dots(ui, cards.len())]
                .extend(has_caption.then(|| caption(ui, &cards[selected])))
                .push(self.buttons(ui, provider, &cards[selected]))
                .spacing(ui.gap(2.0))
                .align_x(Alignment::Center)
                .into()
        };
        ui.first_low_enough([
            page(true),
            page(false),
            centered_scroll(ui, &self.scroll, page(false)),
        ])
    }

    fn buttons(&self, ui: &Ui, provider: &ProviderModel, card: &CardModel) -> Element {
        let mut buttons = Row::new().spacing(ui.gap(1.5));
        if provider.has_app {
            buttons = buttons
                .push(button(ui, &provider.short_label, false).on_tap(self.tap(WalletAction::App)));
        }
        if let Some(label) = &card.button {
            buttons =
                buttons.push(button(ui, label, true).on_tap(self.tap(WalletAction::CardButton)));
        }
        // It keeps its height with no button, so that the cards do not jump.
        let buttons =
            container(buttons.wrap().align_x(Alignment::Center)).padding([0.0, ui.gap(2.0)]);
        ui.at_least_a_target(buttons)
    }

    fn empty(&self, ui: &Ui, provider: &ProviderModel) -> Element {
        let colors = ui.theme.colors;
        let invitation = ui.label(&provider.long_label).lines(2).centered().strong().fitted();
        let mut blank = blank_card(ui, provider.icon.clone(), colors.accent, invitation.into());
        if provider.has_app {
            blank = blank
                .highlight(colors.text, card_size(ui).width * CORNER)
                .on_tap(self.tap(WalletAction::App));
        }
        column![blank, ui.message("wallet-no-cards").muted().fitted()]
            .spacing(ui.gap(3.0))
            .align_x(Alignment::Center)
            .into()
    }

    fn error(&self, ui: &Ui, model: &WalletModel) -> Element {
        let (message, icon) =
            model.error.clone().map(|fault| (fault.message, fault.icon)).unwrap_or_default();
        let message = message.unwrap_or_else(|| ui.text.text("wallet-error"));
        let retry = button(ui, &ui.text.text("wallet-retry"), true);
        let retry = retry.on_tap(self.tap(WalletAction::Retry));
        placeholder(ui, icon.unwrap_or("circle-alert".into()), &message, Some(retry))
    }
}

fn caption(ui: &Ui, card: &CardModel) -> Element {
    let icon = card.icon.clone().map(|icon| ui.icon(icon, 24.0, ui.theme.colors.accent));
    let label = card
        .label
        .as_ref()
        .map(|label| ui.label(label).lines(2).centered().scale(1.1).fitted().into());
    let caption =
        Row::with_children(icon).extend(label).spacing(ui.gap(1.0)).align_y(Alignment::Center);
    container(caption).padding([0.0, ui.gap(3.0)]).center_y(TARGET).into()
}

fn loading(ui: &Ui, provider: &ProviderModel) -> Element {
    let words = ui.message("wallet-loading").muted().lines(2).centered().fitted();
    blank_card(ui, provider.icon.clone(), ui.theme.colors.muted, words.into()).into()
}

fn blank_card(ui: &Ui, icon: Icon, ink: Color, words: Element) -> Touchable {
    let size = card_size(ui);
    let content = column![ui.icon(icon, 40.0, ink), words].spacing(ui.gap(1.5));
    let face =
        card(content.align_x(Alignment::Center), ui.theme.colors.surface, size.width * CORNER);
    ui.touchable(face.padding(ui.gap(2.0)).center_x(size.width).center_y(size.height))
}

fn card_size(ui: &Ui) -> Size {
    WalletModel::card_size(ui.size.width, ui.size.height).into()
}
