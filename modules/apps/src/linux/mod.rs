//! Apps from their desktop entries, and icons from the icon themes, in the XDG data folders.

mod desktop_entry;
mod exec;
mod icon_theme;
mod key_file;
mod picture;
mod scan;

use std::{collections::HashSet, env, path::PathBuf, sync::Arc, thread, time::Duration};

use async_trait::async_trait;
use desktop_entry::Reader;
use icon_theme::IconTheme;
use parking_lot::Mutex;
use sysui_core::{Binder, Module};
use sysui_resources::Image;
use tokio::{
    sync::{OnceCell, oneshot},
    task::spawn_blocking,
    time::{sleep, timeout},
};
use tracing::warn;

use crate::device::{AppSource, Scan};

/// The bars are still being drawn when the boot is complete. The first scan leaves them the cores.
const HEAD_START: Duration = Duration::from_millis(50);
/// An icon that takes longer is done without, so that the others need not wait.
const LONGEST_ICON: Duration = Duration::from_secs(2);

pub(crate) struct LinuxApps;

impl Module for LinuxApps {
    fn configure(&self, binder: &mut Binder) {
        binder.bind_value::<dyn AppSource>(DataFolders::default());
    }
}

#[derive(Default)]
struct DataFolders {
    has_waited: OnceCell<()>,
    /// It is read for the first icon after each scan.
    theme: Mutex<Option<Arc<IconTheme>>>,
    /// The icons whose threads were left behind. They are not tried again.
    endless: Mutex<HashSet<String>>,
}

/// The user's own first, then the system's.
fn data_folders() -> Vec<PathBuf> {
    let xdg = xdg::BaseDirectories::new();
    xdg.get_data_home().into_iter().chain(xdg.get_data_dirs()).collect()
}

impl DataFolders {
    async fn theme(&self, name: &str) -> Option<Arc<IconTheme>> {
        if let Some(known) = self.theme.lock().clone().filter(|theme| theme.name == name) {
            return Some(known);
        }
        let name = name.to_owned();
        let theme = spawn_blocking(move || IconTheme::read(name, &data_folders())).await.ok()?;
        Some(self.theme.lock().insert(Arc::new(theme)).clone())
    }
}

#[async_trait]
impl AppSource for DataFolders {
    async fn scan(&self, locale: &str) -> Scan {
        self.has_waited.get_or_init(|| sleep(HEAD_START)).await;
        self.theme.lock().take();
        let reader = Reader::new(locale, &env::var("XDG_CURRENT_DESKTOP").unwrap_or_default());
        spawn_blocking(move || scan::scan(&data_folders(), &reader)).await.unwrap_or_default()
    }

    async fn icon(&self, name: &str, theme: &str, side: u32) -> Option<Image> {
        if self.endless.lock().contains(name) {
            return None;
        }
        let theme = self.theme(theme).await?;
        let (sender, outcome) = oneshot::channel();
        let wanted = name.to_owned();
        let load =
            move || sender.send(theme.find(&wanted, side).map(|path| picture::load(&path, side)));
        // A thread of its own can panic, or be left behind.
        thread::Builder::new().stack_size(picture::STACK).spawn(load).ok()?;
        let cause = match timeout(LONGEST_ICON, outcome).await {
            Ok(Ok(None)) => return None,
            Ok(Ok(Some(Ok(image)))) => return Some(image),
            Ok(Ok(Some(Err(error)))) => error.to_string(),
            Ok(Err(_)) => "it cannot be drawn".to_owned(),
            Err(_) => {
                self.endless.lock().insert(name.to_owned());
                "it takes too long to draw".to_owned()
            }
        };
        warn!("the icon {name:?} is left out: {cause}");
        None
    }
}
