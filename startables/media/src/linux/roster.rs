//! What each player has said of itself. It only reads messages and writes requests.

use std::{
    num::NonZeroU32,
    path::{Path, PathBuf},
};

use sysui_core::text::shorten;
use sysui_linux::dbus::{BUS, Object, PROPERTIES, Properties};
use sysui_platform::path_in_uri;
use sysui_resources::Image;
use zbus::{
    Message,
    message::{Flags, Type},
};

use crate::{
    device::{LONGEST_TEXT, MOST_PLAYERS},
    model::Player,
};

pub(super) const PREFIX: &str = "org.mpris.MediaPlayer2.";
pub(super) const PATH: &str = "/org/mpris/MediaPlayer2";
pub(super) const PLAYER: &str = "org.mpris.MediaPlayer2.Player";
const BUS_PATH: &str = "/org/freedesktop/DBus";

pub(super) struct Roster {
    entries: Vec<Entry>,
    /// The request for the names that were there before the shell.
    listing: NonZeroU32,
    requests: Vec<Message>,
}

#[derive(Default)]
struct Entry {
    player: Player,
    /// Its unique name on the bus, once it has answered.
    owner: Option<String>,
    /// The request for its properties that it has yet to answer.
    asked: Option<NonZeroU32>,
    is_stopped: bool,
    art_path: Option<PathBuf>,
    lacks_art: bool,
}

impl Roster {
    pub fn new() -> zbus::Result<Self> {
        let call = |method| Message::method_call(BUS_PATH, method).destination(BUS).interface(BUS);
        let names = format!("type='signal',sender='{BUS}',arg0namespace='org.mpris.MediaPlayer2'");
        let properties = format!("type='signal',path='{PATH}',member='PropertiesChanged'");
        let list = call("ListNames").build(&())?;
        let listing = list.primary_header().serial_num();
        let requests =
            vec![call("AddMatch").build(&names)?, call("AddMatch").build(&properties)?, list];
        Ok(Self { entries: Vec::new(), listing, requests })
    }

    pub fn take_requests(&mut self) -> Vec<Message> {
        std::mem::take(&mut self.requests)
    }

    /// Those that have something to play.
    pub fn players(&self) -> Vec<Player> {
        let has_something = |entry: &&Entry| {
            entry.owner.is_some() && !(entry.is_stopped && entry.player.title.is_empty())
        };
        self.entries.iter().filter(has_something).map(|entry| entry.player.clone()).collect()
    }

    pub fn wanted_art(&self) -> Option<PathBuf> {
        self.entries.iter().filter(|entry| entry.lacks_art).find_map(|entry| entry.art_path.clone())
    }

    pub fn set_art(&mut self, path: &Path, image: Option<Image>) {
        for entry in self.entries.iter_mut().filter(|entry| entry.art_path.as_deref() == Some(path))
        {
            (entry.player.art, entry.lacks_art) = (image.clone(), false);
        }
    }

    pub fn receive(&mut self, message: &Message) -> zbus::Result<()> {
        let header = message.header();
        let body = message.body();
        let sender = header.sender().map(|name| name.as_str().to_owned());
        let is_from_bus = sender.as_deref() == Some(BUS);
        match message.message_type() {
            Type::MethodReturn if is_from_bus && header.reply_serial() == Some(self.listing) => {
                body.deserialize::<Vec<&str>>()?.into_iter().try_for_each(|name| self.add(name))?;
            }
            Type::MethodReturn | Type::Error => {
                let entry =
                    self.entries.iter_mut().find(|entry| entry.asked == header.reply_serial());
                if let Some(entry) = entry {
                    entry.asked = None;
                    entry.owner = sender.filter(|_| !is_from_bus);
                    entry.is_stopped = true;
                    body.deserialize().iter().for_each(|properties| entry.update(properties));
                }
            }
            Type::Signal if is_from_bus => {
                if let Ok((name, _, owner)) = body.deserialize::<(&str, &str, &str)>() {
                    self.entries
                        .retain(|entry| name.strip_prefix(PREFIX) != Some(&entry.player.player));
                    if !owner.is_empty() {
                        self.add(name)?;
                    }
                }
            }
            Type::Signal => {
                let Ok((PLAYER, changed, dropped)) =
                    body.deserialize::<(&str, Properties, Vec<&str>)>()
                else {
                    return Ok(());
                };
                for entry in self.entries.iter_mut().filter(|entry| entry.owner == sender) {
                    entry.update(&changed);
                    if !dropped.is_empty() && entry.asked.is_none() {
                        self.requests.push(entry.ask()?);
                    }
                }
            }
            Type::MethodCall => {}
        }
        Ok(())
    }

    fn add(&mut self, name: &str) -> zbus::Result<()> {
        let is_new = |name: &&str| self.entries.iter().all(|entry| entry.player.player != *name);
        if let Some(name) = name.strip_prefix(PREFIX).filter(is_new)
            && self.entries.len() < MOST_PLAYERS
        {
            let mut entry = Entry::default();
            entry.player.player = name.to_owned();
            self.requests.push(entry.ask()?);
            self.entries.push(entry);
        }
        Ok(())
    }
}

impl Entry {
    fn ask(&mut self) -> zbus::Result<Message> {
        let request = Message::method_call(PATH, "GetAll")
            .destination(format!("{PREFIX}{}", self.player.player))
            .interface(PROPERTIES)
            .with_flags(Flags::NO_AUTO_START)
            .build(&PLAYER)?;
        self.asked = Some(request.primary_header().serial_num());
        Ok(request)
    }

    /// What is missing or has the wrong type stays as it was.
    fn update(&mut self, changed: &Properties) {
        let properties = Object::of(changed);
        let player = &mut self.player;
        if let Some(status) = properties.get::<&str>("PlaybackStatus") {
            (player.playing, self.is_stopped) = (status == "Playing", status == "Stopped");
        }
        player.has_next = properties.get("CanGoNext").unwrap_or(player.has_next);
        player.has_previous = properties.get("CanGoPrevious").unwrap_or(player.has_previous);
        if changed.contains_key("Metadata") {
            let metadata = properties.nested("Metadata");
            let metadata = Object::of(&metadata);
            let text = |key| shorten(&metadata.texts(key).join(", "), LONGEST_TEXT).into_owned();
            let title = text("xesam:title");
            let art_path = metadata.get("mpris:artUrl").and_then(path_in_uri);
            // Some players write each track's art to the same file.
            if art_path != self.art_path || title != player.title {
                (player.art, self.lacks_art) = (None, true);
            }
            (player.title, player.artist, self.art_path) = (title, text("xesam:artist"), art_path);
        }
    }
}
