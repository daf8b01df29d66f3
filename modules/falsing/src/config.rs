//! The config section `[falsing]`. `docs/falsing.md` explains each key.

use serde::Deserialize;
use sysui_settings::{ConfigSection, within};

#[derive(Debug, Clone, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct FalsingConfig {
    #[serde(deserialize_with = "within::<1, 2000, _, _>")]
    pub dpi: f32,
    #[serde(deserialize_with = "within::<0, 100, _, _>")]
    pub horizontal_fling_inches: f32,
    #[serde(deserialize_with = "within::<0, 100, _, _>")]
    pub vertical_fling_inches: f32,
    #[serde(deserialize_with = "within::<0, 100, _, _>")]
    pub horizontal_swipe_inches: f32,
    #[serde(deserialize_with = "within::<0, 100, _, _>")]
    pub vertical_swipe_inches: f32,
    #[serde(deserialize_with = "within::<0, 1, _, _>")]
    pub max_screen_fraction: f32,
    #[serde(deserialize_with = "within::<0, 1000, _, _>")]
    pub fling_ms: f32,
    #[serde(deserialize_with = "within::<0, 45, _, _>")]
    pub horizontal_diagonal_degrees: f32,
    #[serde(deserialize_with = "within::<0, 45, _, _>")]
    pub vertical_diagonal_degrees: f32,
    #[serde(deserialize_with = "within::<0, 1, _, _>")]
    pub covered_fraction: f32,
    #[serde(deserialize_with = "within::<0, 100, _, _>")]
    pub horizontal_backtrack: f32,
    #[serde(deserialize_with = "within::<0, 100, _, _>")]
    pub horizontal_wobble: f32,
    #[serde(deserialize_with = "within::<0, 100, _, _>")]
    pub vertical_backtrack: f32,
    #[serde(deserialize_with = "within::<0, 100, _, _>")]
    pub vertical_wobble: f32,
    #[serde(deserialize_with = "within::<1, 1000, _, _>")]
    pub tap_slop: f32,
    #[serde(deserialize_with = "within::<1, 1000, _, _>")]
    pub double_tap_slop: f32,
    #[serde(deserialize_with = "within::<0, 10000, _, _>")]
    pub double_tap_ms: u32,
    #[serde(deserialize_with = "within::<0, 1, _, _>")]
    pub tap_again_belief: f64,
    #[serde(deserialize_with = "within::<0, 1, _, _>")]
    pub accidental_belief: f64,
}

impl Default for FalsingConfig {
    fn default() -> Self {
        Self {
            dpi: 160.0,
            horizontal_fling_inches: 1.0,
            vertical_fling_inches: 1.5,
            horizontal_swipe_inches: 3.0,
            vertical_swipe_inches: 3.0,
            max_screen_fraction: 0.8,
            fling_ms: 30.0,
            horizontal_diagonal_degrees: 5.0,
            vertical_diagonal_degrees: 5.0,
            covered_fraction: 0.1,
            horizontal_backtrack: 0.05,
            horizontal_wobble: 0.3,
            vertical_backtrack: 0.15,
            vertical_wobble: 0.4,
            tap_slop: 8.0,
            double_tap_slop: 32.0,
            double_tap_ms: 1200,
            tap_again_belief: 0.7,
            accidental_belief: 0.9,
        }
    }
}

impl ConfigSection for FalsingConfig {
    const NAME: &'static str = "falsing";
}
