//! Watches the file, and tells the user of a mistake in it.

use std::sync::Arc;

use async_trait::async_trait;
use sysui_core::{CoreStartable, Injector, StartContext, StartError, SysUi};
use sysui_notifications::{Notification, Notifier, Urgency};
use sysui_resources::Strings;
use sysui_settings::{ConfigLoader, PathWatch};

use crate::ConfigFile;

const NOTICE_KEY: &str = "config-mistake";

#[derive(Clone)]
pub(crate) struct Reloader {
    file: ConfigFile,
    loader: Arc<ConfigLoader>,
    notices: Option<(Arc<dyn Notifier>, Arc<Strings>)>,
}

#[async_trait]
impl CoreStartable for Reloader {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let mut watch = PathWatch::default();
        watch.aim(&self.file.folders())?;
        context.spawn(self.clone().reload_on_change(watch, context.clone()));
        Ok(())
    }
}

impl Reloader {
    pub fn new(file: ConfigFile, inject: &Injector<SysUi>) -> Self {
        Self { file, loader: inject.get(), notices: inject.optional().zip(inject.optional()) }
    }

    async fn reload_on_change(
        self,
        mut watch: PathWatch,
        context: StartContext,
    ) -> std::io::Result<()> {
        let mut last_mistake = None;
        loop {
            let mistake = self.file.load(&self.loader).err().map(|error| error.to_string());
            // Other files in the folder change too, and one mistake is reported once.
            if mistake != last_mistake {
                self.report(mistake.as_deref());
                let note =
                    |mistake| format!("the last good config is in force: {}", first_line(mistake));
                context.set_note(mistake.as_deref().map(note));
                last_mistake = mistake;
            }
            watch.changed().await?;
            watch.aim(&self.file.folders())?;
        }
    }

    fn report(&self, mistake: Option<&str>) {
        mistake.inspect(|mistake| tracing::warn!("{}", first_line(mistake)));
        let Some((notifier, strings)) = &self.notices else { return };
        let Some(mistake) = mistake else { return notifier.cancel(NOTICE_KEY) };
        let text = strings.get();
        let body = text.format("config-mistake-body", [("error", first_line(mistake).into())]);
        let notice =
            Notification::new("config", text.text(NOTICE_KEY)).body(body).icon("file-warning");
        notifier.post(NOTICE_KEY, notice.urgency(Urgency::Critical).for_every_user());
    }
}

fn first_line(text: &str) -> &str {
    text.lines().next().unwrap_or_default()
}
