//! Notifications on screen: the two lists, the heads-up and the status bar's icons.

mod card;
mod heads_up;
mod list;

use std::sync::Arc;

use sysui_core::{Binder, Changes, Injector, Publish, SysUi};
use sysui_falsing::{FalsingManager, Interaction, Penalty};
use sysui_lock::DeviceLock;
use sysui_notifications::{Notification, NotificationsError, NotificationsModel, Notifier};
use sysui_overlay::OverlayMediator;
use sysui_platform::{Clock, Urgency};
use tokio::sync::watch;

use super::{
    Action, Alignment, Directions, DragPhase, Element, Padding, Touchable, Ui, View, ViewBinder,
    Window,
    kit::nothing,
    slot,
    widget::{Row, container},
};

const NAME: &str = "notifications";
/// How far sideways a swipe must go, or be about to go, to dismiss.
const DISMISS_TRAVEL: f32 = 120.0;
const WIDTH_PER_ICON: f32 = 110.0;

pub(crate) fn contribute(binder: &mut Binder) {
    binder.contribute_with::<dyn View<slot::ShadeBody>>(NAME, |it| it.get::<list::ShadeList>());
    binder.contribute_with::<dyn OverlayMediator>(NAME, |it| it.get::<list::ShadeList>());
    binder.view(slot::LockScreenBody, NAME, |inject| {
        let cards = Cards::new(inject);
        move |ui| list::on_lock_screen(ui, &cards)
    });
    binder.view(slot::StatusBarStart, NAME, |inject| {
        let cards = Cards::new(inject);
        move |ui| icons(ui, &cards.model(ui.changes()))
    });
    binder.contribute_with::<dyn Window>("heads-up", |inject| {
        Arc::new(heads_up::HeadsUp(Cards::new(inject)))
    });
}

/// What one place on screen needs to draw notifications and take touches on them.
#[derive(Clone)]
struct Cards {
    notifier: Arc<dyn Notifier>,
    falsing: Arc<dyn FalsingManager>,
    lock: Arc<dyn DeviceLock>,
    clock: Arc<dyn Clock>,
    /// The card under a finger, and how far it has been pushed aside.
    swiped: watch::Sender<Option<(u32, f32)>>,
    /// The card that has been opened out.
    opened: watch::Sender<Option<u32>>,
}

impl Cards {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self {
            notifier: inject.get(),
            falsing: inject.get(),
            lock: inject.get(),
            clock: inject.get(),
            swiped: watch::Sender::default(),
            opened: watch::Sender::default(),
        }
    }

    /// The model follows the lock a moment later, and no frame may be drawn from it in between.
    fn model(&self, changes: &Changes) -> NotificationsModel {
        let locked = changes.read(&self.lock.state()).locked;
        Some(changes.read(&self.notifier.model()))
            .filter(|it| it.concealed || !locked)
            .unwrap_or_default()
    }

    /// Does the work, unless the tap was an accident.
    fn tap<Work>(&self, work: impl FnOnce(Self) -> Work + Send + 'static) -> Action
    where
        Work: Future<Output = Result<(), NotificationsError>> + Send,
    {
        let cards = self.clone();
        Action::from(async move {
            let is_false =
                cards.falsing.is_false_tap(Penalty::Moderate) || cards.falsing.is_proximity_near();
            if is_false { Ok(()) } else { work(cards).await }
        })
    }

    fn invoke(&self, id: u32, key: &str) -> Action {
        let key = key.to_owned();
        self.tap(move |cards| async move { cards.notifier.invoke(id, &key).await.map(drop) })
    }

    /// Makes a card follow a finger sideways, and dismisses it if that goes far enough.
    fn swipeable(&self, ui: &Ui, id: u32, card: Element) -> Touchable {
        let content = match ui.read(&self.swiped.subscribe()).filter(|it| it.0 == id) {
            Some((_, x)) => shifted(card, x),
            None => card,
        };
        let cards = self.clone();
        ui.touchable(content).on_drag(Directions::HORIZONTAL, move |drag| {
            cards
                .swiped
                .publish((drag.phase == DragPhase::Move).then_some((id, drag.travel.x.round())));
            if drag.phase == DragPhase::End
                && !cards.falsing.is_false_touch(Interaction::NotificationDismiss)
                && (drag.travel.x + drag.velocity.x * 0.1).abs() > DISMISS_TRAVEL
            {
                cards.notifier.dismiss(id).ok();
            }
            Action::none()
        })
    }
}

/// Moves a card of any height sideways: it reaches out of its place on one side, and is padded on the other.
fn shifted(card: Element, x: f32) -> Element {
    let (right, left) = (x.max(0.0), (-x).max(0.0));
    let padded = container(card).padding(Padding::ZERO.left(right).right(left));
    container(padded).padding(Padding::ZERO.left(-left).right(-right)).into()
}

/// One icon for each channel that has something worth a look, and a dot for those that do not fit.
fn icons(ui: &Ui, model: &NotificationsModel) -> Element {
    let mut shown = Vec::<&Notification>::new();
    let room = ((ui.size.width / WIDTH_PER_ICON) as usize).clamp(1, 8);
    for listed in
        model.notifications.iter().filter(|it| !it.silenced && it.content.urgency > Urgency::Low)
    {
        if shown.len() <= room && shown.iter().all(|it| it.channel != listed.content.channel) {
            shown.push(&listed.content);
        }
    }
    if shown.is_empty() {
        return nothing();
    }
    let icon = |(at, content): (usize, &Notification)| {
        ui.icon(
            if at < room { content.icon.clone() } else { "dot".into() },
            16.0,
            ui.theme.colors.text,
        )
    };
    Row::with_children(shown.into_iter().enumerate().map(icon))
        .spacing(5)
        .align_y(Alignment::Center)
        .into()
}
