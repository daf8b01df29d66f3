//! The default manager: a gesture is accidental as soon as one classifier says so.

use std::{sync::Arc, time::Duration};

use parking_lot::Mutex;
use shaku::Component;
use sysui_core::{Dump, DumpPriority, Dumpable, Lifecycle, text::shorten};
use sysui_settings::Config;
use tokio::{
    runtime::Handle,
    sync::watch,
    task::AbortHandle,
    time::{Instant, sleep_until},
};

use crate::{
    FalsingEvents, FalsingManager, Interaction, Penalty, TouchSample, Verdict,
    config::FalsingConfig, gesture::Gesture, model::Finding, session::Session, swipe::Swipe, tap,
};

/// How long after its end a gesture waits for a query.
const GRACE: Duration = Duration::from_millis(100);

#[derive(Component)]
#[shaku(interface = FalsingManager)]
pub(crate) struct BrightLine {
    #[shaku(inject)]
    config: Arc<Config<FalsingConfig>>,
    #[shaku(inject)]
    lifecycle: Arc<Lifecycle>,
    #[shaku(default)]
    session: Arc<Mutex<Session>>,
    #[shaku(default)]
    timer: Mutex<Option<AbortHandle>>,
}

impl BrightLine {
    fn judge_tap(
        &self,
        query: &str,
        classify: impl FnOnce(&Session, &Gesture, &FalsingConfig) -> Finding,
    ) -> bool {
        let config = self.config.get();
        self.session.lock().judge(query, |session, it| vec![classify(session, it, &config)])
    }

    fn close_after_grace(&self, config: FalsingConfig) {
        // Without a runtime, the next gesture closes this one.
        let Ok(runtime) = Handle::try_current() else { return };
        let (session, deadline) = (self.session.clone(), Instant::now() + GRACE);
        let task = runtime.spawn(self.lifecycle.track(async move {
            sleep_until(deadline).await;
            session.lock().close_if_over(&config);
        }));
        if let Some(earlier) = self.timer.lock().replace(task.abort_handle()) {
            earlier.abort();
        }
    }
}

impl FalsingManager for BrightLine {
    fn on_touch(&self, sample: &TouchSample) {
        let config = self.config.get();
        if self.session.lock().add(sample, &config) {
            self.close_after_grace(config);
        }
    }

    fn on_other_input(&self) {
        let mut session = self.session.lock();
        // A click must not vouch for the touch before it.
        session.close_if_over(&self.config.get());
        session.other_input = true;
    }

    fn on_proximity(&self, covered: bool) {
        let mut session = self.session.lock();
        session.covered = covered;
        if let Some(gesture) = &mut session.current {
            gesture.set_covered(covered, Instant::now());
        }
    }

    fn set_keyguard_showing(&self, showing: bool) {
        self.session.lock().set_keyguard_showing(showing);
    }

    fn avoid_gesture(&self) {
        self.session.lock().avoid();
    }

    fn is_simple_tap(&self) -> bool {
        !self.judge_tap("simple tap", |_, it, config| tap::single(it, Penalty::None, config))
    }

    fn is_false_tap(&self, penalty: Penalty) -> bool {
        self.judge_tap("tap", |session, gesture, config| {
            let single = tap::single(gesture, penalty, config);
            if single.rejects() {
                return single;
            }
            let double = tap::double(session.previous.as_ref(), gesture, config);
            if !double.rejects() {
                return double;
            }
            let limit = config.tap_again_belief;
            if session.history.belief(Instant::now()) <= limit {
                return Finding { verdict: Verdict::Genuine(0.1), ..single };
            }
            session.events.send_modify(|events| events.tap_again += 1);
            let reason = format!("the belief is over {limit}, so a second tap is needed");
            Finding::new("history", Verdict::Accidental(0.0), reason)
        })
    }

    fn is_false_long_tap(&self, penalty: Penalty) -> bool {
        self.judge_tap("long tap", |_, gesture, config| {
            let long = tap::long(gesture, penalty, config);
            if long.rejects() { long } else { Finding { verdict: Verdict::Genuine(0.1), ..long } }
        })
    }

    fn is_false_double_tap(&self) -> bool {
        self.judge_tap("double tap", |session, gesture, config| {
            tap::double(session.previous.as_ref(), gesture, config)
        })
    }

    fn is_false_touch(&self, interaction: Interaction) -> bool {
        let (config, screen) = (self.config.get(), self.lifecycle.configuration().borrow().clone());
        let mut session = self.session.lock();
        let rejects = session.judge(&format!("swipe for {interaction:?}"), |_, gesture| {
            Swipe::classify(gesture, interaction, &config, &screen)
        });
        if interaction == Interaction::Unlock && !rejects {
            session.sensor_doubted_at = session.covered.then(Instant::now);
        }
        rejects
    }

    fn is_proximity_near(&self) -> bool {
        self.session.lock().is_near()
    }

    fn update_false_confidence(&self, verdict: Verdict, reason: &str) {
        let finding = Finding::new("caller", verdict, shorten(reason, 200));
        self.session.lock().add_evidence("evidence", Instant::now(), finding, &self.config.get());
    }

    fn events(&self) -> watch::Receiver<FalsingEvents> {
        self.session.lock().events.subscribe()
    }
}

impl Dumpable for BrightLine {
    fn dump(&self, out: &mut Dump) {
        self.session.lock().dump(out);
    }

    /// A plain dump has the same lines under the startable's name.
    fn dump_priority(&self) -> DumpPriority {
        DumpPriority::Normal
    }
}
