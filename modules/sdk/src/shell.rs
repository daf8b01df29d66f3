//! The provider's end of one connection.

use std::{
    collections::HashMap,
    io,
    sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc},
};

use serde::{Serialize, de::DeserializeOwned};
use serde_json::Value;

use crate::{
    Error, Result,
    wire::{LONGEST_LINE, LONGEST_WALLET_LINE, Message, decode, encode},
};

/// The shell, for as long as one connection lasts. Any thread may use a clone of it.
///
/// Once the connection has ended, everything fails with [`Error::DISCONNECTED`].
#[derive(Clone)]
pub struct Shell(Arc<Shared>);

struct Shared {
    // Apart, so that answers are still read while a write blocks.
    sink: Mutex<Option<Sink>>,
    calls: Mutex<Calls>,
}

type Sink = Box<dyn FnMut(String) -> io::Result<()> + Send>;
type Waiter = Box<dyn FnOnce(Result<Value>) -> Option<Job> + Send>;

#[derive(Default)]
struct Calls {
    last_id: u64,
    waiting: HashMap<u64, Waiter>,
}

/// Work for the thread that runs the handlers.
pub enum Job {
    /// A call from the shell: its id, its method and its parameters.
    Call(Option<Value>, String, Value),
    /// What was to follow an answer.
    Callback(Box<dyn FnOnce() -> Result + Send>),
}

impl Shell {
    /// Sends a notification.
    pub fn notify(&self, method: &str, params: impl Serialize) -> Result {
        self.send(&Message::Call { id: None, method: method.to_owned(), params: encode(params)? })
    }

    /// Sends a request, and blocks until it is answered.
    pub fn call<T: DeserializeOwned>(&self, method: &str, params: impl Serialize) -> Result<T> {
        let (sender, answer) = mpsc::channel();
        let waiter = move |outcome| sender.send(outcome).ok().and(None);
        self.request(method, encode(params)?, Box::new(waiter))?;
        decode(answer.recv().map_err(|_| disconnected())??)
    }

    /// Sends a request whose answer may take long, as when it is the user's to give.
    ///
    /// `then` takes its turn among the handlers. A refusal, or an error of its own, goes to stderr.
    pub fn call_then<T: DeserializeOwned>(
        &self,
        method: &str,
        params: impl Serialize,
        then: impl FnOnce(T) -> Result + Send + 'static,
    ) -> Result {
        let waiter =
            |outcome: Result<Value>| Some(Job::Callback(Box::new(|| then(decode(outcome?)?))));
        self.request(method, encode(params)?, Box::new(waiter))
    }

    #[doc(hidden)]
    pub fn new(sink: impl FnMut(String) -> io::Result<()> + Send + 'static) -> Self {
        Self(Arc::new(Shared { sink: Mutex::new(Some(Box::new(sink))), calls: Mutex::default() }))
    }

    /// Wakes whoever waits for this message, or says what the handlers' thread is to do. Never blocks.
    #[doc(hidden)]
    pub fn receive(&self, message: Message) -> Option<Job> {
        match message {
            Message::Call { id, method, params } => Some(Job::Call(id, method, params)),
            Message::Answer { id, outcome } => {
                let waiter = lock(&self.0.calls).waiting.remove(&id.as_u64()?)?;
                waiter(outcome)
            }
        }
    }

    #[doc(hidden)]
    pub fn close(&self) {
        *lock(&self.0.sink) = None;
        let _abandoned = std::mem::take(&mut lock(&self.0.calls).waiting);
    }

    pub(crate) fn send(&self, message: &Message) -> Result {
        let line = message.to_line();
        let is_wallet =
            matches!(message, Message::Call { method, .. } if method.starts_with("wallet/"));
        let longest = if is_wallet { LONGEST_WALLET_LINE } else { LONGEST_LINE };
        if line.len() > longest {
            return Err(format!("a message must not be over {} MiB", longest >> 20).into());
        }
        let mut sink = lock(&self.0.sink);
        sink.as_mut().ok_or_else(disconnected)?(line).map_err(|_| disconnected())
    }

    fn request(&self, method: &str, params: Value, waiter: Waiter) -> Result {
        let id = {
            let Calls { last_id, waiting } = &mut *lock(&self.0.calls);
            *last_id += 1;
            waiting.insert(*last_id, waiter);
            *last_id
        };
        let request = Message::Call { id: Some(id.into()), method: method.to_owned(), params };
        self.send(&request).inspect_err(|_| drop(lock(&self.0.calls).waiting.remove(&id)))
    }
}

fn disconnected() -> Error {
    Error::new(Error::DISCONNECTED, "the connection to the shell has ended")
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
