//! The global state controller: applies the rules to the window manager, and runs the mediators.

use std::{
    panic::{AssertUnwindSafe, catch_unwind},
    sync::Arc,
};

use async_trait::async_trait;
use parking_lot::Mutex;
use shaku::Component;
use sysui_core::{
    CoreStartable, Dump, Lazy, Publish, StartContext, StartError,
    text::{nearest, panic_message},
};
use sysui_window_manager::{Foreground, InsetTypes, Windows};
use tokio::sync::watch;
use tracing::{debug, error, warn};

use crate::{
    OVERLAY_WINDOW, Overlay, OverlayModel,
    controller::{Views, lacks_controller},
    state::State,
};

#[derive(Clone, Component)]
#[shaku(interface = Overlay)]
pub(crate) struct GlobalState {
    #[shaku(inject)]
    windows: Arc<dyn Windows>,
    #[shaku(inject)]
    foreground: Arc<Foreground>,
    // Lazy, because controllers and mediators inject the features that use the overlay.
    #[shaku(inject)]
    views: Arc<Lazy<Views>>,
    #[shaku(force_default)]
    state: Arc<Mutex<State>>,
    #[shaku(force_default)]
    model: watch::Sender<OverlayModel>,
}

impl Overlay for GlobalState {
    fn set_shown(&self, view: &str, shown: bool) {
        let views = self.views.get();
        let Some(controller) = views.controller(view) else {
            let near = nearest(view, views.controllers.iter().map(|it| &it.0));
            let hint = near.map(|near| format!(", or did you mean `{near}`?"));
            return warn!("{}{}", lacks_controller(view), hint.unwrap_or_default());
        };
        let properties = controller.properties();
        self.change(|state| match shown {
            true => _ = state.wanted.insert(view.to_owned(), properties),
            false => _ = state.wanted.remove(view),
        });
    }

    fn set_occluded(&self, occluded: bool) {
        self.change(|state| state.occluded = occluded);
    }

    fn back(&self) -> bool {
        let shown = self.model.borrow().shown.clone();
        let views = self.views.get();
        let Some((top, controller)) =
            shown.last().and_then(|top| Some((top, views.controller(top)?)))
        else {
            return false;
        };
        let mut went_back = false;
        self.survives(top, || went_back = controller.back());
        if !went_back && shown.len() > 1 && controller.properties().collapsible {
            self.set_shown(top, false);
            return true;
        }
        went_back
    }

    fn take_down(&self, view: &str, reason: &str) {
        error!("the overlay view `{view}` is taken down: {reason}");
        self.change(|state| {
            _ = state.broken.entry(view.to_owned()).or_insert_with(|| reason.to_owned())
        });
    }

    fn model(&self) -> watch::Receiver<OverlayModel> {
        self.model.subscribe()
    }
}

#[async_trait]
impl CoreStartable for GlobalState {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        if self.windows.layout().borrow().window(OVERLAY_WINDOW).is_none() {
            self.windows.add(self.state.lock().window())?;
        }
        self.change(|state| state.broken.clear());
        for (name, mediator) in self.views.get().mediators.clone() {
            let (overlay, mut is_broken) = (self.clone(), false);
            context.follow(move |changes| {
                is_broken =
                    is_broken || !overlay.survives(&name, || mediator.mediate(&overlay, changes));
            });
        }
        let overlay = self.clone();
        context.follow(move |changes| {
            let is_immersive = overlay.foreground.hides_bars(changes);
            overlay.change(|state| state.is_immersive = is_immersive);
        });
        let (model, status) = (self.model(), context.clone());
        context.follow(move |changes| {
            let broken = changes.read(&model).broken.join(", ");
            status.set_note(
                (!broken.is_empty())
                    .then(|| format!("taken down: {broken}; see `sysui dump overlay`")),
            );
        });
        Ok(())
    }

    fn dump(&self, out: &mut Dump) {
        let state = self.state.lock();
        out.field("shown", state.model().shown.join(", "));
        out.field("occluded", state.occluded);
        out.group("wanted", |out| {
            state.wanted.iter().for_each(|(name, it)| out.field(name, format_args!("{it:?}")))
        });
        out.group("taken down", |out| {
            state.broken.iter().for_each(|(name, reason)| out.field(name, reason))
        });
    }
}

impl GlobalState {
    fn change(&self, edit: impl FnOnce(&mut State)) {
        let mut state = self.state.lock();
        let (was_shown, old_window, were_hidden) =
            (state.model().shown, state.window(), state.hidden_bars());
        edit(&mut state);
        let (model, window, hidden) = (state.model(), state.window(), state.hidden_bars());
        // Before the start there is no window yet, and the start adds it as it then is.
        if window != old_window {
            self.windows.update(window).ok();
        }
        if hidden != were_hidden {
            self.windows.hide(hidden);
            self.windows.show(InsetTypes::difference(were_hidden, hidden));
        }
        self.model.publish(model.clone());
        drop(state);

        let gone =
            was_shown.iter().filter(|name| !model.shown.contains(name)).map(|name| (name, false));
        let come =
            model.shown.iter().filter(|name| !was_shown.contains(name)).map(|name| (name, true));
        for (name, shown) in gone.chain(come) {
            debug!(table = "overlay", shown = model.shown.join(","));
            self.survives(name, || {
                self.views.get().controller(name).iter().for_each(|it| it.on_shown(shown))
            });
        }
    }

    /// Runs some of a view's own code, and takes the view down if that panics.
    fn survives(&self, view: &str, call: impl FnOnce()) -> bool {
        let report = |payload: Box<_>| {
            self.take_down(view, &format!("it panicked: {}", panic_message(&*payload)))
        };
        catch_unwind(AssertUnwindSafe(call)).map_err(report).is_ok()
    }
}
