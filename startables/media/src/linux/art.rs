//! A track's picture, from a PNG or a JPEG on this device.

use std::{
    io::Cursor,
    path::{Path, PathBuf},
    time::Duration,
};

use sysui_linux::read_regular_file;
use sysui_resources::Image;
use tokio::{task::spawn_blocking, time::timeout};
use zune_jpeg::{
    JpegDecoder,
    zune_core::{colorspace::ColorSpace, options::DecoderOptions},
};

const LARGEST_FILE: u64 = 8 << 20;
const LONGEST_SIDE: usize = 2048;
/// Enough for the card at a scale of 3.
const KEPT_SIDE: u32 = 256;
/// A file on a mount that hangs must not keep the other players' art waiting.
const LONGEST_LOAD: Duration = Duration::from_secs(3);

/// `None` for one that is missing, broken, too large or too slow.
pub(super) async fn load(path: PathBuf) -> Option<Image> {
    timeout(LONGEST_LOAD, spawn_blocking(move || read(&path))).await.ok()?.ok()?
}

fn read(path: &Path) -> Option<Image> {
    let bytes = path.is_absolute().then(|| read_regular_file(path, LARGEST_FILE))?.ok()?;
    let image = Image::from_png(&bytes).ok().or_else(|| jpeg(&bytes))?;
    Some(image.fit(KEPT_SIDE, KEPT_SIDE))
}

fn jpeg(bytes: &[u8]) -> Option<Image> {
    let options = DecoderOptions::default()
        .set_max_width(LONGEST_SIDE)
        .set_max_height(LONGEST_SIDE)
        .jpeg_set_out_colorspace(ColorSpace::RGBA);
    let mut decoder = JpegDecoder::new_with_options(Cursor::new(bytes), options);
    let pixels = decoder.decode().ok()?;
    let info = decoder.info()?;
    Image::from_rgba(info.width.into(), info.height.into(), pixels).ok()
}
