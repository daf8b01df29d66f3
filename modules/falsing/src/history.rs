//! What the last ten seconds of gestures say about the next one.

use std::time::Duration;

use tokio::time::Instant;

use crate::model::Finding;

/// An entry fades to a tenth of its weight over this time, and is then forgotten.
const MEMORY: Duration = Duration::from_secs(10);
/// No score is 0 or 1, which no later evidence could outweigh.
const DOUBT: f64 = 0.00001;

/// When each gesture ended, and its score.
#[derive(Default)]
pub(crate) struct History(Vec<(Instant, f64)>);

impl History {
    pub fn add(&mut self, time: Instant, findings: &[Finding]) {
        let scores: Vec<_> = findings.iter().map(|finding| finding.verdict.score()).collect();
        self.0.retain(|&(then, _)| time - then < MEMORY);
        self.0.push((time, mean(&scores).clamp(DOUBT, 1.0 - DOUBT)));
    }

    /// The chance that touches are accidental, by Bayes' rule from even odds.
    pub fn belief(&self, now: Instant) -> f64 {
        let log_odds = |(age, score): (Duration, f64)| {
            let faded = 0.5 + (score - 0.5) * 0.1_f64.powf(age.div_duration_f64(MEMORY));
            (faded / (1.0 - faded)).ln()
        };
        1.0 / (1.0 + (-self.remembered(now).map(log_odds).sum::<f64>()).exp())
    }

    /// How well the scores agree, from 0 to 1.
    pub fn confidence(&self, now: Instant) -> f64 {
        let scores: Vec<_> = self.remembered(now).map(|(_, score)| score).collect();
        if scores.is_empty() {
            return 0.0;
        }
        let middle = mean(&scores);
        1.0 - mean(&scores.iter().map(|score| (score - middle).powi(2)).collect::<Vec<_>>()).sqrt()
    }

    fn remembered(&self, now: Instant) -> impl Iterator<Item = (Duration, f64)> {
        self.0.iter().map(move |&(then, score)| (now - then, score)).filter(|it| it.0 < MEMORY)
    }
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}
