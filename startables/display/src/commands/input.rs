//! `sysui input`.

use std::{sync::Arc, time::Duration};

use async_trait::async_trait;
use clap::{CommandFactory, Parser, value_parser};
use iced_core::Point;
use shaku::Component;
use sysui_core::{Call, Command, CommandError, CommandResult, Reply, text::unknown_name};
use sysui_falsing::TouchPhase;
use sysui_toolkit::{Key, host::SPECIAL_KEYS};
use tokio::time::{Instant, sleep_until};

use super::ui::middle_of;
use crate::{
    input::{Contact, Input, Pointer},
    service::Display,
    stage::Request,
};

const SAMPLE_INTERVAL_MS: u32 = 10;
const LONG_PRESS_MS: u32 = 600;
const LONGEST_TEXT: usize = 1000;
/// Far above the ids of real fingers.
const FIRST_FINGER: u64 = 1 << 40;

/// Touch the screen or press keys, by the same path as real input
#[derive(Parser)]
enum InputArgs {
    /// Tap a point, in logical pixels, or a control
    Tap(Target),
    /// Touch a point or a control, and hold
    LongPress(Target),
    /// Move a finger in a straight line; with no distance, this is a long press
    Swipe {
        x1: f32,
        y1: f32,
        x2: f32,
        y2: f32,
        /// How long it takes
        #[arg(default_value_t = 300, value_parser = value_parser!(u32).range(1..=60_000))]
        ms: u32,
    },
    /// Put one finger down, move it or lift it
    Touch {
        phase: Phase,
        x: f32,
        y: f32,
        /// Which finger
        #[arg(long, default_value_t = 0, value_parser = value_parser!(u64).range(0..10))]
        finger: u64,
    },
    /// Type some text
    Text {
        #[arg(allow_hyphen_values = true)]
        text: String,
    },
    /// Press a key: one character, or a name such as enter, escape, tab, shift+tab, up or ctrl+u
    Key { key: String },
    /// Turn a rotary knob by so many steps, backwards if negative; `key enter` presses it
    Rotate {
        #[arg(allow_negative_numbers = true, value_parser = value_parser!(i32).range(-1000..=1000))]
        steps: i32,
    },
}

#[derive(clap::Args)]
struct Target {
    #[arg(required_unless_present = "label")]
    x: Option<f32>,
    #[arg(required_unless_present = "label")]
    y: Option<f32>,
    /// The control's label, or the start of it; see `sysui ui tree`
    #[arg(long, conflicts_with_all = ["x", "y"], allow_hyphen_values = true)]
    label: Option<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Phase {
    Down,
    Move,
    Up,
    Cancel,
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct InputCommand {
    #[shaku(inject)]
    display: Arc<Display>,
}

#[async_trait]
impl Command for InputCommand {
    fn usage(&self) -> clap::Command {
        InputArgs::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        match call.args()? {
            InputArgs::Tap(target) => self.press(target, 0).await?,
            InputArgs::LongPress(target) => self.press(target, LONG_PRESS_MS).await?,
            InputArgs::Swipe { x1, y1, x2, y2, ms } => {
                self.swipe(self.on_screen(x1, y1)?, self.on_screen(x2, y2)?, ms).await?
            }
            InputArgs::Touch { phase, x, y, finger } => {
                let phase =
                    [TouchPhase::Down, TouchPhase::Move, TouchPhase::Up, TouchPhase::Cancel]
                        [phase as usize];
                self.send(Input::contact(
                    Pointer::Finger(FIRST_FINGER + finger),
                    phase,
                    self.on_screen(x, y)?,
                ))
                .await?;
                if let TouchPhase::Down | TouchPhase::Move = phase {
                    return Ok(Reply::done());
                }
            }
            InputArgs::Text { text } if text.chars().count() > LONGEST_TEXT => {
                return Err(CommandError::usage(format!(
                    "type at most {LONGEST_TEXT} characters at once"
                )));
            }
            InputArgs::Text { text } => {
                for key in text.chars().filter_map(Key::typing) {
                    self.send(Input::Key(key)).await?;
                }
            }
            InputArgs::Key { key } => self.send(Input::Key(parse_key(&key)?)).await?,
            InputArgs::Rotate { steps } => {
                for _ in 0..steps.abs() {
                    self.send(Input::Turn(steps.signum())).await?;
                    self.display.rest().await?;
                }
            }
        }
        self.display.rest().await.map(|()| Reply::done())
    }
}

impl InputCommand {
    async fn press(&self, target: Target, millis: u32) -> Result<(), CommandError> {
        let point = match target.label {
            Some(label) => middle_of(&label, &self.display.look().await?.tree)?,
            None => self.on_screen(target.x.unwrap_or_default(), target.y.unwrap_or_default())?,
        };
        self.swipe(point, point, millis).await
    }

    /// Each sample carries its planned time, so a busy machine does not change the gesture.
    async fn swipe(&self, from: Point, to: Point, millis: u32) -> Result<(), CommandError> {
        let (began, steps) = (Instant::now(), millis.div_ceil(SAMPLE_INTERVAL_MS));
        let moves = (1..=steps).map(|step| (TouchPhase::Move, step as f32 / steps as f32));
        for (phase, progress) in
            [(TouchPhase::Down, 0.0)].into_iter().chain(moves).chain([(TouchPhase::Up, 1.0)])
        {
            let time = began + Duration::from_millis(millis.into()).mul_f32(progress);
            let (pointer, position) =
                (Pointer::Finger(FIRST_FINGER), from + (to - from) * progress);
            sleep_until(time).await;
            self.send(Input::Contact(Contact { pointer, phase, position, time })).await?;
        }
        Ok(())
    }

    async fn send(&self, input: Input) -> Result<(), CommandError> {
        self.display.ask(|done| Request::Input(input, done)).await
    }

    fn on_screen(&self, x: f32, y: f32) -> Result<Point, CommandError> {
        let (width, height) = self.display.screen_size();
        let is_inside = (0.0..=width as f32).contains(&x) && (0.0..=height as f32).contains(&y);
        let outside = || {
            CommandError::failed(format!(
                "({x}, {y}) is outside the screen, which is {width}x{height}"
            ))
        };
        is_inside
            .then(|| Point::new(x.min(width as f32 - 0.5), y.min(height as f32 - 0.5)))
            .ok_or_else(outside)
    }
}

fn parse_key(name: &str) -> Result<Key, CommandError> {
    let (held, key) = name.split_once('+').unwrap_or_default();
    match held.to_lowercase().as_str() {
        "ctrl" => parse_plain_key(key).map(Key::with_control),
        "shift" => parse_plain_key(&key.to_uppercase()).map(Key::with_shift),
        _ => parse_plain_key(name),
    }
}

fn parse_plain_key(name: &str) -> Result<Key, CommandError> {
    let mut characters = name.chars();
    let key = match (characters.next(), characters.next(), name.to_lowercase().as_str()) {
        (Some(only), None, _) => Key::typing(only),
        (.., "back" | "esc") => Some(Key::Escape),
        (.., "space") => Some(Key::Character(' ')),
        (.., name) => SPECIAL_KEYS.iter().find(|it| it.1 == name).map(|it| it.0),
    };
    key.ok_or_else(|| CommandError::usage(unknown_name("key", name, SPECIAL_KEYS.map(|it| it.1))))
}
