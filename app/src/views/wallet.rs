//! The wallet's screen, and its button on the lock screen.

use std::sync::Arc;

use parking_lot::Mutex;
use shaku::Component;
use sysui_core::Binder;
use sysui_falsing::{FalsingManager, Interaction, Penalty};
use sysui_resources::Icon;
use sysui_wallet::{
    CardModel, ProviderModel, QuickAccessWallet, WALLET_VIEW, WalletAction, WalletModel,
    WalletScreen,
};

use super::{
    Action, Alignment, Color, Directions, DragPhase, Element, Key,
    Length::Fill,
    Rectangle, Size, Touchable, Ui, View, ViewBinder,
    kit::{Pager, TARGET, button, card, icon_button, nothing, placeholder, safe_area, screen},
    slot,
    widget::{Stack, column, container, row, space, stack},
};

/// The size of the cards beside the one in the middle.
const NEIGHBOUR: f32 = 0.85;
/// A card's corner radius, as a share of its width.
const CORNER: f32 = 0.055;
/// A lower window has no room for a card's label.
const LOW: f32 = 480.0;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute::<Page>(WALLET_VIEW);
    binder.view(slot::LockScreenShortcut, WALLET_VIEW, |inject| {
        let (wallet, falsing) = (inject.get::<dyn QuickAccessWallet>(), inject.get());
        move |ui| {
            let shown = |model: &WalletModel| model.provider.clone().filter(|_| model.shortcut);
            ui.changes().pick(&wallet.model(), shown).map_or_else(nothing, |provider| {
                let open = tap(&wallet, &falsing, WalletAction::Open);
                icon_button(ui, provider.icon, ui.theme.colors.surface).on_tap(open).into()
            })
        }
    });
}

fn tap(
    wallet: &Arc<dyn QuickAccessWallet>,
    falsing: &Arc<dyn FalsingManager>,
    action: WalletAction,
) -> Action {
    let (wallet, falsing) = (wallet.clone(), falsing.clone());
    Action::from(async move {
        if falsing.is_false_tap(Penalty::Low) {
            Ok(())
        } else {
            wallet.perform(action).await.map(drop)
        }
    })
}

#[derive(Component)]
#[shaku(interface = View<slot::Overlay>)]
struct Page {
    #[shaku(inject)]
    wallet: Arc<dyn QuickAccessWallet>,
    #[shaku(inject)]
    falsing: Arc<dyn FalsingManager>,
    #[shaku(force_default)]
    pager: Pager,
    /// The index that the pager was last sent to.
    #[shaku(force_default)]
    followed: Mutex<Option<usize>>,
}

impl View<slot::Overlay> for Page {
    fn view(&self, ui: &Ui) -> Element {
        let model = ui.read(&self.wallet.model());
        self.follow(model.selected_index());
        let body = match (&model.provider, model.screen, model.selected_index()) {
            (None, ..) => placeholder(ui, "wallet", &ui.text.text("wallet-unavailable"), None),
            (Some(provider), _, Some(selected)) => self.cards(ui, provider, &model.cards, selected),
            (Some(provider), WalletScreen::Empty, _) => self.empty(ui, provider),
            (Some(_), WalletScreen::Error, _) => self.error(ui, &model),
            (Some(provider), ..) => loading(ui, provider),
        };
        let provider = model.provider.as_ref();
        let title = provider.map_or_else(|| ui.text.text("wallet-title"), |it| it.label.clone());
        let settings = provider.filter(|it| it.has_settings).map(|_| {
            let gear = icon_button(ui, "settings", Color::TRANSPARENT);
            gear.on_tap(self.tap(WalletAction::Settings)).into()
        });
        let wallet = self.wallet.clone();
        let close = async move { wallet.close() };
        // The body lies over the page, so that the cards can run to the edges of the screen.
        let mut clear = safe_area(ui);
        clear.top += TARGET + ui.gap(1.0);
        stack![
            screen(ui, &title, close, settings.into_iter().collect(), space()),
            container(body).padding(clear).center(Fill)
        ]
        .into()
    }
}

impl Page {
    fn tap(&self, action: WalletAction) -> Action {
        tap(&self.wallet, &self.falsing, action)
    }

    fn follow(&self, selected: Option<usize>) {
        match (std::mem::replace(&mut *self.followed.lock(), selected), selected) {
            (None, Some(index)) => self.pager.jump_to(index),
            (Some(before), Some(index)) if before != index => self.pager.go_to(index),
            _ => {}
        }
    }

    fn cards(
        &self,
        ui: &Ui,
        provider: &ProviderModel,
        cards: &[CardModel],
        selected: usize,
    ) -> Element {
        let current = &cards[selected];
        let icon = current.icon.clone().map(|it| ui.icon(it, 24.0, ui.theme.colors.accent));
        let label = current.label.as_ref().map(|it| ui.label(it).lines(2).centered().scale(1.1));
        let caption = row![].extend(icon).extend(label.map(Element::from));
        let caption = container(caption.spacing(ui.gap(1.0)).align_y(Alignment::Center));
        let caption = caption.padding([0.0, ui.gap(3.0)]).center_y(TARGET);

        let action = current.button.as_ref();
        let action =
            action.map(|it| button(ui, it, true).on_tap(self.tap(WalletAction::CardButton)));
        let app = provider.has_app.then(|| button(ui, &provider.short_label, false));
        let app = app.map(|it| it.on_tap(self.tap(WalletAction::App)));
        let buttons = row![].extend([app, action].into_iter().flatten().map(Element::from));

        column![self.carousel(ui, cards, selected), self.pager.dots(ui, cards.len())]
            .extend((ui.size.height >= LOW).then(|| caption.into()))
            .push(buttons.spacing(ui.gap(1.5)).padding([0.0, ui.gap(2.0)]).height(TARGET))
            .spacing(ui.gap(2.0))
            .align_x(Alignment::Center)
            .into()
    }

    fn carousel(&self, ui: &Ui, cards: &[CardModel], selected: usize) -> Element {
        let (full, insets) = (card_size(ui), safe_area(ui));
        let room = ui.size.width - insets.left - insets.right;
        let stride = full.width * (1.0 + NEIGHBOUR) / 2.0 + ui.gap(2.0);
        let position = self.pager.position(ui, cards.len());
        let face = |(index, card): (usize, &CardModel)| {
            let away = index as f32 - position;
            let size = full * (1.0 - (1.0 - NEIGHBOUR) * away.abs().min(1.0));
            let x = ((room - size.width) / 2.0 + away * stride).round();
            let y = ((full.height - size.height) / 2.0).round();
            let action =
                if index == selected { self.tap(WalletAction::Card) } else { self.turn_to(card) };
            let picture = ui.picture(&card.image, size, size.width * CORNER);
            let place = Rectangle { x, y, width: size.width.ceil(), height: size.height.ceil() };
            (x < room && x + size.width > 0.0)
                .then(|| ui.place(ui.touchable(picture).on_tap(action), place))
        };
        let faces = Stack::with_children(cards.iter().enumerate().filter_map(face));
        let strip = ui.touchable(faces.width(Fill).height(full.height));
        self.turnable(strip, cards, selected, stride).into()
    }

    fn turn_to(&self, card: &CardModel) -> Action {
        let (wallet, falsing, id) = (self.wallet.clone(), self.falsing.clone(), card.id.clone());
        Action::from(async move {
            if falsing.is_false_tap(Penalty::Low) { Ok(()) } else { wallet.select(&id) }
        })
    }

    fn turnable(
        &self,
        strip: Touchable,
        cards: &[CardModel],
        selected: usize,
        stride: f32,
    ) -> Touchable {
        let ids: Vec<_> = cards.iter().map(|card| card.id.clone()).collect();
        let (wallet, count) = (self.wallet.clone(), ids.len());
        let select = move |index: usize| {
            let (wallet, id) = (wallet.clone(), ids.get(index)?.clone());
            Some(Action::from(async move { wallet.select(&id) }))
        };
        let (pager, falsing, by_key) = (self.pager.clone(), self.falsing.clone(), select.clone());
        let enter = self.tap(WalletAction::Card);
        strip
            .on_drag(Directions::HORIZONTAL, move |mut drag| {
                if drag.phase == DragPhase::End && falsing.is_false_touch(Interaction::QsSwipeSide)
                {
                    drag.phase = DragPhase::Cancel;
                }
                pager.follow(drag, stride, count).and_then(&select).unwrap_or_else(Action::none)
            })
            .on_key(move |key| match key {
                Key::Left => by_key(selected.checked_sub(1)?),
                Key::Right => by_key(selected + 1),
                Key::Enter => Some(enter.clone()),
                _ => None,
            })
    }

    fn empty(&self, ui: &Ui, provider: &ProviderModel) -> Element {
        let colors = ui.theme.colors;
        let invitation = ui.label(&provider.long_label).lines(2).centered().strong();
        let blank = blank_card(ui, provider.icon.clone(), colors.accent, invitation.into());
        let blank = match provider.has_app {
            true => blank
                .highlight(colors.text, card_size(ui).width * CORNER)
                .on_tap(self.tap(WalletAction::App)),
            false => blank,
        };
        column![blank, ui.message("wallet-no-cards").muted()]
            .spacing(ui.gap(3.0))
            .align_x(Alignment::Center)
            .into()
    }

    fn error(&self, ui: &Ui, model: &WalletModel) -> Element {
        let (message, icon) =
            model.error.clone().map(|it| (it.message, it.icon)).unwrap_or_default();
        let message = message.unwrap_or_else(|| ui.text.text("wallet-error"));
        let retry = button(ui, &ui.text.text("wallet-retry"), true);
        let retry = retry.on_tap(self.tap(WalletAction::Retry));
        placeholder(ui, icon.unwrap_or("circle-alert".into()), &message, Some(retry))
    }
}

fn loading(ui: &Ui, provider: &ProviderModel) -> Element {
    let words = ui.message("wallet-loading").muted();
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
