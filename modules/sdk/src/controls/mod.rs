//! Device controls: lights, locks, thermostats and the like. The manifest needs a `[controls]` table.
//!
//! ```no_run
//! use sysui_sdk::{Provider, Result, controls::*};
//!
//! #[derive(Default)]
//! struct Lamp {
//!     checked: bool,
//!     subscribers: Vec<Stream>,
//! }
//!
//! impl Lamp {
//!     fn control(&self) -> Control {
//!         let template = Template::Toggle { checked: self.checked };
//!         Control::new("lamp", "Desk lamp", DeviceType::Light).state(template)
//!     }
//! }
//!
//! impl ControlsService for Lamp {
//!     fn load_all(&mut self, stream: Stream) -> Result {
//!         stream.finish([self.control()])
//!     }
//!
//!     fn subscribe(&mut self, _ids: Vec<String>, stream: Stream) -> Result {
//!         self.subscribers.retain(Stream::is_open);
//!         self.subscribers.push(stream.clone());
//!         stream.send([self.control()])
//!     }
//!
//!     fn perform(&mut self, _id: &str, action: Action, _: Option<&str>) -> Result<Response> {
//!         self.checked = action == Action::Boolean(true);
//!         self.subscribers.iter().try_for_each(|stream| stream.send([self.control()]))?;
//!         Ok(Response::Ok)
//!     }
//! }
//!
//! fn main() -> std::io::Result<()> {
//!     Provider::new().controls(Lamp::default()).run()
//! }
//! ```

mod control;
mod device_type;
mod stream;
mod template;
#[doc(hidden)]
pub mod wire;

use std::collections::HashMap;

pub use control::{Action, Control, Response, Status};
pub use device_type::DeviceType;
use serde_json::{Value, json};
pub use stream::Stream;
pub use template::{Mode, Range, Temperature, Template};

pub use crate::tiles::AddResult;
use crate::{
    Error, Provider, Result, Service, Shell,
    wire::{decode, encode},
};

/// The controls of one program. An error from a method that is given a stream ends that stream.
pub trait ControlsService: Send + 'static {
    /// The shell has connected. Keep a clone of `shell` for [`request_add`].
    fn on_connected(&mut self, _shell: &Shell) {}

    /// Sends every control that the user could add, then completes. Their state is left out.
    fn load_all(&mut self, stream: Stream) -> Result;

    /// Sends the controls that a new user should start with, best first, then completes.
    fn load_suggested(&mut self, stream: Stream) -> Result {
        stream.finish([])
    }

    /// Sends the state of these controls now, and each change to it, while the stream is open.
    ///
    /// Several subscriptions may be open at once.
    fn subscribe(&mut self, ids: Vec<String>, stream: Stream) -> Result;

    /// Acts on a control that is subscribed to. Only a new state changes what the shell shows.
    ///
    /// After a challenge the action comes again with the user's answer: `true`, or what they typed.
    fn perform(&mut self, id: &str, action: Action, challenge: Option<&str>) -> Result<Response>;
}

/// Asks the user to make a control one of their favourites. `then` takes its turn among the handlers.
pub fn request_add(
    shell: &Shell,
    control: Control,
    then: impl FnOnce(AddResult) -> Result + Send + 'static,
) -> Result {
    shell.call_then(wire::REQUEST_ADD, json!({ "control": control.stateless() }), then)
}

impl Provider {
    /// Offers device controls.
    pub fn controls(self, service: impl ControlsService) -> Self {
        self.service(wire::KIND, Controls { service, streams: HashMap::new() })
    }
}

struct Controls<S> {
    service: S,
    streams: HashMap<u64, Stream>,
}

impl<S: ControlsService> Controls<S> {
    fn open(&mut self, shell: &Shell, method: &str, open: wire::Open) -> Result {
        let stream = Stream::new(shell, open.stream, open.demand, method == wire::SUBSCRIBE);
        self.streams.retain(|_, stream| stream.is_open());
        self.streams.insert(open.stream, stream.clone());
        match method {
            wire::LOAD_ALL => self.service.load_all(stream.clone()),
            wire::LOAD_SUGGESTED => self.service.load_suggested(stream.clone()),
            _ => self.service.subscribe(open.ids, stream.clone()),
        }
        .inspect_err(|_| stream.close())
    }
}

impl<S: ControlsService> Service for Controls<S> {
    fn connected(&mut self, shell: &Shell) {
        self.service.on_connected(shell);
    }

    fn handle(&mut self, shell: &Shell, method: &str, params: Value) -> Result<Value> {
        match method {
            wire::LOAD_ALL | wire::LOAD_SUGGESTED | wire::SUBSCRIBE => {
                self.open(shell, method, decode(params)?)?;
            }
            wire::REQUEST => {
                let wire::Open { stream, demand, .. } = decode(params)?;
                self.streams.get(&stream).map_or(Ok(()), |stream| stream.request(demand))?;
            }
            wire::CANCEL => {
                let wire::End { stream, .. } = decode(params)?;
                self.streams.remove(&stream).iter().for_each(Stream::close);
            }
            wire::PERFORM => {
                let wire::Perform { id, action, challenge } = decode(params)?;
                return encode(self.service.perform(&id, action, challenge.as_deref())?);
            }
            _ => return Err(Error::unknown_method(method)),
        }
        Ok(Value::Null)
    }

    fn disconnected(&mut self, _shell: &Shell) {
        self.streams.drain().for_each(|(_, stream)| stream.close());
    }
}
