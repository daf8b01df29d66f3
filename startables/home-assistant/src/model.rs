//! What Home Assistant has said of its entities, and of where they are.

use std::collections::{BTreeMap, HashMap};

use serde::Deserialize;
use serde_json::Value;
use sysui_sdk::controls::{Control, Status};

use crate::{control::describe, entity::Entity};

/// The domains to suggest, best first. Each gets a turn before any gets a second.
const SUGGESTED: [&str; 7] = ["light", "climate", "lock", "cover", "switch", "fan", "scene"];

/// Something that is fetched whole.
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Config,
    Areas,
    Devices,
    Entities,
    States,
}

impl Part {
    pub const ALL: [Self; 5] =
        [Self::Config, Self::Areas, Self::Devices, Self::Entities, Self::States];

    pub fn command(self) -> &'static str {
        match self {
            Self::Config => "get_config",
            Self::Areas => "config/area_registry/list",
            Self::Devices => "config/device_registry/list",
            Self::Entities => "config/entity_registry/list",
            Self::States => "get_states",
        }
    }

    /// The event after which it is fetched again.
    pub fn event(self) -> Option<&'static str> {
        match self {
            Self::Config => Some("core_config_updated"),
            Self::Areas => Some("area_registry_updated"),
            Self::Devices => Some("device_registry_updated"),
            Self::Entities => Some("entity_registry_updated"),
            Self::States => None,
        }
    }
}

#[derive(Default)]
pub struct Model {
    name: String,
    temperature_unit: String,
    entities: BTreeMap<String, Entity>,
    areas: HashMap<String, Value>,
    devices: HashMap<String, Value>,
    registry: HashMap<String, Value>,
}

impl Model {
    pub fn set(&mut self, part: Part, result: &Value) {
        let text = |value: &Value| value.as_str().unwrap_or_default().to_owned();
        let items = || result.as_array().into_iter().flatten();
        let by = |key: &str| items().map(|it| (text(&it[key]), it.clone())).collect();
        match part {
            Part::Config => {
                self.name = text(&result["location_name"]);
                self.temperature_unit = text(&result["unit_system"]["temperature"]);
            }
            Part::Areas => self.areas = by("area_id"),
            Part::Devices => self.devices = by("id"),
            Part::Entities => self.registry = by("entity_id"),
            Part::States => {
                self.entities.clear();
                items().for_each(|state| self.set_state(&text(&state["entity_id"]), state));
            }
        }
    }

    /// A state that is null, or makes no sense, removes the entity.
    pub fn set_state(&mut self, id: &str, state: &Value) {
        match Entity::deserialize(state) {
            Ok(entity) => self.entities.insert(id.to_owned(), entity),
            Err(_) => self.entities.remove(id),
        };
    }

    pub fn entity(&self, id: &str) -> Option<&Entity> {
        self.entities.get(id)
    }

    pub fn control(&self, id: &str) -> Option<Control> {
        let control = describe(self.entity(id)?, &self.temperature_unit)?;
        Some(control.place(&self.name, self.area(id).unwrap_or_default()))
    }

    pub fn controls(&self, suggested: bool) -> Vec<Control> {
        let is = |id: &str, key: &str| self.registry.get(id).is_some_and(|it| !it[key].is_null());
        let visible = self.entities.keys().filter(|id| !is(id, "hidden_by"));
        let controls = visible.filter_map(|id| self.control(id));
        if !suggested {
            return controls.collect();
        }
        let mut turns = [0; SUGGESTED.len()];
        let rank = |control: Control| {
            let domain =
                SUGGESTED.iter().position(|it| Some(*it) == control.id.split('.').next())?;
            turns[domain] += 1;
            Some(((turns[domain], domain), control))
        };
        let everyday =
            controls.filter(|it| it.status == Status::Ok && !is(&it.id, "entity_category"));
        everyday.filter_map(rank).collect::<BTreeMap<_, _>>().into_values().collect()
    }

    /// An entity with no area of its own is in its device's.
    fn area(&self, id: &str) -> Option<&str> {
        let entry = self.registry.get(id)?;
        let of_device = || self.devices.get(entry["device_id"].as_str()?)?["area_id"].as_str();
        self.areas.get(entry["area_id"].as_str().or_else(of_device)?)?["name"].as_str()
    }
}
