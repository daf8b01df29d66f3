//! A control as it came from a provider, made safe to show.

use serde::Deserialize;
use serde_json::Value;
use sysui_core::text::shorten;
use sysui_providers::sent_icon;
use sysui_resources::{Icon, Image};
use sysui_sdk::{
    controls::{Control, DeviceType, Mode, Status, Temperature, Template},
    wire::decode,
};

use crate::{Modes, Scale};

pub(crate) const LONGEST_TEXT: usize = 256;
const MOST_RELATED: usize = 8;
const ICON_SIDE: u32 = 96;
const THUMBNAIL_SIDE: u32 = 640;

#[derive(Clone)]
pub(crate) struct Checked {
    /// Its template has moved to `parts`, and its icon to `icon`.
    pub control: Control,
    pub icon: Icon,
    pub parts: Parts,
    /// What was wrong with it. Its status is then an error.
    pub problem: Option<String>,
}

/// A template, taken apart by the action that each part takes.
#[derive(Clone, Default)]
pub(crate) struct Parts {
    pub checked: Option<bool>,
    pub range: Option<Scale>,
    pub modes: Option<Modes>,
    pub runs: bool,
    pub image: Option<(Image, String)>,
    pub active: bool,
}

impl Checked {
    /// `None` if it has no id to show an error under. It decodes images, so it may be slow.
    pub fn read(value: &Value, with_state: bool) -> Option<Self> {
        let id = value["id"].as_str().filter(|id| (1..=LONGEST_TEXT).contains(&id.len()))?;
        // A mistake in how it looks does not keep it from working.
        let mut fields = value.as_object()?.clone();
        let icon =
            fields.remove("icon").and_then(|icon| sent_icon(decode(icon).ok()?, ICON_SIDE).ok());
        let color = fields.remove("color").and_then(|color| decode(color).ok());
        let related: Option<Vec<_>> = fields.remove("related").and_then(|ids| decode(ids).ok());
        let (mut control, problem) = match decode::<Control>(fields.into()) {
            Ok(control) => (control, None),
            Err(error) => (
                salvage(id, value),
                Some(error.message.replace("missing field", "missing, null or NaN:")),
            ),
        };
        control.color = color;
        control.related = related.unwrap_or_default();
        let mut seen = std::collections::HashSet::from([id.to_owned()]);
        control.related.retain(|other| other.len() <= LONGEST_TEXT && seen.insert(other.clone()));
        control.related.truncate(MOST_RELATED);
        if !with_state {
            control = control.stateless();
        }
        let Control { title, subtitle, structure, zone, status_text, .. } = &mut control;
        if title.trim().is_empty() {
            id.clone_into(title);
        }
        if subtitle.is_empty() {
            subtitle.clone_from(zone);
        }
        for text in [title, subtitle, structure, zone, status_text] {
            *text = shorten(text, LONGEST_TEXT).into_owned();
        }
        let parts = problem.map_or_else(|| take_apart(std::mem::take(&mut control.template)), Err);
        let problem = parts.as_ref().err().map(|it| shorten(it, LONGEST_TEXT).into_owned());
        if problem.is_some() {
            control = control.stateless().status(Status::Error);
        }
        let icon = icon.unwrap_or_else(|| control.device_type.icon().into());
        Some(Self { control, icon, parts: parts.unwrap_or_default(), problem })
    }
}

/// Enough of a control that cannot be decoded to list it, and to name it in an error.
fn salvage(id: &str, value: &Value) -> Control {
    let text = |key: &str| value[key].as_str().unwrap_or_default();
    let device_type = DeviceType::deserialize(&value["device_type"]).unwrap_or_default();
    Control::new(id, text("title"), device_type).place(text("structure"), text("zone"))
}

fn take_apart(template: Template) -> Result<Parts, String> {
    let mut parts = Parts::default();
    match template {
        Template::Stateless => parts.runs = true,
        Template::Toggle { checked } => (parts.checked, parts.active) = (Some(checked), checked),
        Template::Range(range) => {
            parts.active = range.value != range.min;
            parts.range = Some(checked_range(range)?);
        }
        Template::ToggleRange { checked, range } => {
            (parts.checked, parts.active) = (Some(checked), checked);
            parts.range = Some(checked_range(range)?);
        }
        Template::Thumbnail { active, image, description } => {
            let image = Image::from_png(&image.0).map_err(|error| error.to_string())?;
            let description = shorten(&description, LONGEST_TEXT).into_owned();
            parts.image = Some((image.fit(THUMBNAIL_SIDE, THUMBNAIL_SIDE), description));
            (parts.runs, parts.active) = (true, active);
        }
        Template::Temperature(temperature) => return thermostat(temperature),
        _ => {}
    }
    Ok(parts)
}

fn checked_range(mut range: sysui_sdk::controls::Range) -> Result<Scale, String> {
    range.format = shorten(&range.format, LONGEST_TEXT).into_owned();
    range.try_into()
}

fn thermostat(temperature: Temperature) -> Result<Parts, String> {
    let Temperature { inner, mode, active_mode, mut modes, .. } = temperature;
    modes.retain(|mode| *mode != Mode::Unknown);
    modes.sort_unstable();
    modes.dedup();
    let is_stray = |mode: &Mode| *mode != Mode::Unknown && !modes.contains(mode);
    if let Some(stray) = [mode, active_mode].into_iter().find(is_stray) {
        return Err(format!("the mode `{}` is not among its modes", Modes::name(stray)));
    }
    let mut parts = take_apart(*inner)?;
    if parts.checked.is_none() {
        let is_at_work = !matches!(active_mode, Mode::Unknown | Mode::Off);
        parts.active = mode != Mode::Off && (is_at_work || parts.range.is_some());
    }
    parts.modes = Some(Modes { current: mode, active: active_mode, supported: modes });
    Ok(parts)
}
