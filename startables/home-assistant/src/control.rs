//! From an entity to a control.

use sysui_sdk::controls::{
    Control, DeviceType as Type, Mode, Range, Status, Temperature, Template,
};

use crate::entity::Entity;

const FAN_SET_SPEED: u64 = 1;
const COVER_OPEN_CLOSE: u64 = 1 | 2;
const COVER_SET_POSITION: u64 = 4;

/// Of two names for one mode, the first that a thermostat has is the one that is sent.
pub const MODES: [(&str, Mode); 5] = [
    ("off", Mode::Off),
    ("heat", Mode::Heat),
    ("cool", Mode::Cool),
    ("heat_cool", Mode::HeatCool),
    ("auto", Mode::HeatCool),
];

/// `None` for a domain that has no control.
pub fn describe(entity: &Entity, temperature_unit: &str) -> Option<Control> {
    let (state, class) = (&*entity.state, entity.text("device_class").unwrap_or_default());
    let (on, words) = (state == "on", sentence(state));
    let toggle = Template::Toggle { checked: on };
    let (device_type, template, text) = match entity.domain() {
        "light" if entity.list("supported_color_modes").any(|it| it != "onoff") => {
            let level = entity.number("brightness").map(|it| (it / 2.55).round().max(1.0));
            (Type::Light, dimmer(on, level, 1.0), String::new())
        }
        "light" => (Type::Light, toggle, String::new()),
        "switch" if class == "outlet" => (Type::Outlet, toggle, String::new()),
        "switch" | "input_boolean" => (Type::Switch, toggle, String::new()),
        "fan" if entity.supports(FAN_SET_SPEED) => {
            let step = entity.number("percentage_step").unwrap_or(1.0);
            (Type::Fan, dimmer(on, entity.number("percentage"), step), String::new())
        }
        "fan" => (Type::Fan, toggle, String::new()),
        "cover" => (cover_type(class), cover(entity), words),
        "lock" => {
            (Type::Lock, Template::Toggle { checked: matches!(state, "locked" | "locking") }, words)
        }
        "climate" => (Type::Thermostat, thermostat(entity, temperature_unit), words),
        "scene" | "script" | "button" | "input_button" => {
            (Type::Routine, Template::Stateless, String::new())
        }
        "input_select" | "select" => (Type::RemoteControl, Template::Stateless, state.to_owned()),
        "input_number" | "number" => {
            (Type::Unknown, number(entity).map_or(Template::None, Template::Range), String::new())
        }
        "sensor" | "input_text" | "input_datetime" if entity.text("mode") != Some("password") => {
            let unit = entity.text("unit_of_measurement").unwrap_or_default();
            let device_type =
                if class == "temperature" { Type::GenericTempSetting } else { Type::Unknown };
            (device_type, Template::None, format!("{state} {unit}").trim().to_owned())
        }
        "binary_sensor" => (Type::Unknown, Template::None, words),
        _ => return None,
    };
    // A scene, a script or a button can do anything, which includes opening a door.
    let lets_in = matches!(
        device_type,
        Type::Lock | Type::Garage | Type::Gate | Type::Door | Type::Window | Type::Routine
    );
    let title = entity.text("friendly_name").unwrap_or(&entity.entity_id);
    let mut control = Control::new(&entity.entity_id, title, device_type);
    control.icon = match entity.domain() {
        "sensor" | "binary_sensor" if device_type == Type::Unknown => Some("activity".into()),
        "input_number" | "number" => Some("sliders-horizontal".into()),
        _ => None,
    };
    Some(match state {
        "unavailable" => control.status(Status::Disabled).status_text("Unavailable"),
        _ => control.state(template).status_text(text).auth_required(lets_in),
    })
}

fn dimmer(checked: bool, percent: Option<f64>, step: f64) -> Template {
    let range = Range::new(0.0..=100.0, step, percent.unwrap_or(0.0).clamp(0.0, 100.0));
    Template::ToggleRange { checked, range: range.format("%.0f%%") }
}

fn cover(entity: &Entity) -> Template {
    let checked = matches!(&*entity.state, "open" | "opening");
    match (entity.supports(COVER_SET_POSITION), entity.supports(COVER_OPEN_CLOSE)) {
        (true, _) => dimmer(checked, entity.number("current_position"), 1.0),
        (_, true) => Template::Toggle { checked },
        _ => Template::None,
    }
}

fn cover_type(class: &str) -> Type {
    match class {
        "awning" => Type::Awning,
        "blind" | "shade" => Type::Blinds,
        "curtain" => Type::Curtain,
        "garage" => Type::Garage,
        "gate" => Type::Gate,
        "shutter" => Type::Shutter,
        "door" => Type::Door,
        // One that does not say what it is may be a way in, and a window is protected.
        _ => Type::Window,
    }
}

fn thermostat(entity: &Entity, unit: &str) -> Template {
    let mode_of = |name: &str| MODES.iter().find(|it| it.0 == name).map(|it| it.1);
    let modes: Vec<_> = entity.list("hvac_modes").filter_map(mode_of).collect();
    let offered = |mode: Option<Mode>| mode.filter(|it| modes.contains(it));
    let target = || {
        let usual_step = if unit == "°F" { 1.0 } else { 0.5 };
        let step = entity.number("target_temp_step").unwrap_or(usual_step);
        let (min, max) = (entity.number("min_temp")?, entity.number("max_temp")?);
        Some(bounded(min, max, step, entity.number("temperature")?, unit))
    };
    let mode = offered(mode_of(&entity.state)).unwrap_or_default();
    let active_mode = match entity.text("hvac_action") {
        Some("heating" | "preheating") => offered(Some(Mode::Heat)),
        Some("cooling") => offered(Some(Mode::Cool)),
        _ => None,
    };
    let mut temperature =
        Temperature::new(target().map_or(Template::None, Template::Range), mode, modes);
    temperature.active_mode = active_mode.unwrap_or(mode);
    Template::Temperature(temperature)
}

fn number(entity: &Entity) -> Option<Range> {
    let unit = entity.text("unit_of_measurement").map(|it| format!(" {it}")).unwrap_or_default();
    let (min, max, step) = (entity.number("min")?, entity.number("max")?, entity.number("step")?);
    Some(bounded(min, max, step, entity.state.parse().ok()?, &unit))
}

/// Shows as many decimals as the step has. A device may well report a value beyond its own bounds.
fn bounded(min: f64, max: f64, step: f64, value: f64, unit: &str) -> Range {
    let decimals = step.to_string().split_once('.').map_or(0, |(_, digits)| digits.len().min(3));
    let format = format!("%.{decimals}f{}", unit.replace('%', "%%"));
    Range::new(min..=max, step, value.max(min).min(max)).format(format)
}

/// "Fan only" for `fan_only`.
fn sentence(state: &str) -> String {
    let mut letters = state.chars();
    let first = letters.next().into_iter().flat_map(char::to_uppercase);
    first.chain(letters).collect::<String>().replace('_', " ")
}
