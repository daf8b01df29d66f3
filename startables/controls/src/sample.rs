//! A sample home with every template and every challenge. Its PIN is 1234, its passphrase `sesame`.

use std::{collections::BTreeMap, fs, path::PathBuf};

use serde::{Deserialize, Serialize};
use sysui_core::{Binder, Module};
use sysui_providers::Sample;
use sysui_sdk::{
    Png, Provider, Result,
    controls::{
        Action, Control, ControlsService, DeviceType as Type, Mode, Range, Response, Status,
        Stream, Temperature, Template,
    },
};

pub(crate) struct SampleHome;

impl Module for SampleHome {
    fn configure(&self, binder: &mut Binder) {
        SAMPLE.contribute(binder);
    }
}

const SAMPLE: Sample = Sample {
    id: "home",
    manifest: "name = 'Sample home'\n[controls]",
    create: |folder| {
        let path = folder.join("sample-home.json");
        let saved = fs::read(&path).ok().and_then(|it| serde_json::from_slice(&it).ok());
        Provider::new().controls(Home {
            path,
            saved: saved.unwrap_or_default(),
            subscribers: Vec::new(),
        })
    },
};

/// The id, title, type, structure and zone of each, best suggestion first.
const DEVICES: [(&str, &str, Type, &str, &str); 15] = [
    ("ceiling", "Ceiling light", Type::Light, "Home", "Living room"),
    ("thermostat", "Thermostat", Type::Thermostat, "Home", "Hall"),
    ("lock", "Front door", Type::Lock, "Home", "Hall"),
    ("camera", "Garden camera", Type::Camera, "Home", "Garden"),
    ("blinds", "Blinds", Type::Blinds, "Home", "Living room"),
    ("movie", "Movie night", Type::Routine, "Home", "Living room"),
    ("coffee", "Coffee maker", Type::CoffeeMaker, "Home", "Kitchen"),
    ("bedside", "Bedside lamp", Type::Light, "Home", "Bedroom"),
    ("fan", "Fan", Type::Fan, "Home", "Bedroom"),
    ("air", "Air quality", Type::AirPurifier, "Home", "Bedroom"),
    ("garage", "Garage door", Type::Garage, "Home", "Garden"),
    ("alarm", "Alarm", Type::SecuritySystem, "Home", "Hall"),
    ("porch", "Porch light", Type::Light, "Cabin", "Porch"),
    ("heater", "Heater", Type::Heater, "Cabin", "Main room"),
    ("sprinkler", "Sprinkler", Type::Sprinkler, "Cabin", "Porch"),
];

struct Home {
    path: PathBuf,
    saved: BTreeMap<String, Saved>,
    subscribers: Vec<(Vec<String>, Stream)>,
}

/// What the user has changed about one device.
#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct Saved {
    on: Option<bool>,
    value: Option<f64>,
    mode: Option<Mode>,
}

impl Home {
    fn control(&self, id: &str) -> Control {
        let Some(&(_, title, device_type, structure, zone)) = DEVICES.iter().find(|it| it.0 == id)
        else {
            return Control::new(id, id, Type::Unknown).status(Status::NotFound);
        };
        let control =
            Control::new(id, title, device_type).place(structure, zone).auth_required(false);
        let Saved { on, value, mode } = self.saved.get(id).copied().unwrap_or_default();
        let checked = on.unwrap_or(matches!(id, "ceiling" | "lock" | "fan" | "porch"));
        let percent = |usual| Range::new(0.0..=100.0, 1.0, value.unwrap_or(usual)).format("%.0f%%");
        let guarded = |control: Control, on, off| {
            control
                .state(Template::Toggle { checked })
                .status_text(if checked { on } else { off })
                .auth_required(true)
        };
        match id {
            "ceiling" | "bedside" => {
                control.state(Template::ToggleRange { checked, range: percent(70.0) })
            }
            "fan" => {
                let range = Range::new(1.0..=5.0, 1.0, value.unwrap_or(2.0)).format("Speed %.0f");
                let mut control = control;
                control.related = vec!["air".to_owned()];
                control.state(Template::ToggleRange { checked, range })
            }
            "blinds" => control.state(Template::Range(percent(40.0).format("%.0f%% open"))),
            "thermostat" => {
                let target = Range::new(10.0..=30.0, 0.5, value.unwrap_or(21.5)).format("%.1f°");
                let modes = [Mode::Off, Mode::Heat, Mode::Cool, Mode::HeatCool, Mode::Eco];
                let mode = mode.unwrap_or(Mode::Heat);
                let text = match mode {
                    Mode::Heat => "Heat to",
                    Mode::Cool => "Cool to",
                    Mode::Off => "Off",
                    _ => "Keep at",
                };
                control
                    .state(Template::Temperature(Temperature::new(
                        Template::Range(target),
                        mode,
                        modes,
                    )))
                    .status_text(text)
            }
            "camera" => {
                let (image, description) =
                    (Png(include_bytes!("sample.png").to_vec()), "The garden".to_owned());
                control
                    .state(Template::Thumbnail { active: true, image, description })
                    .status_text("Live")
                    .auth_required(true)
            }
            "movie" => control.state(Template::Stateless).status_text("Scene"),
            "air" => control.state(Template::None).status_text("Good"),
            "lock" => guarded(control, "Locked", "Unlocked"),
            "garage" => guarded(control, "Open", "Closed"),
            "alarm" => guarded(control, "Armed", "Disarmed"),
            "sprinkler" => control.status(Status::Disabled).status_text("Off for the winter"),
            _ => control.state(Template::Toggle { checked }),
        }
    }

    fn apply(&mut self, id: &str, action: Action) -> Result {
        let saved = self.saved.entry(id.to_owned()).or_default();
        match action {
            Action::Boolean(on) => saved.on = Some(on),
            Action::Float(value) => (saved.on, saved.value) = (Some(value > 0.0), Some(value)),
            Action::Mode(mode) => saved.mode = Some(mode),
            _ if id == "movie" => {
                return self
                    .apply("ceiling", Action::Float(15.0))
                    .and(self.apply("blinds", Action::Float(0.0)));
            }
            _ => {}
        }
        fs::write(&self.path, serde_json::json!(self.saved).to_string())?;
        let mut interested =
            self.subscribers.iter().filter(|(ids, _)| ids.iter().any(|it| it == id));
        interested.try_for_each(|(_, stream)| stream.send([self.control(id)]))
    }
}

impl ControlsService for Home {
    fn load_all(&mut self, stream: Stream) -> Result {
        stream.finish(DEVICES.map(|(id, ..)| self.control(id)))
    }

    fn load_suggested(&mut self, stream: Stream) -> Result {
        self.load_all(stream)
    }

    fn subscribe(&mut self, ids: Vec<String>, stream: Stream) -> Result {
        stream.send(ids.iter().map(|id| self.control(id)))?;
        self.subscribers.retain(|(_, stream)| stream.is_open());
        self.subscribers.push((ids, stream));
        Ok(())
    }

    fn perform(&mut self, id: &str, action: Action, challenge: Option<&str>) -> Result<Response> {
        Ok(match (id, action) {
            ("lock", Action::Boolean(false)) if challenge != Some("1234") => Response::ChallengePin,
            ("alarm", Action::Boolean(false)) if challenge != Some("sesame") => {
                Response::ChallengePassphrase
            }
            ("garage", Action::Boolean(true)) if challenge.is_none() => Response::ChallengeAck,
            _ => self.apply(id, action).map(|()| Response::Ok)?,
        })
    }
}
