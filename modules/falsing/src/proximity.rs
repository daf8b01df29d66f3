//! Feeds the proximity sensor into whichever manager is bound.

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Component;
use sysui_core::{CoreStartable, Dump, StartContext, StartError};
use sysui_platform::Proximity;

use crate::FalsingManager;

#[derive(Component)]
#[shaku(interface = CoreStartable)]
pub(crate) struct ProximityFeed {
    #[shaku(inject)]
    manager: Arc<dyn FalsingManager>,
    #[shaku(inject)]
    sensor: Arc<dyn Proximity>,
}

#[async_trait]
impl CoreStartable for ProximityFeed {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let (manager, covered) = (self.manager.clone(), self.sensor.state());
        context.follow(move |changes| manager.on_proximity(changes.read(&covered) == Some(true)));
        Ok(())
    }

    fn dump(&self, out: &mut Dump) {
        self.manager.dump(out);
    }
}
