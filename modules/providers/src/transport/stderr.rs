//! Takes all that a provider writes to stderr as it comes, and logs the end of each burst.

use std::{collections::VecDeque, sync::Arc, time::Duration};

use parking_lot::Mutex;
use tokio::{
    io::AsyncReadExt,
    process::ChildStderr,
    select,
    time::{Instant, sleep_until},
};
use tracing::info;

const BETWEEN_BATCHES: Duration = Duration::from_millis(250);
const LINES_A_BATCH: usize = 50;
const LONGEST_LINE: usize = 1000;
/// Of what waits for the next batch, this many bytes are kept.
const TAIL: usize = 64 * 1024;
const LAST_LINES: usize = 20;

/// The last lines of a provider's stderr. Clones share them.
#[derive(Clone, Default)]
pub(crate) struct LastWords(Arc<Mutex<VecDeque<String>>>);

impl LastWords {
    pub fn lines(&self) -> Vec<String> {
        self.0.lock().iter().cloned().collect()
    }

    /// `buffer` names the log.
    pub(super) async fn take_from(self, mut stderr: ChildStderr, buffer: String) {
        let mut waiting = Vec::new();
        let mut next_batch = Instant::now();
        loop {
            waiting.reserve(4096);
            select! {
                biased;
                () = sleep_until(next_batch), if waiting.contains(&b'\n') => {
                    let whole = waiting.iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
                    self.log(waiting.drain(..whole).as_slice(), &buffer);
                    next_batch = Instant::now() + BETWEEN_BATCHES;
                }
                read = stderr.read_buf(&mut waiting) => {
                    let Ok(1..) = read else { return self.log(&waiting, &buffer) };
                    waiting.drain(..waiting.len().saturating_sub(TAIL));
                }
            }
        }
    }

    fn log(&self, bytes: &[u8], buffer: &str) {
        let text = String::from_utf8_lossy(bytes);
        let skipped = text.lines().count().saturating_sub(LINES_A_BATCH);
        if skipped > 0 {
            info!(buffer, "(at least {skipped} lines are left out)");
        }
        let mut last = self.0.lock();
        for line in text.lines().skip(skipped) {
            let line = sysui_core::text::shorten(line.trim_end(), LONGEST_LINE);
            info!(buffer, "{line}");
            last.push_back(line.into_owned());
        }
        let surplus = last.len().saturating_sub(LAST_LINES);
        last.drain(..surplus);
    }
}
