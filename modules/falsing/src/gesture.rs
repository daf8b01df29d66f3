//! The record of one gesture, from the first finger down to the last one up.

use std::{collections::BTreeSet, time::Duration};

use tokio::time::Instant;

use crate::{TouchPhase, TouchSample};

const MEMORY: Duration = Duration::from_secs(1);
const MOST_SAMPLES: usize = 2000;
/// A finger smears as it lifts, so an up this soon after a move says nothing about the path.
const LIFT: Duration = Duration::from_millis(50);

pub(crate) struct Gesture {
    /// The first finger's path over its last second.
    pub samples: Vec<TouchSample>,
    pub most_fingers: usize,
    /// The time of the latest sample of any finger.
    pub latest: Instant,
    began: Instant,
    fingers: BTreeSet<u64>,
    /// The first finger, while it is down.
    leader: Option<u64>,
    covered_for: Duration,
    covered_since: Option<Instant>,
}

impl Gesture {
    pub fn begin(down: &TouchSample, covered: bool) -> Self {
        let mut gesture = Self {
            samples: Vec::new(),
            most_fingers: 1,
            latest: down.time,
            began: down.time,
            fingers: BTreeSet::from([down.finger]),
            leader: Some(down.finger),
            covered_for: Duration::ZERO,
            covered_since: covered.then_some(down.time),
        };
        gesture.keep(down);
        gesture
    }

    pub fn is_over(&self) -> bool {
        self.fingers.is_empty()
    }

    /// Whether the sample belongs here. A finger that lands twice shows that an up was lost.
    pub fn continues_with(&self, sample: &TouchSample) -> bool {
        let is_down = self.fingers.contains(&sample.finger);
        !self.is_over()
            && match sample.phase {
                TouchPhase::Down => !is_down,
                TouchPhase::Move | TouchPhase::Up => is_down,
                TouchPhase::Cancel => true,
            }
    }

    pub fn add(&mut self, sample: &TouchSample) {
        self.latest = self.latest.max(sample.time);
        if self.leader == Some(sample.finger) && sample.phase != TouchPhase::Cancel {
            self.keep(sample);
        }
        match sample.phase {
            TouchPhase::Down => _ = self.fingers.insert(sample.finger),
            TouchPhase::Move => {}
            TouchPhase::Up => _ = self.fingers.remove(&sample.finger),
            TouchPhase::Cancel => self.fingers.clear(),
        }
        self.leader = self.leader.filter(|leader| self.fingers.contains(leader));
        self.most_fingers = self.most_fingers.max(self.fingers.len());
    }

    /// Drops the path, and records no more of it.
    pub fn forget_path(&mut self) {
        (self.samples, self.leader) = (Vec::new(), None);
    }

    pub fn set_covered(&mut self, covered: bool, now: Instant) {
        if !self.is_over() {
            self.covered_for += self.covered_since.map_or(Duration::ZERO, |since| now - since);
            self.covered_since = covered.then_some(now);
        }
    }

    /// For how much of the gesture the proximity sensor was covered.
    pub fn covered_fraction(&self) -> f32 {
        let duration = self.latest - self.began;
        if duration.is_zero() {
            return if self.covered_since.is_some() { 1.0 } else { 0.0 };
        }
        let open_spell = self.covered_since.map_or(Duration::ZERO, |since| self.latest - since);
        (self.covered_for + open_spell).div_duration_f32(duration).min(1.0)
    }

    /// The x and y from the first sample to the last.
    pub fn displacement(&self) -> (f32, f32) {
        let ends = self.samples.first().zip(self.samples.last());
        ends.map_or((0.0, 0.0), |(first, last)| (last.x - first.x, last.y - first.y))
    }

    pub fn is_horizontal(&self) -> bool {
        let (x, y) = self.displacement();
        x.abs() > y.abs()
    }

    fn keep(&mut self, sample: &TouchSample) {
        let is_smear = sample.phase == TouchPhase::Up
            && self.samples.len() >= 3
            && self.samples.last().is_some_and(|last| sample.time - last.time < LIFT);
        if is_smear || !sample.x.is_finite() || !sample.y.is_finite() {
            return;
        }
        self.samples.push(*sample);
        let stale = self.samples.iter().take_while(|old| sample.time - old.time > MEMORY).count();
        self.samples.drain(..stale.max(self.samples.len().saturating_sub(MOST_SAMPLES)));
    }
}
