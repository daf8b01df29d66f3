//! The entities that have one control, with one thing to do or to read.

use serde_json::json;
use sysui_sdk::controls::{DeviceType, Range};

use super::{Context, Part, bounded, sentence};
use crate::entity::Entity;

pub fn part(entity: &Entity, context: &Context) -> Option<Part> {
    let state = &*entity.state;
    let class = entity.text("device_class").unwrap_or_default();
    let pictured = |icon| Part { icon: Some(icon), ..Part::new(DeviceType::Unknown) };
    Some(match entity.domain() {
        "switch" if class == "outlet" => Part::new(DeviceType::Outlet).switch(state == "on"),
        "switch" | "input_boolean" => Part::new(DeviceType::Switch).switch(state == "on"),
        "lock" => Part::new(DeviceType::Lock)
            .toggle(matches!(state, "locked" | "locking"), ["unlock", "lock"], [true; 2])
            .text(sentence(state)),
        "script" if state == "on" => {
            Part::new(DeviceType::Routine).command("turn_on").text("Running")
        }
        "scene" | "script" => Part::new(DeviceType::Routine).command("turn_on"),
        "button" | "input_button" => Part::new(DeviceType::Routine).command("press"),
        "input_select" | "select" => {
            Part::new(DeviceType::RemoteControl).command("select_next").text(state)
        }
        "input_number" | "number" => pictured("sliders-horizontal")
            .range(number(entity), |value| ("set_value", json!({ "value": value }))),
        _ if entity.text("mode") == Some("password") => return None,
        "sensor" if class == "temperature" => {
            Part::new(DeviceType::GenericTempSetting).text(reading(entity, context))
        }
        "sensor" => pictured("activity").text(reading(entity, context)),
        "input_text" | "input_datetime" => Part::new(DeviceType::Unknown).text(state),
        "binary_sensor" => pictured("activity").text(sentence(state)),
        _ => return None,
    })
}

fn reading(entity: &Entity, context: &Context) -> String {
    let value = match (entity.state.parse::<f64>(), context.precision) {
        _ if entity.state == "unknown" => return sentence(&entity.state),
        (Ok(number), Some(decimals)) => {
            // Home Assistant rounds a half away from zero, and the sum turns -0 into 0.
            let scale = 10_f64.powi(decimals as i32);
            format!("{:.decimals$}", (number * scale).round() / scale + 0.0)
        }
        _ => entity.state.clone(),
    };
    format!("{value} {}", entity.text("unit_of_measurement").unwrap_or_default()).trim().to_owned()
}

fn number(entity: &Entity) -> Option<Range> {
    let unit =
        entity.text("unit_of_measurement").map(|unit| format!(" {unit}")).unwrap_or_default();
    let value = entity.state.parse().ok()?;
    Some(bounded(
        entity.number("min")?,
        entity.number("max")?,
        entity.number("step")?,
        value,
        &unit,
    ))
}
