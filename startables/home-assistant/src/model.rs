//! What Home Assistant has said of its entities, and of where they are.

use std::collections::{BTreeMap, HashMap};

use serde::Deserialize;
use serde_json::Value;
use sysui_sdk::controls::{Action, Control, Status};

use crate::{
    device::{self, Context, PART, Plan},
    entity::Entity,
};

/// The domains to suggest, best first. Each gets a turn before any gets a second.
const SUGGESTED: [&str; 9] =
    ["light", "climate", "lock", "cover", "switch", "fan", "scene", "media_player", "script"];
const MOST_DECIMALS: u64 = 10;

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
    version: (u32, u32),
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
                let version = text(&result["version"]);
                let mut numbers = version.split('.').map(|number| number.parse().unwrap_or(0));
                self.version = (numbers.next().unwrap_or(0), numbers.next().unwrap_or(0));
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

    pub fn control(&self, id: &str) -> Option<Control> {
        self.controls_of(entity_of(id)).into_iter().find(|control| control.id == id)
    }

    /// `None` if the entity is gone, or cannot do that.
    pub fn plan(&self, id: &str, action: Action, answer: Option<&str>) -> Option<Plan> {
        let entity = self.entities.get(entity_of(id))?;
        self.parts(entity).iter().find(|part| part.id(entity) == id)?.plan(entity, action, answer)
    }

    fn parts(&self, entity: &Entity) -> Vec<device::Part> {
        let options = self.registry.get(&entity.entity_id).map(|entry| &entry["options"]["sensor"]);
        let precision = ["display_precision", "suggested_display_precision"]
            .into_iter()
            .find_map(|key| options?[key].as_u64());
        let precision = precision.map(|decimals| decimals.min(MOST_DECIMALS) as usize);
        device::parts(
            entity,
            &Context { version: self.version, temperature_unit: &self.temperature_unit, precision },
        )
    }

    /// The entity's own comes first, and names the others as related.
    fn controls_of(&self, id: &str) -> Vec<Control> {
        let Some(entity) = self.entities.get(id) else { return Vec::new() };
        let place = |part: &device::Part| {
            part.control(entity).place(&self.name, self.area(id).unwrap_or_default())
        };
        let mut controls: Vec<_> = self.parts(entity).iter().map(place).collect();
        if let [own, others @ ..] = &mut controls[..] {
            own.related = others.iter().map(|other| other.id.clone()).collect();
        }
        controls
    }

    pub fn controls(&self, suggested: bool) -> Vec<Control> {
        let is = |id: &str, key: &str| self.registry.get(id).is_some_and(|it| !it[key].is_null());
        let visible = self.entities.keys().filter(|id| !is(id, "hidden_by"));
        let controls = visible.flat_map(|id| self.controls_of(id));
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
        let everyday = controls.filter(|it| {
            it.status == Status::Ok && !it.id.contains(PART) && !is(&it.id, "entity_category")
        });
        everyday.filter_map(rank).collect::<BTreeMap<_, _>>().into_values().collect()
    }

    /// An entity with no area of its own is in its device's, and a child device is in its parent's.
    fn area(&self, id: &str) -> Option<&str> {
        let entry = self.registry.get(id);
        let device = entry.and_then(|entry| self.devices.get(entry["device_id"].as_str()?));
        let parent =
            device.and_then(|device| self.devices.get(device["parent_device_id"].as_str()?));
        let area =
            [entry, device, parent].into_iter().find_map(|holder| holder?["area_id"].as_str())?;
        self.areas.get(area)?["name"].as_str()
    }
}

/// The id of the entity that a control belongs to.
pub fn entity_of(control: &str) -> &str {
    control.split(PART).next().unwrap_or(control)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    /// Child devices came with Home Assistant 2026.9, which the system tests cannot install.
    #[test]
    fn a_child_device_is_in_its_parents_area_and_one_behind_a_hub_is_not() {
        let mut model = Model::default();
        model.set(Part::Areas, &json!([{ "area_id": "shed", "name": "Shed" }]));
        let devices = json!([
            { "id": "strip", "area_id": "shed" },
            { "id": "socket", "area_id": null, "parent_device_id": "strip" },
            { "id": "bulb", "area_id": null, "via_device_id": "strip" },
        ]);
        model.set(Part::Devices, &devices);
        let each = |row: fn(&str) -> Value| Value::from_iter(["socket", "bulb"].map(row));
        model.set(
            Part::Entities,
            &each(|id| json!({ "entity_id": format!("switch.{id}"), "device_id": id })),
        );
        model.set(
            Part::States,
            &each(|id| json!({ "entity_id": format!("switch.{id}"), "state": "on" })),
        );
        let zones = ["switch.socket", "switch.bulb"].map(|id| model.control(id).unwrap().zone);
        assert_eq!(zones, ["Shed", ""]);
    }
}
