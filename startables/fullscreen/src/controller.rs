//! For how long the bars stay.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use sysui_core::{
    Changes, CoreStartable, Injector, Publish, StartContext, StartError, SysUi, binding,
};
use sysui_overlay::Overlay;
use sysui_window_manager::Foreground;
use tokio::{
    sync::watch,
    time::{Instant, sleep_until},
};

const MOMENT: Duration = Duration::from_secs(3);

/// Shows the bars over a fullscreen app.
pub struct TransientBars {
    foreground: Arc<Foreground>,
    overlay: Arc<dyn Overlay>,
    shown_until: watch::Sender<Option<Instant>>,
}

binding!(TransientBars = TransientBars::new, in SysUi);

impl TransientBars {
    fn new(inject: &Injector<SysUi>) -> Self {
        Self { foreground: inject.get(), overlay: inject.get(), shown_until: Default::default() }
    }

    /// Whether an app keeps the bars away, and nothing of the shell's is over it.
    pub fn can_reveal(&self, changes: &Changes) -> bool {
        self.foreground.hides_bars(changes)
            && changes.pick(&self.overlay.model(), |overlay| overlay.shown.is_empty())
    }

    /// Brings them in. They leave again by themselves.
    pub fn reveal(&self) {
        self.shown_until.publish(Some(Instant::now() + MOMENT));
    }
}

#[async_trait]
impl CoreStartable for TransientBars {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let foreground = self.foreground.clone();
        let shown_until = self.shown_until.subscribe();
        context.follow(move |changes| {
            let end = changes.read(&shown_until).filter(|end| Instant::now() < *end);
            foreground.reveal_bars(end.is_some());
            if let Some(end) = end {
                changes.also(sleep_until(end));
            }
        });
        Ok(())
    }

    async fn stop(&self) {
        self.foreground.reveal_bars(false);
    }
}
