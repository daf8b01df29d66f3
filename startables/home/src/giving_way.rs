//! Gets the home screen out of the way of what other features start.

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Component;
use sysui_core::{CoreStartable, StartContext, StartError};
use sysui_overlay::Overlay;
use sysui_platform::Launcher;
use sysui_settings::Config;
use sysui_window_manager::{BarsConfig, Foreground};

use crate::Apps;

#[derive(Clone, Component)]
#[shaku(interface = CoreStartable)]
pub(crate) struct GivingWay {
    #[shaku(inject)]
    apps: Arc<dyn Apps>,
    #[shaku(inject)]
    bars: Arc<Config<BarsConfig>>,
    #[shaku(inject)]
    foreground: Arc<Foreground>,
    #[shaku(inject)]
    launcher: Arc<dyn Launcher>,
    #[shaku(inject)]
    overlay: Arc<dyn Overlay>,
}

#[async_trait]
impl CoreStartable for GivingWay {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        context.spawn(self.clone().follow_launches());
        let foreground = self.foreground.clone();
        let overlay = self.overlay.model();
        context.follow(move |changes| {
            if changes.pick(&overlay, |overlay| overlay.occluded) {
                foreground.lower_home();
            }
        });
        Ok(())
    }
}

impl GivingWay {
    /// A tile's program may open its page in a window that it already has, which no event tells.
    async fn follow_launches(self) {
        let mut launched = self.launcher.state();
        while launched.changed().await.is_ok() {
            let is_back = launched.borrow().as_ref() == Some(&self.bars.borrow().back);
            let is_from_the_grid = !self.apps.model().borrow().starting.is_empty();
            if !is_back && !is_from_the_grid {
                self.foreground.make_way();
                self.foreground.lower_home();
            }
        }
    }
}
