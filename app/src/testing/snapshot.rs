//! Compares the screen with a stored picture.

use std::{env, fs, path::Path};

use sysui_resources::Image;

use super::{RunningDevice, TestConsole};

const UPDATE: &str = "SYSUI_UPDATE_SNAPSHOTS";
/// Processors round edges a little differently.
const TOLERANCE: u8 = 8;

impl RunningDevice {
    /// Compares the screen with the PNG at `path`. With `SYSUI_UPDATE_SNAPSHOTS=1`, it stores it there.
    ///
    /// # Panics
    /// If they differ, or there is no such file. The screen is then left beside it, as `NAME.new.png`.
    pub async fn assert_snapshot(&self, path: impl AsRef<Path>) {
        let (path, new) = (path.as_ref(), path.as_ref().with_extension("new.png"));
        path.parent().map(fs::create_dir_all);
        let words = ["screenshot".to_owned(), new.display().to_string()];
        let taken = self.run_words(&words, TestConsole::default()).await;
        taken.unwrap_or_else(|error| panic!("there is no screenshot: {error}"));
        if env::var_os(UPDATE).is_some_and(|value| value == "1") {
            return fs::rename(&new, path).unwrap_or_else(|it| panic!("{}: {it}", path.display()));
        }
        if let Err(difference) = compare(path, &new) {
            panic!(
                "the screen is not as in {}: {difference}\nlook at {}, and if it is right, run the test with {UPDATE}=1",
                path.display(),
                new.display(),
            );
        }
        fs::remove_file(new).ok();
    }
}

fn compare(stored: &Path, taken: &Path) -> Result<(), Box<dyn std::error::Error>> {
    let stored = Image::from_png(&fs::read(stored)?)?;
    let taken = Image::from_png(&fs::read(taken)?)?;
    if stored.size() != taken.size() {
        return Err(format!("its size is {:?}, not {:?}", taken.size(), stored.size()).into());
    }
    let pixels = stored.rgba().chunks(4).zip(taken.rgba().chunks(4));
    let differs =
        |(a, b): &(&[u8], &[u8])| a.iter().zip(*b).any(|(a, b)| a.abs_diff(*b) > TOLERANCE);
    match pixels.filter(differs).count() {
        0 => Ok(()),
        count => Err(format!("{count} pixels differ").into()),
    }
}
