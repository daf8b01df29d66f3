//! Reads the arguments of `Notify`. A hint of the wrong type, or an image that is amiss, is left out.

use std::{collections::HashMap, fmt};

use serde::{
    Deserialize, Deserializer,
    de::{IgnoredAny, SeqAccess, Visitor},
};
use sysui_resources::Image;
use zbus::{Message, Signature, Type};

use crate::{Incoming, Urgency};

type Arguments<'a> =
    (&'a str, u32, &'a str, &'a str, &'a str, Vec<&'a str>, HashMap<&'a str, Hint<'a>>, i32);

/// Width, height, bytes from row to row, whether it has alpha, bits per sample, channels, data.
type Pixels<'a> = (i32, i32, i32, bool, i32, i32, &'a [u8]);

const MOST_ACTIONS: usize = 64;
const LONGEST_SIDE: usize = 2048;
/// What the common servers take for "in the place of my last one with this value".
pub(super) const TAG_HINTS: [&str; 5] = [
    "private-synchronous",
    "synchronous",
    "x-canonical-private-synchronous",
    "x-dunst-stack-tag",
    "x-lomiri-private-synchronous",
];

pub(super) fn incoming(call: &Message) -> zbus::Result<Incoming> {
    let arguments = call.body();
    let (app, replaces, icon, summary, body, actions, hints, timeout): Arguments<'_> =
        arguments.deserialize()?;
    let number = |key| if let Some(&Hint::Number(it)) = hints.get(key) { Some(it) } else { None };
    let text = |key| if let Some(&Hint::Text(text)) = hints.get(key) { Some(text) } else { None };
    let pixels =
        |key| if let Some(&Hint::Pixels(data)) = hints.get(key) { image(data) } else { None };
    let is_set = |key| number(key).is_some_and(|value| value != 0);
    let tag = |key| text(key).map(String::from).or_else(|| Some(number(key)?.to_string()));
    let progress = number("value").or_else(|| text("value")?.parse().ok());

    // The specification has renamed its image hints twice, and prefers them in this order.
    let newer_pixels = pixels("image-data").or_else(|| pixels("image_data"));
    let image_name = text("image-path").or_else(|| text("image_path")).unwrap_or_default();
    let mut incoming = Incoming {
        app: app.into(),
        replaces: (replaces != 0).then_some(replaces),
        summary: summary.into(),
        body: body.into(),
        icon: None,
        icon_name: icon.into(),
        image: newer_pixels.or_else(|| pixels("icon_data").filter(|_| image_name.is_empty())),
        image_name: image_name.into(),
        actions: (actions.as_chunks().0.iter().take(MOST_ACTIONS))
            .map(|&[key, label]| (key.into(), label.into()))
            .collect(),
        urgency: match number("urgency") {
            Some(0) => Urgency::Low,
            Some(2) => Urgency::Critical,
            _ => Urgency::Normal,
        },
        category: text("category").unwrap_or_default().into(),
        timeout: None,
        resident: is_set("resident"),
        transient: is_set("transient"),
        tag: TAG_HINTS.into_iter().find_map(tag),
        progress: progress.filter(|&percent| percent >= 0).map(|percent| percent.min(100) as u8),
        desktop_entry: text("desktop-entry").map(String::from),
    };
    incoming.expire_after(timeout.into());
    Ok(incoming)
}

fn image((width, height, stride, has_alpha, bits, channels, data): Pixels<'_>) -> Option<Image> {
    let side = |it| usize::try_from(it).ok().filter(|it| (1..=LONGEST_SIDE).contains(it));
    let (width, height, stride) = (side(width)?, side(height)?, usize::try_from(stride).ok()?);
    let size = (bits == 8 && channels == 3 + i32::from(has_alpha)).then_some(channels as usize)?;
    // The last row may lack its padding.
    let (row, most) = (width * size, stride.checked_mul(height)?);
    if stride < row || !(most - stride + row..=most).contains(&data.len()) {
        return None;
    }
    let mut rgba = Vec::with_capacity(width * height * 4);
    for line in data.chunks(stride).map(|line| &line[..row]) {
        if has_alpha {
            rgba.extend_from_slice(line);
        } else {
            rgba.extend(line.chunks_exact(3).flat_map(|it| [it[0], it[1], it[2], u8::MAX]));
        }
    }
    Image::from_rgba(width as u32, height as u32, rgba).ok()
}

/// A variant that borrows from the message. zbus's own would take tens of bytes for each of an image's.
enum Hint<'a> {
    Number(i64),
    Text(&'a str),
    Pixels(Pixels<'a>),
    Other,
}

impl Type for Hint<'_> {
    const SIGNATURE: &'static Signature = &Signature::Variant;
}

impl<'de> Deserialize<'de> for Hint<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_struct("Variant", &["signature", "value"], HintVisitor)
    }
}

struct HintVisitor;

impl<'de> Visitor<'de> for HintVisitor {
    type Value = Hint<'de>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a variant")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut variant: A) -> Result<Hint<'de>, A::Error> {
        let hint = match variant.next_element::<Signature>()? {
            Some(Signature::Bool) => number::<bool, _>(&mut variant)?,
            Some(Signature::U8) => number::<u8, _>(&mut variant)?,
            Some(Signature::I16) => number::<i16, _>(&mut variant)?,
            Some(Signature::U16) => number::<u16, _>(&mut variant)?,
            Some(Signature::I32) => number::<i32, _>(&mut variant)?,
            Some(Signature::U32) => number::<u32, _>(&mut variant)?,
            Some(Signature::I64) => number::<i64, _>(&mut variant)?,
            Some(Signature::U64) => number::<u64, _>(&mut variant)?,
            Some(Signature::F64) => {
                variant.next_element::<f64>()?.map(|value| Hint::Number(value.round() as i64))
            }
            Some(Signature::Str) => variant.next_element()?.map(Hint::Text),
            Some(it) if it == *Pixels::SIGNATURE => variant.next_element()?.map(Hint::Pixels),
            _ => variant.next_element::<IgnoredAny>()?.and(None),
        };
        Ok(hint.unwrap_or(Hint::Other))
    }
}

fn number<'de, N: Deserialize<'de> + TryInto<i64>, A: SeqAccess<'de>>(
    variant: &mut A,
) -> Result<Option<Hint<'de>>, A::Error> {
    Ok(variant.next_element::<N>()?.and_then(|value| value.try_into().ok()).map(Hint::Number))
}
