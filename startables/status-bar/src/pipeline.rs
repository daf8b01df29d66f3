//! The one task that turns every source into the view model.

use std::{collections::HashMap, sync::Arc};

use async_trait::async_trait;
use shaku::Component;
use sysui_core::{Changes, CoreStartable, Dump, Publish, StartContext, StartError};
use sysui_platform::Clock;
use sysui_resources::Strings;
use sysui_settings::{Config, Settings};
use tokio::sync::watch;

use crate::{
    StatusBar, StatusBarModel, StatusIcon, StatusIconSource, clock, config::StatusBarConfig,
};

#[derive(Clone, Component)]
#[shaku(interface = StatusBar)]
pub(crate) struct Pipeline {
    #[shaku(inject)]
    sources: HashMap<String, Arc<dyn StatusIconSource>>,
    #[shaku(inject)]
    clock: Arc<dyn Clock>,
    #[shaku(inject)]
    settings: Arc<Settings>,
    #[shaku(inject)]
    strings: Arc<Strings>,
    #[shaku(inject)]
    config: Arc<Config<StatusBarConfig>>,
    #[shaku(force_default)]
    model: watch::Sender<StatusBarModel>,
}

impl StatusBar for Pipeline {
    fn model(&self) -> watch::Receiver<StatusBarModel> {
        self.model.subscribe()
    }
}

#[async_trait]
impl CoreStartable for Pipeline {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let pipeline = self.clone();
        context.follow(move |changes| _ = pipeline.model.publish(pipeline.read(changes)));
        Ok(())
    }

    fn dump(&self, out: &mut Dump) {
        let model = self.model.borrow();
        out.field("clock", &model.clock);
        model.icons.iter().for_each(|icon| out.field(&icon.slot, &icon.description));
    }
}

impl Pipeline {
    fn read(&self, changes: &Changes) -> StatusBarModel {
        let (clock, date) =
            clock::read(&*self.clock, &self.settings, &changes.read(&self.strings), changes);
        let order = changes.read(&self.config).slots;
        let mut sources: Vec<_> = self.sources.iter().collect();
        sources.sort_by_key(|(slot, _)| (order.iter().position(|listed| listed == *slot), *slot));
        let mut icons: Vec<StatusIcon> = Vec::new();
        for (slot, source) in sources {
            let first = icons.len();
            icons.extend(source.icons(changes));
            icons[first..].iter_mut().for_each(|icon| icon.slot.clone_from(slot));
        }
        StatusBarModel { clock, date, icons }
    }
}
