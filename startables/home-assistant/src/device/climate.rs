//! A thermostat: its modes, and its one or two target temperatures.

use serde_json::json;
use sysui_sdk::controls::{DeviceType, Mode, Temperature, Template};

use super::{Call, Context, Part, bounded, sentence};
use crate::entity::Entity;

const TARGET_TEMPERATURE: u64 = 1;
const TARGET_RANGE: u64 = 2;

const NAMES: [(&str, Mode); 7] = [
    ("off", Mode::Off),
    ("heat", Mode::Heat),
    ("cool", Mode::Cool),
    ("heat_cool", Mode::HeatCool),
    ("auto", Mode::Auto),
    ("dry", Mode::Dry),
    ("fan_only", Mode::FanOnly),
];

pub struct Modes {
    /// Each with Home Assistant's name for it.
    offered: Vec<(&'static str, Mode)>,
    current: Mode,
    active: Mode,
}

impl Modes {
    fn of(entity: &Entity) -> Self {
        let has = |name: &str| entity.list("hvac_modes").any(|own| own == name);
        // Where `auto` is a device's only way to heat and cool by itself, it goes by that name.
        let shown = |(name, mode)| {
            (name, if mode == Mode::Auto && !has("heat_cool") { Mode::HeatCool } else { mode })
        };
        let offered: Vec<_> = NAMES.into_iter().filter(|(name, _)| has(name)).map(shown).collect();
        let find =
            |wanted: &str| offered.iter().find(|(name, _)| *name == wanted).map(|(_, mode)| *mode);
        let current = find(&entity.state).unwrap_or_default();
        let active = match entity.text("hvac_action") {
            Some("heating" | "preheating") => find("heat"),
            Some("cooling") => find("cool"),
            _ => None,
        };
        Self { current, active: active.unwrap_or(current), offered }
    }

    pub fn around(&self, inner: Template) -> Template {
        let modes: Vec<_> = self.offered.iter().map(|(_, mode)| *mode).collect();
        let mut temperature = Temperature::new(inner, self.current, modes);
        temperature.active_mode = self.active;
        Template::Temperature(temperature)
    }

    pub fn call(&self, wanted: Mode) -> Option<Call> {
        let (name, _) = self.offered.iter().find(|(_, mode)| *mode == wanted)?;
        Some(("set_hvac_mode", json!({ "hvac_mode": name })))
    }
}

pub fn parts(entity: &Entity, context: &Context) -> Vec<Part> {
    let unit = context.temperature_unit;
    let step = entity.number("target_temp_step").unwrap_or(if unit == "°F" { 1.0 } else { 0.5 });
    let range = |value: f64| {
        Some(bounded(entity.number("min_temp")?, entity.number("max_temp")?, step, value, unit))
    };
    let target = entity.number("temperature").filter(|_| entity.supports(TARGET_TEMPERATURE));
    let thermostat =
        Part { thermostat: Some(Modes::of(entity)), ..Part::new(DeviceType::Thermostat) }
            .text(sentence(&entity.state))
            .range(target.and_then(range), |target| {
                ("set_temperature", json!({ "temperature": target }))
            });
    let mut parts = vec![thermostat];

    let targets = entity.number("target_temp_low").zip(entity.number("target_temp_high"));
    if let Some((low, high)) = targets.filter(|_| entity.supports(TARGET_RANGE)) {
        // Home Assistant wants both, and refuses a low one above the high one.
        let set = |low: f64, high: f64| {
            ("set_temperature", json!({ "target_temp_low": low, "target_temp_high": high }))
        };
        let part = || Part::new(DeviceType::GenericTempSetting);
        parts.push(
            part()
                .named("low", "heat to", "flame")
                .range(range(low), move |low| set(low, high.max(low))),
        );
        parts.push(
            part()
                .named("high", "cool to", "snowflake")
                .range(range(high), move |high| set(low.min(high), high)),
        );
    }
    parts
}
