//! Fans and covers.

use serde_json::json;
use sysui_sdk::controls::DeviceType;

use super::{Context, Part, percent, sentence};
use crate::entity::Entity;

const FAN_SET_SPEED: u64 = 1;
const FAN_TURN_OFF: u64 = 16;
const FAN_TURN_ON: u64 = 32;
/// Before this release every fan could be switched, and none said so.
const FANS_SAY_SO_SINCE: (u32, u32) = (2024, 8);

const COVER_OPEN: u64 = 1;
const COVER_CLOSE: u64 = 2;
const COVER_SET_POSITION: u64 = 4;
const COVER_SET_TILT: u64 = 128;

pub fn fan(entity: &Entity, context: &Context) -> Part {
    let can = [FAN_TURN_OFF, FAN_TURN_ON]
        .map(|bit| entity.supports(bit) || context.version < FANS_SAY_SO_SINCE);
    let step = entity.number("percentage_step").unwrap_or(1.0);
    let speed = entity.supports(FAN_SET_SPEED).then(|| percent(entity.number("percentage"), step));
    let fan = Part::new(DeviceType::Fan)
        .toggle(entity.state == "on", ["turn_off", "turn_on"], can)
        // Home Assistant counts two thirds as 66.
        .range(speed, |speed| ("set_percentage", json!({ "percentage": speed as u8 })));
    if fan.toggle.is_none() && fan.range.is_none() {
        fan.text(sentence(&entity.state))
    } else {
        fan
    }
}

pub fn cover(entity: &Entity) -> Vec<Part> {
    let part = || Part::new(cover_type(entity.text("device_class").unwrap_or_default()));
    let range =
        |bit, attribute| entity.supports(bit).then(|| percent(entity.number(attribute), 1.0));
    let can = [COVER_CLOSE, COVER_OPEN].map(|bit| entity.supports(bit));
    let cover = part()
        .text(sentence(&entity.state))
        .toggle(matches!(&*entity.state, "open" | "opening"), ["close_cover", "open_cover"], can)
        .range(range(COVER_SET_POSITION, "current_position"), |to| {
            ("set_cover_position", json!({ "position": to as u8 }))
        });
    let tilt = range(COVER_SET_TILT, "current_tilt_position").map(|range| {
        let call = |to: f64| ("set_cover_tilt_position", json!({ "tilt_position": to as u8 }));
        part().named("tilt", "tilt", "blinds").range(Some(range), call)
    });
    [cover].into_iter().chain(tilt).collect()
}

fn cover_type(class: &str) -> DeviceType {
    match class {
        "awning" => DeviceType::Awning,
        "blind" | "shade" => DeviceType::Blinds,
        "curtain" => DeviceType::Curtain,
        "garage" => DeviceType::Garage,
        "gate" => DeviceType::Gate,
        "shutter" => DeviceType::Shutter,
        "door" => DeviceType::Door,
        // One that does not say what it is may be a way in, and a window is protected.
        _ => DeviceType::Window,
    }
}
