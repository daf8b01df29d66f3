//! Reads the arguments of `Notify`. A hint of the wrong type, or an image that is amiss, is left out.

use std::{collections::HashMap, fmt, time::Duration};

use serde::{
    Deserialize, Deserializer,
    de::{IgnoredAny, SeqAccess, Visitor},
};
use sysui_resources::{Icon, Image};
use zbus::{Message, Signature, Type};

use super::icons;
use crate::{Incoming, Urgency};

type Arguments<'a> =
    (&'a str, u32, &'a str, &'a str, &'a str, Vec<&'a str>, HashMap<&'a str, Hint<'a>>, i32);

/// Width, height, bytes from row to row, whether it has alpha, bits per sample, channels, data.
type Pixels<'a> = (i32, i32, i32, bool, i32, i32, &'a [u8]);

const MOST_ACTIONS: usize = 64;
const LONGEST_SIDE: usize = 2048;

pub(super) fn incoming(call: &Message) -> zbus::Result<Incoming> {
    let arguments = call.body();
    let (app, replaces, icon, summary, body, actions, hints, timeout): Arguments<'_> =
        arguments.deserialize()?;
    let number = |key| if let Some(&Hint::Number(it)) = hints.get(key) { Some(it) } else { None };
    // The specification has renamed its image hints twice, and gives them in this order.
    let picture = |key| match hints.get(key)? {
        Hint::Pixels(pixels) => image(*pixels).map(Icon::Image),
        Hint::Text(name) => icons::find(name),
        _ => None,
    };
    let keys = ["image-data", "image_data", "image-path", "image_path", "icon_data"];

    let mut incoming = Incoming::default();
    (incoming.icon, incoming.image) = match (icons::find(icon), keys.into_iter().find_map(picture))
    {
        (icon, Some(Icon::Image(image))) => (icon, Some(image)),
        (icon, named) => (icon.or(named), None),
    };
    (incoming.app, incoming.summary, incoming.body) = (app.into(), summary.into(), body.into());
    incoming.replaces = (replaces != 0).then_some(replaces);
    incoming.actions =
        actions.chunks_exact(2).take(MOST_ACTIONS).map(|it| (it[0].into(), it[1].into())).collect();
    incoming.urgency = match number("urgency") {
        Some(0) => Urgency::Low,
        Some(2) => Urgency::Critical,
        _ => Urgency::Normal,
    };
    if let Some(&Hint::Text(category)) = hints.get("category") {
        incoming.category = category.into();
    }
    incoming.timeout = (timeout > 0).then(|| Duration::from_millis(timeout.unsigned_abs().into()));
    [incoming.resident, incoming.transient] =
        ["resident", "transient"].map(|key| number(key).is_some_and(|it| it != 0));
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
            Some(Signature::Bool) => {
                variant.next_element::<bool>()?.map(|it| Hint::Number(it.into()))
            }
            Some(Signature::U8) => variant.next_element::<u8>()?.map(|it| Hint::Number(it.into())),
            Some(Signature::I32) => {
                variant.next_element::<i32>()?.map(|it| Hint::Number(it.into()))
            }
            Some(Signature::U32) => {
                variant.next_element::<u32>()?.map(|it| Hint::Number(it.into()))
            }
            Some(Signature::Str) => variant.next_element()?.map(Hint::Text),
            Some(it) if it == *Pixels::SIGNATURE => variant.next_element()?.map(Hint::Pixels),
            _ => variant.next_element::<IgnoredAny>()?.and(None),
        };
        Ok(hint.unwrap_or(Hint::Other))
    }
}
