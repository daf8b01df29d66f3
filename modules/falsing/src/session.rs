//! Everything remembered: the last two gestures, the history and the recent verdicts.

use std::{collections::VecDeque, time::Duration};

use sysui_core::Dump;
use tokio::{sync::watch, time::Instant};

use crate::{
    FalsingEvents, Penalty, TouchPhase, TouchSample, Verdict, config::FalsingConfig,
    gesture::Gesture, history::History, model::Finding, tap,
};

const VERDICTS_KEPT: usize = 20;
/// Long enough to enter a PIN.
const DOUBT_LASTS: Duration = Duration::from_secs(15);

#[derive(Default)]
pub(crate) struct Session {
    pub keyguard_showing: bool,
    pub covered: bool,
    /// When a swipe last passed as an unlock although the sensor was covered, as a dirty one is.
    pub sensor_doubted_at: Option<Instant>,
    /// Whether a mouse or a key was used since the last finger went down.
    pub other_input: bool,
    pub events: watch::Sender<FalsingEvents>,
    pub history: History,
    /// The latest gesture, over or not.
    pub current: Option<Gesture>,
    pub previous: Option<Gesture>,
    standing: Standing,
    verdicts: VecDeque<Record>,
}

/// What is to become of the latest gesture.
#[derive(Default)]
enum Standing {
    /// It is in the history already, or there is none.
    #[default]
    Closed,
    /// It will enter the history, with the findings of the last query if there was one.
    Open(Option<Vec<Finding>>),
    Avoided,
}

struct Record {
    time: Instant,
    subject: String,
    findings: Vec<Finding>,
    belief: f64,
    confidence: f64,
}

impl Session {
    pub fn set_keyguard_showing(&mut self, showing: bool) {
        if std::mem::replace(&mut self.keyguard_showing, showing) != showing {
            (self.current, self.previous, self.standing) = (None, None, Standing::Closed);
            self.sensor_doubted_at = None;
        }
    }

    /// A doubted sensor does not count on a PIN pad, or it would lock the owner out.
    pub fn is_near(&self) -> bool {
        let is_doubted = self.sensor_doubted_at.is_some_and(|at| at.elapsed() < DOUBT_LASTS);
        let is_excused = is_doubted && matches!(self.standing, Standing::Avoided);
        self.keyguard_showing && self.covered && !is_excused
    }

    /// Returns whether the sample ended a gesture that has yet to enter the history.
    pub fn add(&mut self, sample: &TouchSample, config: &FalsingConfig) -> bool {
        self.other_input &= sample.phase != TouchPhase::Down;
        if let Some(gesture) = self.current.as_mut().filter(|it| it.continues_with(sample)) {
            gesture.add(sample);
            return gesture.is_over() && matches!(self.standing, Standing::Open(_));
        }
        if self.keyguard_showing && sample.phase == TouchPhase::Down {
            self.close(config);
            self.previous = self.current.replace(Gesture::begin(sample, self.covered));
            self.standing = Standing::Open(None);
        }
        false
    }

    pub fn avoid(&mut self) {
        if let Some(gesture) = self.current.as_mut().filter(|gesture| !gesture.is_over()) {
            gesture.forget_path();
            self.standing = Standing::Avoided;
        }
    }

    pub fn close_if_over(&mut self, config: &FalsingConfig) {
        if self.current.as_ref().is_some_and(Gesture::is_over) {
            self.close(config);
        }
    }

    /// Puts the latest gesture into the history, if it is still open.
    fn close(&mut self, config: &FalsingConfig) {
        let (Standing::Open(findings), Some(gesture)) = (&mut self.standing, &self.current) else {
            return;
        };
        let (findings, time) = (findings.take(), gesture.latest);
        let is_tap = !tap::single(gesture, Penalty::None, config).rejects();
        self.standing = Standing::Closed;
        match findings {
            Some(findings) => self.weigh(time, &findings, config),
            None => {
                let (confidence, kind) = if is_tap { (0.8, "tap") } else { (0.7, "swipe") };
                let reason = format!("nothing on the screen asked about this {kind}");
                let finding = Finding::new("unused", Verdict::Accidental(confidence), reason);
                self.add_evidence("gesture", time, finding, config);
            }
        }
    }

    pub fn add_evidence(
        &mut self,
        subject: &str,
        time: Instant,
        finding: Finding,
        config: &FalsingConfig,
    ) {
        let findings = vec![finding];
        self.weigh(time, &findings, config);
        self.record(subject, findings);
    }

    /// Answers a query: whether any of the findings rejects the latest gesture.
    pub fn judge(
        &mut self,
        query: &str,
        classify: impl FnOnce(&Self, &Gesture) -> Vec<Finding>,
    ) -> bool {
        let is_avoided = matches!(self.standing, Standing::Avoided);
        if !self.keyguard_showing || is_avoided {
            return false;
        }
        let findings = match &self.current {
            _ if self.other_input => {
                vec![Finding::new("input", Verdict::Genuine(1.0), "a mouse or a key was used")]
            }
            Some(gesture) => classify(self, gesture),
            None => vec![Finding::new("input", Verdict::Accidental(0.0), "nothing was touched")],
        };
        let rejects = findings.iter().any(Finding::rejects);
        if let Standing::Open(last) = &mut self.standing {
            *last = Some(findings.clone());
        }
        self.record(query, findings);
        rejects
    }

    pub fn dump(&self, out: &mut Dump) {
        let now = Instant::now();
        out.field("keyguard showing", self.keyguard_showing);
        out.field("sensor covered", self.covered);
        out.field("belief", format_args!("{:.3}", self.history.belief(now)));
        out.field("confidence", format_args!("{:.3}", self.history.confidence(now)));
        for Record { time, subject, findings, belief, confidence } in &self.verdicts {
            let age = (now - *time).as_secs_f32();
            let answer =
                if findings.iter().any(Finding::rejects) { "rejected" } else { "accepted" };
            let odds = format!("belief {belief:.3}, confidence {confidence:.3}");
            out.group(format_args!("{age:.1} s ago, {subject} {answer} ({odds})"), |out| {
                for Finding { classifier, verdict, reason } in findings {
                    out.field(classifier, format_args!("{verdict}: {reason}"));
                }
            });
        }
    }

    fn weigh(&mut self, time: Instant, findings: &[Finding], config: &FalsingConfig) {
        self.history.add(time, findings);
        if self.history.belief(Instant::now()) > config.accidental_belief {
            self.events.send_modify(|events| events.accidental += 1);
        }
    }

    fn record(&mut self, subject: &str, findings: Vec<Finding>) {
        for Finding { classifier, reason, .. } in findings.iter().filter(|it| it.rejects()) {
            tracing::debug!("{subject} rejected by {classifier}: {reason}");
        }
        let time = Instant::now();
        let (belief, confidence) = (self.history.belief(time), self.history.confidence(time));
        let subject = subject.to_owned();
        self.verdicts.push_back(Record { time, subject, findings, belief, confidence });
        self.verdicts.drain(..self.verdicts.len().saturating_sub(VERDICTS_KEPT));
    }
}
