//! Reads the pictures that other programs name. None is trusted, and a bad one costs only itself.

mod glyph;
mod jpeg;
mod svg;

use std::{
    path::{Path, PathBuf},
    sync::mpsc::{self, RecvTimeoutError},
    thread::{self, JoinHandle},
    time::Duration,
};

pub use glyph::check_glyph;
use parking_lot::Mutex;
pub use svg::draw as draw_svg;
use sysui_core::StartError;
use sysui_platform::read_regular_file;
use sysui_resources::Image;

const LARGEST_FILE: u64 = 8 << 20;
const LONGEST_LOAD: Duration = Duration::from_secs(2);
const MOST_OVERDUE: usize = 4;

/// A thread cannot be stopped, so these files are not tried again while theirs still runs.
static OVERDUE: Mutex<Vec<(PathBuf, JoinHandle<()>)>> = Mutex::new(Vec::new());

/// The PNG, JPEG or SVG in a file, no larger than a square of `side`. It blocks, for 2 s at most.
pub fn load(path: &Path, side: u32) -> Result<Image, StartError> {
    let too_slow = || "it takes too long to draw".into();
    let mut overdue = OVERDUE.lock();
    overdue.retain(|(_, thread)| !thread.is_finished());
    if overdue.iter().any(|(known, _)| known == path) {
        return Err(too_slow());
    }
    let takes_svg = overdue.len() < MOST_OVERDUE;
    drop(overdue);

    let (sender, outcome) = mpsc::channel();
    let file = path.to_owned();
    // A thread of its own can panic, or be left behind.
    let thread = thread::Builder::new()
        .stack_size(svg::STACK)
        .spawn(move || drop(sender.send(read(&file, side, takes_svg))))?;
    outcome.recv_timeout(LONGEST_LOAD).unwrap_or_else(|error| match error {
        RecvTimeoutError::Disconnected => Err("it cannot be drawn".into()),
        RecvTimeoutError::Timeout => {
            OVERDUE.lock().push((path.to_owned(), thread));
            Err(too_slow())
        }
    })
}

/// The content tells the format, because programs keep pictures in files with any name.
fn read(path: &Path, side: u32, takes_svg: bool) -> Result<Image, StartError> {
    let bytes = read_regular_file(path, LARGEST_FILE)?;
    let is_xml = bytes.iter().find(|byte| byte.is_ascii_graphic()) == Some(&b'<');
    match bytes[..] {
        [0x89, b'P', b'N', b'G', ..] => Ok(Image::from_png(&bytes)?.fit(side, side)),
        [0xff, 0xd8, ..] => Ok(jpeg::decode(&bytes)?.fit(side, side)),
        _ if !is_xml => Err("it is not a PNG, a JPEG or an SVG".into()),
        _ if takes_svg => svg::draw(str::from_utf8(&bytes)?, side),
        _ => Err("too many other pictures are still being drawn".into()),
    }
}
