//! Spares the flash when a value that is stored keeps changing by itself.

use std::time::Duration;

use tokio::time::{Instant, sleep_until};

const FIRST_PAUSE: Duration = Duration::from_secs(1);
const LONGEST_PAUSE: Duration = Duration::from_secs(60 * 60);

/// The pause after each write is four times the last, up to an hour. Two quiet hours start it afresh.
#[derive(Default)]
pub struct WritePace {
    /// The time of the last write, and the pause after it.
    last: Option<(Instant, Duration)>,
}

impl WritePace {
    /// Call it after a write. It returns when the next may follow.
    pub async fn rest(&mut self) {
        let recent = self.last.filter(|(time, _)| time.elapsed() < 2 * LONGEST_PAUSE);
        let pause = recent.map_or(FIRST_PAUSE, |(_, pause)| LONGEST_PAUSE.min(4 * pause));
        let (now, _) = self.last.insert((Instant::now(), pause));
        sleep_until(*now + pause).await;
    }
}
