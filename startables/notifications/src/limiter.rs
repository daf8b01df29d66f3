//! Holds other programs to a rate.

use std::{collections::VecDeque, time::Duration};

use sysui_platform::DeviceError;
use tokio::time::Instant;

const WINDOW: Duration = Duration::from_secs(5);
const MOST_NEW_PER_CHANNEL: usize = 25;
const MOST_NEW: usize = 100;

const BURST: Duration = Duration::from_millis(250);
const REDRAWS_PER_BURST: u32 = 4;

#[derive(Default)]
pub(crate) struct Limiter {
    admitted: VecDeque<(Instant, String)>,
    pub refused: u64,
    /// When the present run of replacements ends, and how many it has had.
    burst: Option<(Instant, u32)>,
}

impl Limiter {
    pub fn admit(&mut self, channel: &str) -> Result<(), DeviceError> {
        self.admitted.retain(|(time, _)| time.elapsed() < WINDOW);
        let own = self.admitted.iter().filter(|(_, it)| it == channel).count();
        if own >= MOST_NEW_PER_CHANNEL || self.admitted.len() >= MOST_NEW {
            self.refused += 1;
            return Err(DeviceError::new(format!(
                "too many notifications: at most {MOST_NEW_PER_CHANNEL} from one program \
                 and {MOST_NEW} in all are taken in {} s",
                WINDOW.as_secs()
            )));
        }
        self.admitted.push_back((Instant::now(), channel.to_owned()));
        Ok(())
    }

    /// A replacement is never refused, since the last one counts. In a flood it is only shown later.
    pub fn shows_replacement_now(&mut self) -> bool {
        let (_, count) = self.burst.get_or_insert((Instant::now() + BURST, 0));
        *count = count.saturating_add(1);
        *count <= REDRAWS_PER_BURST
    }

    /// When to look again for replacements that have not been shown.
    pub fn next_look(&mut self) -> Option<Instant> {
        self.burst.take_if(|(end, _)| *end <= Instant::now());
        self.burst.map(|(end, _)| end)
    }
}
