//! A media player: play and volume, and beside those its power and the tracks before and after.

use serde_json::json;
use sysui_sdk::controls::DeviceType;

use super::{Part, percent, sentence};
use crate::entity::Entity;

const PAUSE: u64 = 1;
const VOLUME_SET: u64 = 4;
const PREVIOUS_TRACK: u64 = 16;
const NEXT_TRACK: u64 = 32;
const TURN_ON: u64 = 128;
const TURN_OFF: u64 = 256;
const STOP: u64 = 4096;
const PLAY: u64 = 16384;

pub fn parts(entity: &Entity) -> Vec<Part> {
    let is_tv = entity.text("device_class") == Some("tv");
    let part = || Part {
        icon: (!is_tv).then_some("speaker"),
        ..Part::new(if is_tv { DeviceType::Tv } else { DeviceType::SetTop })
    };
    let is_on = !matches!(&*entity.state, "off" | "standby");
    let is_playing = matches!(&*entity.state, "playing" | "buffering");
    let power = |part: Part| {
        part.toggle(
            is_on,
            ["turn_off", "turn_on"],
            [TURN_OFF, TURN_ON].map(|bit| entity.supports(bit)),
        )
    };

    let halt = if entity.supports(PAUSE) { "media_pause" } else { "media_stop" };
    let player = match is_on && entity.supports(PLAY | PAUSE | STOP) {
        true => part().toggle(
            is_playing,
            [halt, "media_play"],
            [PAUSE | STOP, PLAY].map(|bits| entity.supports(bits)),
        ),
        false => power(part()),
    };
    let volume = entity.number("volume_level").filter(|_| entity.supports(VOLUME_SET));
    let title = entity.text("media_title").filter(|_| is_playing);
    let player = player
        .text(title.map_or_else(|| sentence(&entity.state), String::from))
        .range(volume.map(|level| percent(Some((level * 100.0).round()), 1.0)), |level| {
            ("volume_set", json!({ "volume_level": level / 100.0 }))
        });

    let others = [
        (
            PREVIOUS_TRACK,
            part().named("previous", "previous", "skip-back").command("media_previous_track"),
        ),
        (NEXT_TRACK, part().named("next", "next", "skip-forward").command("media_next_track")),
        (TURN_ON | TURN_OFF, power(part().named("power", "power", "power"))),
    ];
    let others =
        others.into_iter().filter(|(bits, _)| entity.supports(*bits)).map(|(_, part)| part);
    [player].into_iter().chain(others).collect()
}
