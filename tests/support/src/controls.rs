//! A provider of device controls that says whatever a test wants.

use std::{sync::Arc, time::Duration};

use parking_lot::Mutex;
use serde_json::{Value, json};
use sysui::{
    Phone,
    providers::{
        InProcess,
        sdk::{Error, Provider, Result, Service, Shell},
    },
    testing::{RunningDevice, TestDevice},
};

use crate::row;

/// A provider that sends its controls as they are, and notes what it is sent.
#[derive(Clone, Default)]
pub struct Puppet(Arc<Mutex<Script>>);

#[derive(Default)]
struct Script {
    controls: Vec<Value>,
    /// The next results of actions. After them come `ok`s.
    responses: Vec<&'static str>,
    is_silent: bool,
    unknown_method: &'static str,
    heard: Vec<(String, Value)>,
    subscription: Option<(Shell, Value)>,
}

impl Puppet {
    pub fn new(controls: impl IntoIterator<Item = Value>) -> Self {
        Self(Arc::new(Mutex::new(Script {
            controls: Vec::from_iter(controls),
            ..Script::default()
        })))
    }

    pub fn set_silent(&self, is_silent: bool) {
        self.0.lock().is_silent = is_silent;
    }

    pub fn lacks(&self, method: &'static str) {
        self.0.lock().unknown_method = method;
    }

    /// The connection of the newest subscription.
    pub fn shell(&self) -> Shell {
        self.0.lock().subscription.clone().unwrap().0
    }

    pub fn will_answer(&self, responses: &[&'static str]) {
        self.0.lock().responses = responses.iter().rev().copied().collect();
    }

    pub fn plug(&self, id: &'static str, device: TestDevice) -> TestDevice {
        let puppet = self.clone();
        let create = move || Provider::new().service("controls", puppet.clone());
        let provider = InProcess::new("[controls]\napp = ['app', '--show={id}']", create);
        device.configure(move |binder| binder.contribute_with(id, move |_| provider.clone()))
    }

    /// A phone on which this is the provider `p`.
    pub async fn phone(&self) -> RunningDevice {
        self.plug("p", TestDevice::new(Phone)).start().await
    }

    /// The parameters of each call of a method since this was last asked.
    pub fn heard(&self, method: &str) -> Vec<Value> {
        self.0.lock().heard.extract_if(.., |it| it.0 == method).map(|it| it.1).collect()
    }

    /// Each action since this was last asked, as its id, its value and its challenge.
    pub fn actions(&self) -> String {
        let words = |it: &Value| {
            let parts = [&it["id"], &it["action"]["value"], &it["challenge"]];
            parts.map(|it| if it.is_null() { String::new() } else { it.to_string() }).join(" ")
        };
        let actions = self
            .heard("perform")
            .iter()
            .map(|it| words(it).trim().replace('"', ""))
            .collect::<Vec<_>>();
        actions.join(", ")
    }

    /// Forgets all but its first few controls.
    pub fn keep_controls(&self, count: usize) {
        self.0.lock().controls.truncate(count);
    }

    /// Sends a notification on the newest subscription, and lets it arrive.
    pub async fn tell(&self, device: &RunningDevice, method: &str, mut params: Value) {
        let (shell, stream) = self.0.lock().subscription.clone().unwrap();
        params["stream"] = stream;
        shell.notify(&format!("controls/{method}"), params).unwrap();
        device.advance(MOMENT).await;
    }
}

impl Service for Puppet {
    fn handle(&mut self, shell: &Shell, method: &str, params: Value) -> Result<Value> {
        let (mut script, stream) = (self.0.lock(), &params["stream"]);
        let method = method.trim_start_matches("controls/");
        script.heard.push((method.to_owned(), params.clone()));
        let all = json!({ "stream": stream, "controls": script.controls });
        match method {
            _ if method == script.unknown_method => return Err(Error::unknown_method(method)),
            "perform" => return Ok(script.responses.pop().unwrap_or("ok").into()),
            _ if script.is_silent => {}
            "subscribe" => {
                script.subscription = Some((shell.clone(), stream.clone()));
                shell.notify("controls/next", all)?;
            }
            "load_all" | "load_suggested" => {
                shell.notify("controls/next", all)?;
                shell.notify("controls/end", json!({ "stream": stream }))?;
            }
            _ => {}
        }
        Ok(Value::Null)
    }
}

pub const MOMENT: Duration = Duration::from_millis(10);

pub fn control(id: &str, template: Value) -> Value {
    json!({ "id": id, "title": id, "status": "ok", "template": template, "auth_required": false })
}

pub fn with(mut control: Value, field: &str, value: impl Into<Value>) -> Value {
    control[field] = value.into();
    control
}

pub fn toggle(id: &str) -> Value {
    control(id, json!({ "type": "toggle", "checked": false }))
}

pub fn range(min: f64, max: f64, value: f64, step: f64) -> Value {
    json!({ "type": "range", "min": min, "max": max, "value": value, "step": step })
}

pub async fn on_screen(device: &RunningDevice, id: &str) -> Value {
    row(&device.run("state controls").await["controls"], "id", id).clone()
}
