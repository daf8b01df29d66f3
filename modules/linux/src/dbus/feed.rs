//! Keeps a mirror up to date: loads its daemon's objects, and applies its signals.

use std::{num::NonZeroU32, time::Duration};

use futures_util::StreamExt;
use tokio::{
    select,
    time::{Instant, sleep_until},
};
use zbus::{
    Connection, Message, MessageStream,
    message::{Flags, Type},
};

use super::{
    BUS, Daemon, Mirror, OBJECT_MANAGER, Objects, PROPERTIES, Runs, Source, mirror::refusal,
    objects::Effect,
};
use crate::reconnect::pause;

/// Daemons send one change as several signals. Waiting this long shows them as one.
const GATHER: Duration = Duration::from_millis(5);
/// However fast the signals come, readers are woken at most this often.
const SPACING: Duration = Duration::from_millis(100);

// Parts of the names of the bus's own errors. Any other means that the daemon is not installed.
const TIME_OUTS: &[&str] = &[".NoReply", ".TimedOut"];
const FAILURES: &[&str] = &[".Spawn.Child", ".AccessDenied", ".LimitsExceeded"];

impl Mirror {
    /// Keeps the copy up to date until the bus is lost, and then empties it.
    pub(super) async fn follow(&self, bus: &Connection) -> zbus::Result<()> {
        let mut messages = MessageStream::from(bus);
        let mut feed = Feed::new(self, bus);
        let name = self.daemon.name;
        for rule in [
            format!("type='signal',sender='{name}'"),
            format!("type='signal',sender='{BUS}',member='NameOwnerChanged',arg0='{name}'"),
        ] {
            let call = Message::method_call("/org/freedesktop/DBus", "AddMatch").destination(BUS);
            bus.send(&call.interface(BUS).with_flags(Flags::NO_REPLY_EXPECTED).build(&rule)?)
                .await?;
        }
        loop {
            select! {
                message = messages.next() => {
                    feed.receive(&message.ok_or(zbus::Error::InvalidReply)??);
                }
                () = at(feed.load_at) => bus.send(&feed.request()?).await?,
                () = at(feed.announce_at) => feed.announce(),
            }
        }
    }

    fn replace(&self, objects: Objects, status: String) {
        tracing::debug!("{}: {status}", self.daemon.name);
        *self.status.lock() = status;
        self.objects.send_replace(objects);
    }
}

async fn at(moment: Option<Instant>) {
    match moment {
        Some(moment) if moment <= Instant::now() => {}
        Some(moment) => sleep_until(moment).await,
        None => std::future::pending().await,
    }
}

/// A mirror's dealings with one connection.
///
/// The answer to a load is read from the same stream as the signals. So each signal is applied to
/// exactly the state that it followed, and a hung daemon holds up nothing until it answers.
struct Feed<'a> {
    mirror: &'a Mirror,
    load_at: Option<Instant>,
    awaited: Option<NonZeroU32>,
    refusals: u32,
    announce_at: Option<Instant>,
    quiet_until: Instant,
}

impl<'a> Feed<'a> {
    fn new(mirror: &'a Mirror, bus: &Connection) -> Self {
        *mirror.bus.lock() = Some(bus.clone());
        *mirror.status.lock() = "has not answered yet".to_owned();
        let now = Instant::now();
        let (awaited, announce_at) = (None, None);
        Self { mirror, load_at: Some(now), awaited, refusals: 0, announce_at, quiet_until: now }
    }

    fn request(&mut self) -> zbus::Result<Message> {
        let Daemon { name, ref source, runs, .. } = *self.mirror.daemon;
        let flags = if runs == Runs::OnceAsked { Flags::empty() } else { Flags::NO_AUTO_START };
        let call =
            |path, method| Message::method_call(path, method).destination(name).with_flags(flags);
        let request = match *source {
            Source::Manager { path, .. } => {
                call(path, "GetManagedObjects").interface(OBJECT_MANAGER).build(&())
            }
            Source::Single { path, interface } => {
                call(path, "GetAll").interface(PROPERTIES).build(&interface)
            }
        }?;
        (self.load_at, self.awaited) = (None, Some(request.primary_header().serial_num()));
        if self.refusals == 0 {
            self.mirror.complain("does not answer");
        }
        Ok(request)
    }

    fn receive(&mut self, message: &Message) {
        let header = message.header();
        let sender = header.sender().map(|it| it.as_str());
        let is_from_daemon =
            sender.is_some() && self.mirror.peek(|objects| objects.owner.as_deref() == sender);
        if is_from_daemon {
            // A signal, or an answer that came too late for its caller, shows that it does not hang.
            self.mirror.trouble.clear();
        }
        if message.message_type() == Type::MethodCall && is_from_daemon {
            self.mirror.events.send(message.clone()).ok();
        } else if message.message_type() != Type::Signal {
            if self.awaited.take_if(|serial| header.reply_serial() == Some(*serial)).is_some() {
                self.load(message, sender);
            }
        } else if sender == Some(BUS) {
            if let Ok((name, _, owner)) = message.body().deserialize::<(&str, &str, &str)>()
                && name == self.mirror.daemon.name
            {
                self.change_owner(!owner.is_empty());
            }
        } else if is_from_daemon {
            self.apply(message);
        }
    }

    fn change_owner(&mut self, is_running: bool) {
        (self.awaited, self.refusals) = (None, 0);
        self.load_at = is_running.then(Instant::now);
        let status = if is_running { "has not answered yet" } else { "not running" };
        self.mirror.replace(Objects::default(), status.to_owned());
        if is_running || self.mirror.daemon.runs == Runs::Briefly {
            self.mirror.trouble.clear();
        } else {
            self.mirror.complain("has stopped");
        }
    }

    fn load(&mut self, reply: &Message, sender: Option<&str>) {
        let loaded = match reply.message_type() {
            Type::Error => Err(reply.clone().into()),
            _ => Objects::load(&self.mirror.daemon.source, reply),
        };
        let header = reply.header();
        let error_name = header.error_name().map_or("", |name| name.as_str());
        let is_among = |parts: &[&str]| parts.iter().any(|part| error_name.contains(part));
        match loaded {
            Ok(objects) => {
                self.refusals = 0;
                self.mirror.trouble.clear();
                self.mirror.replace(objects, "running".to_owned());
            }
            Err(_) if is_among(TIME_OUTS) => self.load_again(),
            Err(error) if sender == Some(BUS) && !is_among(FAILURES) => {
                self.mirror.trouble.clear();
                self.mirror.replace(Objects::default(), format!("not running ({error})"));
            }
            // A daemon may take its name before it has its objects.
            Err(error) => {
                self.load_again();
                self.mirror.complain(&refusal(&error));
                self.mirror.replace(Objects::default(), format!("cannot be read ({error})"));
            }
        }
    }

    fn load_again(&mut self) {
        self.refusals += 1;
        self.load_at = Some(Instant::now() + pause(self.refusals));
    }

    fn apply(&mut self, signal: &Message) {
        let mut effect = Ok(Effect::None);
        self.mirror.objects.send_if_modified(|objects| {
            effect = objects.apply(&self.mirror.daemon.source, signal);
            false
        });
        let soon = self.quiet_until.max(Instant::now() + GATHER);
        match effect {
            Ok(Effect::None) => {}
            Ok(Effect::Changed) => _ = self.announce_at.get_or_insert(soon),
            Ok(Effect::Outdated) => _ = self.load_at.get_or_insert(soon),
            Ok(Effect::Event) => _ = self.mirror.events.send(signal.clone()),
            Err(error) => {
                tracing::debug!("{} sent a bad signal: {error}", self.mirror.daemon.title)
            }
        }
    }

    fn announce(&mut self) {
        (self.announce_at, self.quiet_until) = (None, Instant::now() + SPACING);
        self.mirror.objects.send_modify(|_| {});
    }
}

impl Drop for Feed<'_> {
    fn drop(&mut self) {
        *self.mirror.bus.lock() = None;
        self.mirror.trouble.clear();
        self.mirror.replace(Objects::default(), "no system bus".to_owned());
    }
}
