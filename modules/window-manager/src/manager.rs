//! The service: follows the screen and the keyboard, and supplies frames while something moves.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use sysui_core::{
    Configuration, CoreStartable, Dump, Injector, Lifecycle, StartContext, StartError,
    WindowManager,
};
use sysui_platform::Keyboard;
use sysui_settings::Config;
use tokio::{
    sync::watch,
    time::{Instant, MissedTickBehavior, interval_at},
};

use crate::{
    AddError, AnimationController, BarBehavior, CallbackTree, InsetTypes, InsetsController,
    InsetsError, KEYBOARD_WINDOW, LayerPolicy, Layout, Placement, Side, WindowParams, WindowType,
    Windows,
    animation::Engine,
    config::{ScreenConfig, length},
    stack::Stack,
};

const FRAME: Duration = Duration::from_millis(16);

#[derive(Clone)]
pub(crate) struct Manager {
    engine: Arc<Engine>,
    policy: Arc<dyn LayerPolicy>,
    keyboard: Arc<dyn Keyboard>,
    config: Arc<Config<ScreenConfig>>,
    configuration: watch::Receiver<Configuration>,
}

impl Manager {
    pub fn new(inject: &Injector<WindowManager>) -> Self {
        let (config, configuration) = (inject.get(), inject.get::<Lifecycle>().configuration());
        let engine = Arc::new(Engine::new(Arc::clone(&config), configuration.clone()));
        let manager =
            Self { engine, policy: inject.get(), keyboard: inject.get(), config, configuration };
        manager.size_keyboard(0);
        manager
    }

    fn restack<T>(&self, change: impl FnOnce(&mut Stack) -> T) -> T {
        let turn = self.engine.turn();
        let outcome = change(&mut turn.state().stack);
        turn.publish();
        outcome
    }

    fn size_keyboard(&self, thickness: i32) {
        let params = WindowParams::new(KEYBOARD_WINDOW, WindowType::INPUT_METHOD)
            .system()
            .placement(Placement::Edge { side: Side::Bottom, thickness })
            .provides(InsetTypes::IME)
            .focusable(false);
        if let Err(error) = self.update(params.clone()).or_else(|_| self.add(params)) {
            tracing::error!("cannot place the keyboard: {error}");
        }
    }

    fn follow_keyboard(&self, height: Option<u32>) {
        let height = height.map(length).filter(|&height| height > 0);
        let turn = self.engine.turn();
        if std::mem::replace(&mut turn.state().keyboard, height) == height {
            return;
        }
        // A keyboard that leaves keeps its size, so that it can slide out.
        if let Some(height) = height {
            self.size_keyboard(height);
        }
        turn.request(InsetTypes::IME, height.is_some());
    }
}

async fn supply_frames(engine: Arc<Engine>) {
    let mut needs_frames = engine.needs_frames.subscribe();
    while needs_frames.wait_for(|&needed| needed).await.is_ok() {
        let mut frames = interval_at(Instant::now() + FRAME, FRAME);
        frames.set_missed_tick_behavior(MissedTickBehavior::Skip);
        while *needs_frames.borrow() {
            frames.tick().await;
            engine.turn().frame();
        }
    }
}

#[async_trait]
impl CoreStartable for Manager {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        self.engine.turn().state().has_frames = true;
        context.spawn(supply_frames(self.engine.clone()));
        let (this, keyboard) = (self.clone(), self.keyboard.state());
        context.follow(move |changes| {
            changes.pick(&this.config, |_| ());
            changes.pick(&this.configuration, |_| ());
            this.relayout();
            this.follow_keyboard(changes.read(&keyboard));
        });
        Ok(())
    }

    async fn stop(&self) {
        let turn = self.engine.turn();
        turn.state().has_frames = false;
        turn.cancel_all();
    }

    fn dump(&self, out: &mut Dump) {
        let hidden = self.engine.turn().state().hidden;
        let layout = self.engine.layout.borrow().clone();
        out.field("screen", layout.screen);
        out.field("cutout", layout.cutout.map_or("none".to_owned(), |it| it.to_string()));
        out.field("corner radius", layout.corner_radius);
        out.field("hidden", hidden);
        out.field("animating", layout.moving);
        for window in &layout.windows {
            out.group(&window.params.name, |out| {
                out.field("type", window.params.window_type);
                out.field("layer", window.layer);
                out.field("frame", window.frame);
                out.field("shown", window.is_shown());
                out.field("provides", window.params.provides);
                out.field("fits", window.params.fit.types);
                out.field("covered by", window.insets.get(InsetTypes::all()));
            });
        }
    }
}

impl Windows for Manager {
    fn add(&self, params: WindowParams) -> Result<(), AddError> {
        self.restack(|stack| stack.add(params, &*self.policy))
    }

    fn update(&self, params: WindowParams) -> Result<(), AddError> {
        self.restack(|stack| stack.update(params))
    }

    fn remove(&self, name: &str) {
        self.restack(|stack| stack.remove(name));
    }

    fn layout(&self) -> watch::Receiver<Layout> {
        self.engine.layout.subscribe()
    }

    fn relayout(&self) {
        self.engine.turn().publish();
    }
}

impl InsetsController for Manager {
    fn show(&self, types: InsetTypes) {
        self.engine.turn().request(types, true);
    }

    fn hide(&self, types: InsetTypes) {
        self.engine.turn().request(types, false);
    }

    fn set_bar_behavior(&self, behavior: BarBehavior) {
        self.engine.turn().state().bar_behavior = behavior;
    }

    fn control(
        &self,
        window: &str,
        types: InsetTypes,
    ) -> Result<Box<dyn AnimationController>, InsetsError> {
        Ok(Box::new(self.engine.control(window, types)?))
    }

    fn set_callbacks(&self, window: &str, tree: Option<CallbackTree>) -> Result<(), InsetsError> {
        self.engine.turn().set_callbacks(window, tree)
    }
}
