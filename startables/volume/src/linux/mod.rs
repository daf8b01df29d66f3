//! The volume of the default output, over PulseAudio's protocol, which PipeWire also serves.

mod link;
mod sink;

use std::{
    env,
    ffi::CString,
    path::{Path, PathBuf},
    sync::Arc,
    time::Duration,
};

use async_trait::async_trait;
use link::{Change, Link};
use parking_lot::Mutex;
use pulseaudio::protocol::ProtocolError;
use sysui_core::{
    Binder, Dump, Global, Injector, Module, Publish, StartContext, StartError, binding,
};
use sysui_linux::{
    Backend, BackendBinder, Reporter, State, Troubles, dump_state,
    reconnect::{FIRST_PAUSE, connect},
};
use sysui_platform::DeviceError;
use tokio::{
    select,
    sync::{mpsc, oneshot, watch},
    time::{sleep, timeout},
};

use crate::{Audio, AudioOutput, AudioState};

const LONGEST_CALL: Duration = Duration::from_secs(3);
const HANGS: &str = "the sound server does not answer";

type Request = (Change, oneshot::Sender<Result<(), DeviceError>>);

pub(crate) struct LinuxAudio;

impl Module for LinuxAudio {
    fn configure(&self, binder: &mut Binder) {
        binder.backend::<SoundServer>();
        binder.bind_with::<dyn Audio>(|inject| inject.get::<SoundServer>());
    }
}

struct SoundServer {
    state: State<AudioState>,
    outputs: watch::Sender<Vec<AudioOutput>>,
    status: Mutex<String>,
    requests: Mutex<Option<mpsc::Sender<Request>>>,
    trouble: Reporter,
}

binding!(SoundServer = SoundServer::new, in Global);

impl Backend for SoundServer {
    fn start(self: Arc<Self>, context: &StartContext) {
        context.spawn(self.follow());
    }

    fn dump(&self, out: &mut Dump) {
        out.field("sound server", &*self.status.lock());
        dump_state(out, "audio", &self.state);
    }
}

/// Where libpulse would look, for a server on this machine.
fn socket() -> Result<PathBuf, String> {
    let variable = |name| env::var(name).ok().filter(|value| !value.is_empty());
    if let Some(servers) = variable("PULSE_SERVER") {
        let mut paths =
            servers.split(' ').map(|server| server.rsplit("unix:").next().unwrap_or(server));
        let path = paths.find(|path| path.starts_with('/')).map(PathBuf::from);
        return path.ok_or_else(|| format!("PULSE_SERVER names no Unix socket: {servers}"));
    }
    let runtime = variable("XDG_RUNTIME_DIR").unwrap_or_else(|| "/run".to_owned());
    let folder = variable("PULSE_RUNTIME_PATH").unwrap_or_else(|| format!("{runtime}/pulse"));
    Ok(PathBuf::from(folder).join("native"))
}

impl SoundServer {
    fn new(inject: &Injector<Global>) -> Self {
        Self {
            state: State::default(),
            outputs: watch::Sender::default(),
            status: Mutex::default(),
            requests: Mutex::default(),
            trouble: inject.get::<Troubles>().reporter(),
        }
    }

    async fn follow(self: Arc<Self>) -> Result<(), StartError> {
        let report = |status: String| *self.status.lock() = status;
        let Ok(path) = socket().map_err(report) else { return Ok(()) };
        loop {
            report("has not answered yet".to_owned());
            let waiting = |error| report(format!("waiting for {}: {error}", path.display()));
            let link = connect(Some(&path), || self.open(&path), waiting).await?;
            report("running".to_owned());
            let Err(error) = self.converse(link).await;
            tracing::warn!("lost the sound server: {error}");
            self.trouble.report("the sound server has stopped".to_owned());
            self.state.publish(None);
            self.outputs.publish(Vec::new());
            sleep(FIRST_PAUSE).await;
        }
    }

    async fn open(&self, path: &Path) -> Result<Link, String> {
        let trouble = match timeout(LONGEST_CALL, Link::open(path)).await {
            Ok(Ok(link)) => return Ok(link),
            // No server is there, which may be as meant.
            Ok(Err(ProtocolError::Io(error))) => return Err(error.to_string()),
            Ok(Err(error)) => format!("the sound server refused: {error}"),
            Err(_) => HANGS.to_owned(),
        };
        self.trouble.report(trouble.clone());
        Err(trouble)
    }

    async fn converse(&self, mut link: Link) -> Result<std::convert::Infallible, ProtocolError> {
        let (sender, mut requests) = mpsc::channel::<Request>(8);
        *self.requests.lock() = Some(sender);
        loop {
            self.trouble.clear();
            self.state.publish(link.state());
            self.outputs.publish(link.outputs.clone());
            select! {
                news = link.news() => {
                    news?;
                    link.read_sink().await?;
                }
                Some((change, asker)) = requests.recv() => {
                    // A server that hung must not act on the keys that were pressed meanwhile.
                    if !asker.is_closed() {
                        let refusal = link.apply(change).await?;
                        self.state.publish(link.state());
                        let refused = |error| DeviceError::new(format!("the sound server refused: {error}"));
                        asker.send(refusal.map_err(refused)).ok();
                    }
                }
            }
        }
    }

    async fn request(&self, change: Change) -> Result<(), DeviceError> {
        let requests = self.requests.lock().clone();
        let (asker, answer) = oneshot::channel();
        let exchange = async {
            requests?.send((change, asker)).await.ok()?;
            answer.await.ok()
        };
        let Ok(answer) = timeout(LONGEST_CALL, exchange).await else {
            self.trouble.report(HANGS.to_owned());
            return Err(DeviceError::new(HANGS));
        };
        answer.ok_or_else(|| DeviceError::new("the sound server is not running"))?
    }
}

#[async_trait]
impl Audio for SoundServer {
    fn state(&self) -> watch::Receiver<Option<AudioState>> {
        self.state.subscribe()
    }

    async fn set_level(&self, level: u8) -> Result<(), DeviceError> {
        // Above 100, which only another program can set, the volume may only come down.
        let highest = self.state.borrow().map_or(100, |output| output.percent().max(100));
        self.request(Change::Level(level.min(highest))).await
    }

    async fn set_muted(&self, muted: bool) -> Result<(), DeviceError> {
        self.request(Change::Muted(muted)).await
    }

    fn outputs(&self) -> watch::Receiver<Vec<AudioOutput>> {
        self.outputs.subscribe()
    }

    async fn set_output(&self, id: &str) -> Result<(), DeviceError> {
        self.request(Change::Output(CString::new(id).map_err(DeviceError::new)?)).await?;
        // PipeWire agrees first, and its session manager acts afterwards.
        let is_chosen = |outputs: &Vec<AudioOutput>| {
            outputs.iter().any(|output| output.default && output.id == id)
        };
        let has_moved = timeout(LONGEST_CALL, self.outputs().wait_for(is_chosen)).await.is_ok();
        has_moved.then_some(()).ok_or_else(|| DeviceError::new("the sound output did not change"))
    }
}
