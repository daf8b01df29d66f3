//! The window manager's state, and the order in which a change to it is made known.

use std::{
    cell::{RefCell, RefMut},
    collections::BTreeMap,
    panic::{AssertUnwindSafe, catch_unwind},
    sync::Arc,
};

use parking_lot::{ReentrantMutex, ReentrantMutexGuard};
use sysui_core::{Configuration, Publish, text::panic_message};
use sysui_settings::Config;
use tokio::sync::watch;

use super::{BarBehavior, CallbackTree, running::Running};
use crate::{
    InsetTypes, InsetsError, Layout, WindowInsets,
    config::ScreenConfig,
    insets::Screen,
    layout::{Pose, Scene},
    stack::Stack,
};

pub(crate) struct Engine {
    // Reentrant, because a callback may call back in. No borrow is held while one runs.
    state: ReentrantMutex<RefCell<State>>,
    config: Arc<Config<ScreenConfig>>,
    configuration: watch::Receiver<Configuration>,
    pub layout: watch::Sender<Layout>,
    pub needs_frames: watch::Sender<bool>,
}

#[derive(Default)]
pub(crate) struct State {
    pub stack: Stack,
    /// The types that will be hidden once every animation is over.
    pub hidden: InsetTypes,
    pub bar_behavior: BarBehavior,
    /// The keyboard's height, while the platform says that it is up.
    pub keyboard: Option<i32>,
    /// Whether the service runs, and so whether frames come.
    pub has_frames: bool,
    pub(super) animations: Vec<Running>,
    pub(super) animations_begun: u64,
    pub(super) followers: BTreeMap<String, Follower>,
}

pub(super) struct Follower {
    tree: CallbackTree,
    applied: Option<WindowInsets>,
}

/// One thread's sole use of the engine, callbacks included.
pub(crate) struct Turn<'a> {
    pub(super) engine: &'a Engine,
    state: ReentrantMutexGuard<'a, RefCell<State>>,
}

impl Engine {
    pub fn new(
        config: Arc<Config<ScreenConfig>>,
        configuration: watch::Receiver<Configuration>,
    ) -> Self {
        let state = RefCell::new(State { hidden: InsetTypes::IME, ..State::default() }).into();
        let (layout, needs_frames) = Default::default();
        Self { state, config, configuration, layout, needs_frames }
    }

    pub fn turn(&self) -> Turn<'_> {
        Turn { engine: self, state: self.state.lock() }
    }
}

impl Turn<'_> {
    pub fn state(&self) -> RefMut<'_, State> {
        self.state.borrow_mut()
    }

    /// Publishes the layout, and tells callbacks whose windows will end up with other insets.
    pub fn publish(&self) {
        let poses: Vec<_> = self.state().animations.iter().map(|it| it.pose).collect();
        self.engine.layout.publish(self.lay_out(None, &poses));
        let needs_frames = self.state().animations.iter().any(|it| it.is_built_in() || !it.started);
        self.engine.needs_frames.publish(needs_frames);
        self.tell(|window, tree| {
            let Some(insets) = insets_in(&self.lay_out(None, &[]), window) else { return };
            let note = |follower: &mut Follower| follower.applied.replace(insets.clone());
            let before = self.state().followers.get_mut(window).and_then(note);
            if before.as_ref() != Some(&insets) {
                tree.apply(insets);
            }
        });
    }

    pub fn set_callbacks(
        &self,
        window: &str,
        tree: Option<CallbackTree>,
    ) -> Result<(), InsetsError> {
        let unknown = || InsetsError::UnknownWindow(window.to_owned());
        self.state().stack.position(window).ok_or_else(unknown)?;
        self.forget(window);
        let follower = tree.map(|tree| (window.to_owned(), Follower { tree, applied: None }));
        self.state().followers.extend(follower);
        self.publish();
        Ok(())
    }

    /// The layout with these poses, and with `shown` taken as not hidden.
    pub(super) fn lay_out(&self, shown: Option<InsetTypes>, poses: &[Pose]) -> Layout {
        let screen = Screen::new(&self.engine.config.get(), &self.engine.configuration.borrow());
        let state = self.state();
        let hidden = state.hidden - shown.unwrap_or_default();
        Scene { stack: &state.stack, screen: &screen, hidden, poses }.lay_out()
    }

    /// Calls `call` for each window that has callbacks.
    pub(super) fn tell(&self, call: impl Fn(&str, &CallbackTree)) {
        let windows: Vec<_> = self.state().followers.keys().cloned().collect();
        for window in windows {
            let Some(tree) = self.state().followers.get(&window).map(|it| it.tree.clone()) else {
                continue;
            };
            if self.state().stack.position(&window).is_none() {
                self.forget(&window);
            } else if let Err(panic) = catch_unwind(AssertUnwindSafe(|| call(&window, &tree))) {
                tracing::error!("a callback of `{window}` panicked: {}", panic_message(&*panic));
                self.forget(&window);
            }
        }
    }

    fn forget(&self, window: &str) {
        // Dropped outside the borrow: a callback may own a controller, whose drop calls back in.
        let follower = self.state().followers.remove(window);
        drop(follower);
    }
}

pub(super) fn insets_in(layout: &Layout, window: &str) -> Option<WindowInsets> {
    layout.window(window).map(|window| window.insets.clone())
}
