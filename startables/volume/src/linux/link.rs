//! One connection to the sound server, with one request under way at a time.

use std::{ffi::CString, path::Path};

use pulseaudio::protocol::{
    self, AuthParams, AuthReply, ChannelVolume, Command, DEFAULT_SINK, DESCRIPTOR_SIZE,
    GetSinkInfo, MAX_VERSION, Prop, Props, ProtocolError, SetDeviceMuteParams,
    SetDeviceVolumeParams, SubscriptionMask, Volume,
};
use tokio::{
    io::{AsyncBufReadExt, AsyncReadExt, AsyncWriteExt, BufReader},
    net::UnixStream,
};

use super::sink::{Sink, names};
use crate::{AudioOutput, AudioState};

const COOKIE_LENGTH: usize = 256;
const LARGEST_MESSAGE: u32 = 1 << 20;

pub(super) enum Change {
    Level(u8),
    Muted(bool),
    Output(CString),
}

pub(super) struct Link {
    stream: BufReader<UnixStream>,
    version: u16,
    /// The default output, if there is one.
    sink: Option<Sink>,
    pub outputs: Vec<AudioOutput>,
    /// Whether an event has come since the output was last asked for.
    is_stale: bool,
}

impl Link {
    pub async fn open(socket: &Path) -> Result<Self, ProtocolError> {
        let stream = BufReader::new(UnixStream::connect(socket).await?);
        let mut link =
            Self { stream, version: MAX_VERSION, sink: None, outputs: Vec::new(), is_stale: false };
        // A server of the same user takes any cookie.
        let cookie = pulseaudio::cookie_path_from_env().and_then(|it| std::fs::read(it).ok());
        let mut cookie = cookie.unwrap_or_default();
        cookie.resize(COOKIE_LENGTH, 0);
        let auth = AuthParams { version: MAX_VERSION, cookie, ..AuthParams::default() };
        let reply = link.ask(Command::Auth(auth)).await?;
        let (_, server) = protocol::read_reply_message::<AuthReply>(&mut &*reply, MAX_VERSION)?;
        link.version = server.version.min(MAX_VERSION);

        let mut properties = Props::new();
        properties.set(Prop::ApplicationName, c"sysui");
        link.ask(Command::SetClientName(properties)).await?;
        link.ask(Command::Subscribe(SubscriptionMask::SINK | SubscriptionMask::SERVER)).await?;
        link.read_sink().await?;
        Ok(link)
    }

    pub fn state(&self) -> Option<AudioState> {
        let Sink { volumes, muted } = self.sink?;
        let norm = u64::from(Volume::NORM.as_u32());
        let percent = (loudest(&volumes) * 100 + norm / 2) / norm;
        Some(AudioState::boosted(percent.try_into().unwrap_or(u8::MAX), muted))
    }

    /// Returns once the output may have changed, or the server has gone. It can be cancelled.
    pub async fn news(&mut self) -> Result<(), ProtocolError> {
        if !self.is_stale {
            self.stream.fill_buf().await?;
        }
        Ok(())
    }

    pub async fn read_sink(&mut self) -> Result<(), ProtocolError> {
        let default = GetSinkInfo { index: None, name: Some(DEFAULT_SINK.into()) };
        let reply = self.ask(Command::GetSinkInfo(default)).await?;
        // The events that came before the reply are part of it.
        self.is_stale = false;
        self.sink = Sink::read(&reply[DESCRIPTOR_SIZE..]);
        let default = names(&reply[DESCRIPTOR_SIZE..]).pop().map(|(id, _)| id);
        let all = self.ask(Command::GetSinkInfoList).await?;
        let output = |(id, name): (String, String)| {
            AudioOutput::new(&id, name, default.as_ref() == Some(&id))
        };
        self.outputs = names(&all[DESCRIPTOR_SIZE..]).into_iter().map(output).collect();
        Ok(())
    }

    /// The inner error is the server's refusal, and the outer one the end of the connection.
    pub async fn apply(
        &mut self,
        change: Change,
    ) -> Result<Result<(), ProtocolError>, ProtocolError> {
        let (device_index, device_name) = (None, Some(DEFAULT_SINK.into()));
        let command = match change {
            Change::Level(level) => {
                let volume = scaled(&self.sink.unwrap_or_default().volumes, level);
                Command::SetSinkVolume(SetDeviceVolumeParams { device_index, device_name, volume })
            }
            Change::Muted(mute) => {
                Command::SetSinkMute(SetDeviceMuteParams { device_index, device_name, mute })
            }
            Change::Output(id) => Command::SetDefaultSink(id),
        };
        let reply = self.ask(command).await?;
        self.read_sink().await?;
        Ok(protocol::read_ack_message(&mut &*reply).map(drop))
    }

    /// Sends a command, and returns the first message after it that is not an event.
    async fn ask(&mut self, command: Command) -> Result<Vec<u8>, ProtocolError> {
        let mut request = Vec::new();
        protocol::write_command_message(&mut request, 0, &command, self.version)?;
        self.stream.write_all(&request).await?;
        loop {
            let mut message = vec![0; DESCRIPTOR_SIZE];
            self.stream.read_exact(&mut message).await?;
            let length = protocol::read_descriptor(&mut &*message)?.length;
            if length > LARGEST_MESSAGE {
                return Err(ProtocolError::Invalid(format!("a message of {length} bytes")));
            }
            message.resize(DESCRIPTOR_SIZE + length as usize, 0);
            self.stream.read_exact(&mut message[DESCRIPTOR_SIZE..]).await?;
            // A message opens with a tagged command and a tagged number, which an event has at its highest.
            if message.get(DESCRIPTOR_SIZE + 6..DESCRIPTOR_SIZE + 10) != Some(&[0xff; 4]) {
                return Ok(message);
            }
            self.is_stale = true;
        }
    }
}

fn loudest(volumes: &ChannelVolume) -> u64 {
    volumes.channels().iter().map(Volume::as_u32).max().unwrap_or(0).into()
}

/// The volumes with the loudest at `level`, and the balance as it was.
fn scaled(volumes: &ChannelVolume, level: u8) -> ChannelVolume {
    let wanted = (u64::from(Volume::NORM.as_u32()) * u64::from(level) + 50) / 100;
    let mut scaled = ChannelVolume::empty();
    for channel in volumes.channels() {
        let share = (u64::from(channel.as_u32()) * wanted).checked_div(loudest(volumes));
        scaled.push(Volume::from_u32_clamped(share.unwrap_or(wanted) as u32));
    }
    scaled
}
