//! A program's services, and the ways to serve them.

use std::{
    collections::BTreeMap,
    io::{self, BufRead, BufReader, Read, Write},
    os::{fd::AsFd, unix::net::UnixListener},
    sync::mpsc,
    thread,
};

use serde_json::Value;

use crate::{
    Error, Result, Shell,
    shell::Job,
    wire::{self, Handshake, Message},
};

/// One kind of service as it is on the wire. Each module here wraps its own trait in one.
pub trait Service: Send + 'static {
    /// Runs after each handshake.
    fn connected(&mut self, _shell: &Shell) {}

    /// Handles a request or a notification of this kind. A notification's result is dropped.
    fn handle(&mut self, shell: &Shell, method: &str, params: Value) -> Result<Value>;

    /// Runs when a connection has ended.
    fn disconnected(&mut self, _shell: &Shell) {}
}

/// The services of one program.
#[derive(Default)]
#[must_use]
pub struct Provider {
    services: BTreeMap<&'static str, Box<dyn Service>>,
}

impl Provider {
    /// A provider that offers nothing yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Offers the service that takes every method that starts with `kind` and a slash.
    pub fn service(mut self, kind: &'static str, service: impl Service) -> Self {
        self.services.insert(kind, Box::new(service));
        self
    }

    /// Serves the shell on stdin and stdout until it unbinds.
    ///
    /// If stdin is a listening socket, as with systemd's `StandardInput=socket`, it
    /// [listens](Self::listen) there instead.
    pub fn run(mut self) -> io::Result<()> {
        let listener = UnixListener::from(io::stdin().as_fd().try_clone_to_owned()?);
        // Only a listening socket accepts; anything else fails at once.
        let Ok((first, _)) = listener.accept() else {
            return self.serve(io::stdin(), io::stdout());
        };
        report(self.serve(first.try_clone()?, first));
        self.listen(&listener)
    }

    /// Serves one connection after another, until accepting fails.
    pub fn listen(mut self, listener: &UnixListener) -> io::Result<()> {
        loop {
            let (stream, _) = listener.accept()?;
            report(self.serve(stream.try_clone()?, stream));
        }
    }

    /// Serves one connection, until `input` ends. The handlers run on this thread.
    pub fn serve(
        &mut self,
        input: impl Read + Send + 'static,
        mut output: impl Write + Send + 'static,
    ) -> io::Result<()> {
        let shell = Shell::new(move |line| output.write_all(line.as_bytes()).and(output.flush()));
        let (sender, jobs) = mpsc::channel();
        let reader = shell.clone();
        let reading = thread::Builder::new().spawn(move || {
            let outcome = BufReader::new(input).split(b'\n').try_for_each(|line| {
                let job = reader.receive(Message::parse(&line?).map_err(io::Error::other)?);
                job.map_or(Ok(()), |job| sender.send(job).or(Err(io::ErrorKind::BrokenPipe.into())))
            });
            reader.close();
            outcome
        })?;
        jobs.into_iter().for_each(|job| self.work(&shell, job));
        self.disconnected(&shell);
        reading.join().unwrap_or_else(|_| Err(io::Error::other("the reader panicked")))
    }

    #[doc(hidden)]
    pub fn work(&mut self, shell: &Shell, job: Job) {
        let (id, method, params) = match job {
            Job::Call(id, method, params) => (id, method, params),
            Job::Callback(callback) => return report_unless_disconnected(callback()),
        };
        let kind = method.split('/').next().unwrap_or_default();
        let outcome = match (method.as_str(), self.services.get_mut(kind)) {
            (wire::INITIALIZE, _) => wire::encode(Handshake::default()),
            (wire::PING, _) => Ok(Value::Null),
            (_, Some(service)) => service.handle(shell, &method, params),
            (_, None) => Err(Error::unknown_method(&method)),
        };
        report_unless_disconnected(match id {
            // An answer that is too long to send is replaced by the error that says so.
            Some(id) => shell
                .send(&Message::Answer { id: id.clone(), outcome })
                .or_else(|error| shell.send(&Message::Answer { id, outcome: Err(error) })),
            None => outcome.map(drop),
        });
        if method == wire::INITIALIZE {
            self.services.values_mut().for_each(|service| service.connected(shell));
        }
    }

    #[doc(hidden)]
    pub fn disconnected(&mut self, shell: &Shell) {
        self.services.values_mut().for_each(|service| service.disconnected(shell));
    }
}

/// The shell may unbind at any time.
fn report_unless_disconnected(outcome: Result) {
    if !outcome.as_ref().is_err_and(|error| error.code == Error::DISCONNECTED) {
        report(outcome);
    }
}

fn report(outcome: std::result::Result<(), impl std::fmt::Display>) {
    if let Err(error) = outcome {
        writeln!(io::stderr(), "{error}").ok();
    }
}
