//! Keeps the shell's subscriptions in step with the model, across connections.

use std::collections::BTreeMap;

use serde_json::Value;
use sysui_sdk::controls::{Control, DeviceType, Status, Stream};

use crate::model::{Model, Part, entity_of};

#[derive(Default)]
pub struct Home {
    pub model: Model,
    /// Why there is no connection.
    outage: Option<String>,
    /// Each with what was last sent for each of its ids.
    subscriptions: Vec<(Stream, BTreeMap<String, Option<Control>>)>,
}

impl Home {
    pub fn subscribe(&mut self, ids: Vec<String>, stream: Stream) {
        self.subscriptions.push((stream, ids.into_iter().map(|id| (id, None)).collect()));
        self.publish(None);
    }

    /// Returns whether that is news.
    pub fn set_outage(&mut self, outage: Option<String>) -> bool {
        let is_news = std::mem::replace(&mut self.outage, outage) != self.outage;
        self.publish(None);
        is_news
    }

    pub fn set(&mut self, part: Part, result: &Value) {
        self.model.set(part, result);
        self.publish(None);
    }

    pub fn state_changed(&mut self, data: &Value) {
        if let Some(id) = data["entity_id"].as_str() {
            self.model.set_state(id, &data["new_state"]);
            self.publish(Some(id));
        }
    }

    /// Sends what differs, of one entity or of all.
    fn publish(&mut self, only: Option<&str>) {
        let Self { model, outage, subscriptions } = self;
        subscriptions.retain(|(stream, _)| stream.is_open());
        for (stream, sent) in subscriptions {
            let concerned =
                sent.iter_mut().filter(|(id, _)| only.is_none_or(|only| only == entity_of(id)));
            let news = concerned.filter_map(|(id, last)| {
                let bare = || Control::new(id, id, DeviceType::Unknown).status(Status::NotFound);
                let mut control = model.control(id).unwrap_or_else(bare);
                if let Some(reason) = outage {
                    control = control.stateless().status(Status::Error).status_text(&*reason);
                }
                (last.replace(control.clone()).as_ref() != Some(&control)).then_some(control)
            });
            // It fails only once the shell is gone, and then this program ends.
            stream.send(news).ok();
        }
    }
}
