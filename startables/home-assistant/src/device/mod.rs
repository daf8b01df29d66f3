//! What each kind of entity shows, and which of Home Assistant's services an action calls.
//!
//! A control's template is made from the calls that it has, so it offers nothing that would fail.

mod climate;
mod light;
mod media_player;
mod moving;
mod simple;

use serde_json::{Value, json};
use sysui_sdk::controls::{Action, Control, DeviceType, Range, Response, Status, Template};

use crate::entity::Entity;

/// Between an entity's id and the name of one of its further controls. No entity id has it.
pub const PART: char = ':';

/// What is known of an entity beside its state.
pub struct Context<'a> {
    /// Home Assistant's year and month.
    pub version: (u32, u32),
    pub temperature_unit: &'a str,
    /// How many decimals a sensor shows.
    pub precision: Option<usize>,
}

/// A service of the entity's domain, and its data.
pub type Call = (&'static str, Value);

/// Makes the call that sets a range to a value.
type SetValue = Box<dyn Fn(f64) -> Call>;

/// One control of an entity.
pub struct Part {
    /// The end of its id and of its title. The entity's own control has none.
    name: Option<(&'static str, &'static str)>,
    device_type: DeviceType,
    icon: Option<&'static str>,
    color: Option<[u8; 3]>,
    text: String,
    /// Whether it is on, and the services for off and for on.
    toggle: Option<(bool, [&'static str; 2])>,
    range: Option<(Range, SetValue)>,
    command: Option<&'static str>,
    thermostat: Option<climate::Modes>,
}

/// The entity's own control first. There are none for a domain that is not known.
pub fn parts(entity: &Entity, context: &Context) -> Vec<Part> {
    match entity.domain() {
        "light" => light::parts(entity),
        "climate" => climate::parts(entity, context),
        "media_player" => media_player::parts(entity),
        "fan" => vec![moving::fan(entity, context)],
        "cover" => moving::cover(entity),
        _ => Vec::from_iter(simple::part(entity, context)),
    }
}

impl Part {
    fn new(device_type: DeviceType) -> Self {
        Self {
            name: None,
            device_type,
            icon: None,
            color: None,
            text: String::new(),
            toggle: None,
            range: None,
            command: None,
            thermostat: None,
        }
    }

    fn named(self, id: &'static str, title: &'static str, icon: &'static str) -> Self {
        Self { name: Some((id, title)), icon: Some(icon), ..self }
    }

    fn text(self, text: impl Into<String>) -> Self {
        Self { text: text.into(), ..self }
    }

    /// `can` says whether it can be turned off, and on. There is a toggle if a tap would work now.
    fn toggle(self, is_on: bool, services: [&'static str; 2], can: [bool; 2]) -> Self {
        Self { toggle: can[usize::from(!is_on)].then_some((is_on, services)), ..self }
    }

    fn switch(self, is_on: bool) -> Self {
        self.toggle(is_on, ["turn_off", "turn_on"], [true; 2])
    }

    fn range(self, range: Option<Range>, call: impl Fn(f64) -> Call + 'static) -> Self {
        Self { range: range.map(|range| (range, Box::new(call) as _)), ..self }
    }

    fn command(self, service: &'static str) -> Self {
        Self { command: Some(service), ..self }
    }

    pub fn id(&self, entity: &Entity) -> String {
        self.name.map_or_else(
            || entity.entity_id.clone(),
            |(part, _)| format!("{}{PART}{part}", entity.entity_id),
        )
    }

    pub fn control(&self, entity: &Entity) -> Control {
        use DeviceType::{Door, Garage, Gate, Lock, Routine, Window};
        let name = entity.text("friendly_name").unwrap_or(&entity.entity_id);
        let title =
            self.name.map_or_else(|| name.to_owned(), |(_, part)| format!("{name}: {part}"));
        let mut control = Control::new(self.id(entity), title, self.device_type);
        control.icon = self.icon.map(Into::into);
        control.color = self.color;
        // A scene, a script or a button can do anything, which includes opening a door.
        let lets_in = matches!(self.device_type, Lock | Garage | Gate | Door | Window | Routine);
        match &*entity.state {
            "unavailable" => control.status(Status::Disabled).status_text("Unavailable"),
            _ => control.state(self.template()).status_text(&self.text).auth_required(lets_in),
        }
    }

    fn template(&self) -> Template {
        let range = self.range.as_ref().map(|(range, _)| range.clone());
        let template = match (self.toggle, range) {
            (Some((checked, _)), Some(range)) => Template::ToggleRange { checked, range },
            (Some((checked, _)), None) => Template::Toggle { checked },
            (None, Some(range)) => Template::Range(range),
            (None, None) if self.command.is_some() => Template::Stateless,
            (None, None) => Template::None,
        };
        match &self.thermostat {
            Some(modes) => modes.around(template),
            None => template,
        }
    }

    /// `None` if the entity cannot do that.
    pub fn plan(&self, entity: &Entity, action: Action, answer: Option<&str>) -> Option<Plan> {
        let (service, mut data) = match action {
            Action::Boolean(on) => (self.toggle?.1[usize::from(on)], json!({})),
            Action::Float(value) => self.range.as_ref()?.1(value),
            Action::Mode(mode) => self.thermostat.as_ref()?.call(mode)?,
            Action::Command => (self.command?, json!({})),
            _ => return None,
        };
        let challenge = entity.text("code_format").map(code_challenge);
        match (challenge, answer) {
            (Some(challenge), None) => return Some(Plan::Ask(challenge)),
            (Some(_), Some(code)) => data["code"] = code.into(),
            (None, _) => {}
        }
        let call = json!({
            "type": "call_service",
            "domain": entity.domain(),
            "service": service,
            "target": { "entity_id": entity.entity_id },
            "service_data": data,
        });
        Some(Plan::Call(call, challenge))
    }
}

pub enum Plan {
    /// With the challenge to repeat if the code in it turns out to be wrong.
    Call(Value, Option<Response>),
    Ask(Response),
}

/// The format is a regular expression, such as `^\d{4}$`.
fn code_challenge(format: &str) -> Response {
    let rest = format.replace("\\d", "").replace("[0-9]", "");
    let is_digits = rest.chars().all(|it| it.is_ascii_digit() || "^$+*?{},".contains(it));
    if is_digits { Response::ChallengePin } else { Response::ChallengePassphrase }
}

fn percent(value: Option<f64>, step: f64) -> Range {
    Range::new(0.0..=100.0, step, value.unwrap_or(0.0).clamp(0.0, 100.0)).format("%.0f%%")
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
