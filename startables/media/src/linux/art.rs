//! A track's picture, from a file on this device.

use std::path::PathBuf;

use sysui_resources::Image;
use tokio::task::spawn_blocking;

/// Enough for the card at a scale of 3.
const KEPT_SIDE: u32 = 256;

/// `None` for one that is missing, broken, too large or too slow.
pub(super) async fn load(path: PathBuf) -> Option<Image> {
    let path = path.is_absolute().then_some(path)?;
    spawn_blocking(move || sysui_pictures::load(&path, KEPT_SIDE)).await.ok()?.ok()
}
