//! What lives for one charging session.

use std::{sync::Arc, time::Duration};

use sysui::{ChildScope, prelude::*};
use tokio::{sync::watch, time::sleep};

/// The scope, and what it is opened with.
pub struct Session {
    pub limit_kwh: f64,
}

impl ChildScope for Session {}

/// A stand-in for the station's meter: half a kilowatt-hour a second.
pub struct Meter {
    pub session: Arc<Session>,
    pub kwh: watch::Sender<f64>,
}

binding!(Meter = |inject| Meter { session: inject.get(), kwh: Default::default() }, in Session);

#[async_trait]
impl CoreStartable for Meter {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let (kwh, limit) = (self.kwh.clone(), self.session.limit_kwh);
        context.spawn(async move {
            while *kwh.borrow() < limit {
                sleep(Duration::from_secs(1)).await;
                kwh.edit(|kwh| *kwh += 0.5);
            }
        });
        Ok(())
    }
}
