//! Apps from their desktop entries, and icons from the icon themes, in the XDG data folders.

mod desktop_entry;
mod exec;
mod icon_theme;
mod key_file;
mod scan;

use std::{env, path::PathBuf, sync::Arc, time::Duration};

use async_trait::async_trait;
use desktop_entry::Reader;
use icon_theme::IconTheme;
use parking_lot::Mutex;
use sysui_core::{Binder, Module};
use sysui_resources::Image;
use tokio::{sync::OnceCell, task::spawn_blocking, time::sleep};
use tracing::warn;

use crate::device::{AppSource, Scan};

/// The bars are still being drawn when the boot is complete. The first scan leaves them the cores.
const HEAD_START: Duration = Duration::from_millis(50);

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
}

/// The user's own first, then the system's.
fn data_folders() -> Vec<PathBuf> {
    let xdg = xdg::BaseDirectories::new();
    xdg.get_data_home().into_iter().chain(xdg.get_data_dirs()).collect()
}

impl DataFolders {
    fn theme(&self, name: &str) -> Arc<IconTheme> {
        let known = self.theme.lock().clone().filter(|theme| theme.name == name);
        known.unwrap_or_else(|| {
            let theme = Arc::new(IconTheme::read(name.to_owned(), &data_folders()));
            self.theme.lock().insert(theme).clone()
        })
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

    fn icon(&self, name: &str, theme: &str, side: u32) -> Option<Image> {
        let path = self.theme(theme).find(name, side)?;
        let image = sysui_pictures::load(&path, side);
        image.inspect_err(|cause| warn!("the icon {name:?} is left out: {cause}")).ok()
    }
}
