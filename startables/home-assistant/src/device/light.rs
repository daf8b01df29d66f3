//! A light: its brightness, and beside that its colour temperature and its colour.

use serde_json::json;
use sysui_sdk::controls::DeviceType;

use super::{Part, bounded, percent};
use crate::entity::Entity;

/// Home Assistant converts a hue and a saturation for a light in any of these.
const COLOUR_MODES: [&str; 5] = ["hs", "xy", "rgb", "rgbw", "rgbww"];
const KELVIN_STEP: f64 = 50.0;

pub fn parts(entity: &Entity) -> Vec<Part> {
    let modes = || entity.list("supported_color_modes");
    let color = <[f64; 3]>::try_from(entity.numbers("rgb_color")).ok();
    let part = || Part {
        color: color.map(|rgb| rgb.map(|channel| channel as u8)),
        ..Part::new(DeviceType::Light)
    };

    let level = entity.number("brightness").map(|level| (level / 2.55).round().max(1.0));
    let dimmer = modes().any(|mode| mode != "onoff").then(|| percent(level, 1.0));
    let mut parts = vec![
        part()
            .switch(entity.state == "on")
            .range(dimmer, |level| ("turn_on", json!({ "brightness_pct": level }))),
    ];

    let bounds = entity.number("min_color_temp_kelvin").zip(entity.number("max_color_temp_kelvin"));
    if let Some((min, max)) = bounds.filter(|_| modes().any(|mode| mode == "color_temp")) {
        let range =
            bounded(min, max, KELVIN_STEP, entity.number("color_temp_kelvin").unwrap_or(min), " K");
        let call = |kelvin: f64| ("turn_on", json!({ "color_temp_kelvin": kelvin as u32 }));
        parts.push(
            part()
                .named("color_temp", "colour temperature", "thermometer-sun")
                .range(Some(range), call),
        );
    }
    if modes().any(|mode| COLOUR_MODES.contains(&mode)) {
        let [hue, saturation] = entity.numbers("hs_color").try_into().unwrap_or([0.0; 2]);
        // A new hue would not show on a light that is white.
        let is_white = entity.text("color_mode") == Some("color_temp") || saturation < 10.0;
        let vivid = if is_white { 100.0 } else { saturation };
        let paint =
            |hue: f64, saturation: f64| ("turn_on", json!({ "hs_color": [hue, saturation] }));
        let hues = bounded(0.0, 360.0, 5.0, hue, "°");
        parts.push(
            part()
                .named("hue", "colour", "palette")
                .range(Some(hues), move |hue| paint(hue, vivid)),
        );
        let saturations = Some(percent(Some(saturation), 1.0));
        parts.push(
            part()
                .named("saturation", "saturation", "droplet")
                .range(saturations, move |new| paint(hue, new)),
        );
    }
    parts
}
