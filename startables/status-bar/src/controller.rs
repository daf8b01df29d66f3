//! The one task that turns every source into the view model.

use std::{collections::HashMap, sync::Arc};

use async_trait::async_trait;
use shaku::Component;
use sysui_core::{Changes, CoreStartable, Dump, Members, Publish, StartContext, StartError};
use sysui_resources::Strings;
use sysui_settings::{Config, Settings};
use tokio::sync::watch;

use crate::{
    Location, StatusBar, StatusBarModel, StatusIcon, StatusIconSource, clock,
    config::{ICON_BLACKLIST, StatusBarConfig},
    repository::Repository,
    state::Networks,
};

#[derive(Clone, Component)]
#[shaku(interface = StatusBar)]
pub(crate) struct Pipeline {
    #[shaku(inject)]
    sources: Arc<Members<dyn StatusIconSource>>,
    #[shaku(inject)]
    repository: Arc<Repository>,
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

    fn slots(&self) -> Vec<String> {
        let (order, mut slots) = (
            self.config.get().slots,
            Vec::from_iter(self.sources.all().map(|(slot, _)| slot.to_owned())),
        );
        slots.sort_by(|a, b| rank(a, &order).cmp(&rank(b, &order)));
        slots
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
        let model = self.model.borrow().clone();
        out.field("clock", &model.clock);
        out.field("demo mode", if model.demo { "on" } else { "off" });
        out.field(ICON_BLACKLIST.key(), self.settings.get(&ICON_BLACKLIST));
        for (heading, location) in [
            ("home", Location::Home),
            ("lock screen", Location::LockScreen),
            ("shade", Location::Shade),
        ] {
            let icons = model.icons_at(location);
            if location != Location::Home && icons == model.icons {
                out.field(heading, "the same as home");
            } else {
                out.group(heading, |out| icons.iter().for_each(|icon| dump_icon(icon, out)));
            }
        }
    }
}

fn dump_icon(StatusIcon { slot, description, reason, .. }: &StatusIcon, out: &mut Dump) {
    let reason = reason.as_ref().map(|it| format!("; it has a \"!\" because {it}"));
    out.field(slot, format_args!("{description}{}", reason.unwrap_or_default()));
}

impl Pipeline {
    fn read(&self, changes: &Changes) -> StatusBarModel {
        let (text, config) = (changes.read(&self.strings), changes.read(&self.config));
        let now = clock::read(&self.repository, &self.settings, &text, changes);
        let demo = self.repository.demo(changes, Clone::clone);

        let sourced =
            self.sources.ready(changes).into_iter().map(|(slot, it)| (slot, it.icons(changes)));
        let mut slots: HashMap<_, _> = sourced.collect();
        let extras = demo.as_ref().map(|demo| demo.extras(&text)).unwrap_or_default();
        slots.extend(extras.iter().map(|(slot, icon)| (*slot, Vec::from_iter(icon.clone()))));
        let blacklist = changes.read(&self.settings.watch(&ICON_BLACKLIST));
        let icons = arrange(slots, &config.slots, &blacklist);
        // What a demo asks for by name is shown everywhere.
        let is_extra = |icon: &StatusIcon| extras.iter().any(|(slot, _)| *slot == icon.slot);
        let at = |location| {
            let hidden = config.hidden.at(location);
            icons.iter().filter(|it| is_extra(it) || !hidden.contains(&it.slot)).cloned().collect()
        };

        let operator = demo.as_ref().and_then(|demo| demo.operator.clone());
        StatusBarModel {
            clock: now.time,
            full_clock: now.full_time,
            date: now.date,
            icons: at(Location::Home),
            lock_screen_icons: at(Location::LockScreen),
            shade_icons: at(Location::Shade),
            carrier: operator.unwrap_or_else(|| carriers(&self.repository.networks(changes))),
            hides_notifications: demo.as_ref().is_some_and(|demo| demo.hides_notifications),
            demo: demo.is_some(),
        }
    }
}

fn arrange(
    slots: HashMap<&str, Vec<StatusIcon>>,
    order: &[String],
    blacklist: &str,
) -> Vec<StatusIcon> {
    let mut slots = Vec::from_iter(slots);
    slots.retain(|(slot, _)| !blacklist.split(',').any(|hidden| hidden.trim() == *slot));
    slots.sort_by_key(|(slot, _)| rank(slot, order));
    let mut arranged = Vec::new();
    for (slot, mut icons) in slots {
        icons.iter_mut().for_each(|icon| icon.slot = slot.to_owned());
        arranged.append(&mut icons);
    }
    arranged
}

fn carriers(networks: &Networks) -> String {
    let serving = networks.mobile.sims.iter().filter(|sim| sim.in_service && !networks.airplane);
    let mut names: Vec<_> = serving.map(|sim| &*sim.carrier).filter(|it| !it.is_empty()).collect();
    names.dedup();
    names.join(" — ")
}

/// Slots that are not listed come first, by name.
fn rank<'a>(slot: &'a str, order: &[String]) -> (Option<usize>, &'a str) {
    (order.iter().position(|listed| listed == slot), slot)
}
