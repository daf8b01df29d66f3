//! Loads the config again whenever its file changes.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use async_trait::async_trait;
use sysui_core::{Binder, CoreStartable, StartContext, StartError};
use sysui_notifications::{Notification, Notifier};
use sysui_platform::Urgency;
use sysui_resources::Strings;
use sysui_settings::{ConfigError, ConfigLoader, PathWatch};

const NOTICE_KEY: &str = "config-mistake";

/// A config file, and whether it may be missing.
#[derive(Clone)]
pub(crate) struct ConfigFile {
    pub path: PathBuf,
    pub is_optional: bool,
}

impl ConfigFile {
    pub fn load(&self, loader: &ConfigLoader) -> Result<(), ConfigError> {
        if self.is_optional && !self.path.exists() {
            loader.load("config", "")
        } else {
            loader.load_file(&self.path)
        }
    }

    pub fn follow(self, binder: &mut Binder) {
        // A pipe can be read only once.
        if self.path.metadata().is_ok_and(|file| !file.is_file()) {
            return;
        }
        binder.startable_with("config", move |inject| Reloader {
            file: self.clone(),
            loader: inject.get(),
            notices: inject.optional().zip(inject.optional()),
        });
    }

    /// The folders in which a change may change the file, which may be a link.
    fn folders(&self) -> Vec<PathBuf> {
        let paths = [std::path::absolute(&self.path), self.path.canonicalize()];
        paths.iter().flatten().filter_map(|path| path.parent().map(Path::to_owned)).collect()
    }
}

#[derive(Clone)]
struct Reloader {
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
                context.set_note(
                    mistake
                        .as_ref()
                        .map(|it| format!("the last good config is in force: {}", first_line(it))),
                );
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
