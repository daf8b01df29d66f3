//! Stands in for the user who answers dialogs, and for a provider of device controls.

use std::sync::Arc;

use async_trait::async_trait;
use sysui_core::{CoreStartable, StartContext, StartError};
use sysui_dialogs::{Answer, Dialogs};
use sysui_providers::InProcess;
use sysui_sdk::{
    Provider, Result,
    controls::{Action, Control, ControlsService, Response, Stream, Template},
};

use super::TestDevice;

impl TestDevice {
    /// Gives this answer to each dialog as soon as it shows.
    pub fn answering(self, answer: Answer) -> Self {
        self.configure(|binder| {
            binder.startable_with("test-answers", move |inject| Answerer {
                dialogs: inject.get(),
                answer: answer.clone(),
            });
        })
    }

    /// Adds a provider with the id `test`, which suggests these controls and obeys toggles and ranges.
    pub fn controls(self, controls: impl Into<Vec<Control>>) -> Self {
        let house = House { controls: Arc::new(controls.into().into()), subscribers: Vec::new() };
        let provider =
            InProcess::new("[controls]", move || Provider::new().controls(house.clone()));
        self.configure(|binder| binder.contribute_with("test", move |_| provider.clone()))
    }
}

struct Answerer {
    dialogs: Arc<Dialogs>,
    answer: Answer,
}

#[async_trait]
impl CoreStartable for Answerer {
    async fn start(&self, context: &StartContext) -> std::result::Result<(), StartError> {
        let (dialogs, answer) = (self.dialogs.clone(), self.answer.clone());
        context.follow(move |changes| {
            if let Some(shown) = changes.read(&dialogs.model()).shown {
                dialogs.answer(shown.id, answer.clone());
            }
        });
        Ok(())
    }
}

#[derive(Clone)]
struct House {
    /// Shared, since a provider is made anew each time that it is bound.
    controls: Arc<parking_lot::Mutex<Vec<Control>>>,
    subscribers: Vec<Stream>,
}

impl ControlsService for House {
    fn load_all(&mut self, stream: Stream) -> Result {
        stream.finish(self.controls.lock().clone())
    }

    fn load_suggested(&mut self, stream: Stream) -> Result {
        self.load_all(stream)
    }

    fn subscribe(&mut self, _: Vec<String>, stream: Stream) -> Result {
        self.subscribers.push(stream.clone());
        stream.send(self.controls.lock().clone())
    }

    fn perform(&mut self, id: &str, action: Action, _: Option<&str>) -> Result<Response> {
        let mut controls = self.controls.lock();
        let control = controls.iter_mut().find(|it| it.id == id).ok_or("no such control")?;
        match (&mut control.template, action) {
            (
                Template::Toggle { checked } | Template::ToggleRange { checked, .. },
                Action::Boolean(on),
            ) => *checked = on,
            (
                Template::Range(range) | Template::ToggleRange { range, .. },
                Action::Float(value),
            ) => range.value = value,
            _ => {}
        }
        self.subscribers.retain(Stream::is_open);
        self.subscribers.iter().try_for_each(|stream| stream.send([control.clone()]))?;
        Ok(Response::Ok)
    }
}
