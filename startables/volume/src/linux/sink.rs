//! An output's names and volume, from the front of the sound server's description of it.
//!
//! The rest is not read. It lists ports and encodings, to which each release of a server adds.

use pulseaudio::protocol::{ChannelVolume, Volume};

const MOST_CHANNELS: u8 = 32;

#[derive(Clone, Copy, Default)]
pub(super) struct Sink {
    pub volumes: ChannelVolume,
    pub muted: bool,
}

impl Sink {
    /// `None` if the reply is an error, as it is when there is no output.
    pub fn read(reply: &[u8]) -> Option<Self> {
        let mut fields = Fields(reply);
        // The kind of message, its number, the output's index, its name and its description.
        for _ in 0..3 {
            fields.take(b'L', 4)?;
        }
        fields.skip_text()?;
        fields.skip_text()?;
        // The sample format, the channels' positions and the owning module.
        fields.take(b'a', 6)?;
        fields.take_list(b'm', 1)?;
        fields.take(b'L', 4)?;

        let mut volumes = ChannelVolume::empty();
        for volume in fields.take_list(b'v', 4)?.as_chunks().0 {
            volumes.push(Volume::from_u32_clamped(u32::from_be_bytes(*volume)));
        }
        Some(Self { volumes, muted: fields.take(b'1', 0).is_some() })
    }
}

/// The id and the name of each output in a reply. They stand before its one sample format.
pub(super) fn names(reply: &[u8]) -> Vec<(String, String)> {
    let mut fields = Fields(reply);
    let mut names = Vec::new();
    let mut last_two = [&[][..]; 2];
    while let Some((letter, value)) = fields.take_any() {
        if letter == b'a' {
            let [id, name] = last_two
                .map(|text| String::from_utf8_lossy(text).trim_end_matches('\0').to_owned());
            names.push((id, name));
        }
        last_two = [last_two[1], value];
    }
    names
}

/// Values, each of which follows a letter that says its type.
struct Fields<'a>(&'a [u8]);

impl<'a> Fields<'a> {
    fn take(&mut self, letter: u8, length: usize) -> Option<&'a [u8]> {
        let (value, rest) = self.0.strip_prefix(&[letter])?.split_at_checked(length)?;
        self.0 = rest;
        Some(value)
    }

    /// A count, and then an item for each channel.
    fn take_list(&mut self, letter: u8, item_length: usize) -> Option<&'a [u8]> {
        let count = self.0.get(1).filter(|&&count| count <= MOST_CHANNELS)?;
        self.take(letter, 1 + usize::from(*count) * item_length)?.get(1..)
    }

    /// The next value with its letter, whatever that is.
    fn take_any(&mut self) -> Option<(u8, &'a [u8])> {
        let letter = *self.0.first()?;
        let value = match letter {
            b't' | b'N' => self.skip_text(),
            b'0' | b'1' | b'P' | b'f' => self.take(letter, 0),
            b'B' => self.take(letter, 1),
            b'L' | b'V' => self.take(letter, 4),
            b'a' => self.take(letter, 6),
            b'R' | b'r' | b'T' | b'U' => self.take(letter, 8),
            b'm' => self.take_list(letter, 1),
            b'v' => self.take_list(letter, 4),
            b'x' => {
                let length = u32::from_be_bytes(*self.0.get(1..)?.first_chunk()?);
                self.take(letter, usize::try_from(length).ok()?.checked_add(4)?)
            }
            _ => None,
        };
        Some((letter, value?))
    }

    /// Text that ends with a NUL, or `N` for none.
    fn skip_text(&mut self) -> Option<&'a [u8]> {
        self.take(b'N', 0).or_else(|| self.take(b't', self.0.iter().position(|&byte| byte == 0)?))
    }
}
