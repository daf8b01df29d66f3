//! From an action on a control to a call of one of Home Assistant's services.

use serde_json::{Value, json};
use sysui_sdk::controls::{Action, Response};

use crate::{control::MODES, entity::Entity};

pub enum Plan {
    /// With the challenge to repeat if the code in it turns out to be wrong.
    Call(Value, Option<Response>),
    Ask(Response),
}

/// `None` if the entity cannot do that.
pub fn plan(entity: &Entity, action: Action, answer: Option<&str>) -> Option<Plan> {
    let mut again = None;
    let (service, data) = match (entity.domain(), action) {
        ("lock", Action::Boolean(lock)) => {
            let service = if lock { "lock" } else { "unlock" };
            again = entity.text("code_format").map(code_challenge);
            match (again, answer) {
                (Some(challenge), None) => return Some(Plan::Ask(challenge)),
                (Some(_), Some(code)) => (service, json!({ "code": code })),
                (None, _) => (service, json!({})),
            }
        }
        ("cover", Action::Boolean(open)) => {
            (if open { "open_cover" } else { "close_cover" }, json!({}))
        }
        ("light" | "switch" | "input_boolean" | "fan", Action::Boolean(on)) => {
            (if on { "turn_on" } else { "turn_off" }, json!({}))
        }
        ("light", Action::Float(percent)) => ("turn_on", json!({ "brightness_pct": percent })),
        // Home Assistant counts two thirds as 66.
        ("fan", Action::Float(percent)) => {
            ("set_percentage", json!({ "percentage": percent as u8 }))
        }
        ("cover", Action::Float(percent)) => {
            ("set_cover_position", json!({ "position": percent as u8 }))
        }
        ("climate", Action::Float(target)) => ("set_temperature", json!({ "temperature": target })),
        ("climate", Action::Mode(mode)) => {
            let has = |name| entity.list("hvac_modes").any(|it| it == name);
            let (name, _) = MODES.into_iter().find(|it| it.1 == mode && has(it.0))?;
            ("set_hvac_mode", json!({ "hvac_mode": name }))
        }
        ("input_number" | "number", Action::Float(value)) => {
            ("set_value", json!({ "value": value }))
        }
        ("scene" | "script", Action::Command) => ("turn_on", json!({})),
        ("button" | "input_button", Action::Command) => ("press", json!({})),
        ("input_select" | "select", Action::Command) => ("select_next", json!({})),
        _ => return None,
    };
    let call = json!({
        "type": "call_service",
        "domain": entity.domain(),
        "service": service,
        "target": { "entity_id": entity.entity_id },
        "service_data": data,
    });
    Some(Plan::Call(call, again))
}

/// The format is a regular expression, such as `^\d{4}$`.
fn code_challenge(format: &str) -> Response {
    let rest = format.replace("\\d", "").replace("[0-9]", "");
    let is_digits = rest.chars().all(|it| it.is_ascii_digit() || "^$+*?{},".contains(it));
    if is_digits { Response::ChallengePin } else { Response::ChallengePassphrase }
}
