//! The display's commands.

mod input;
mod screenshot;
mod ui;

pub(crate) use input::InputCommand;
pub(crate) use screenshot::ScreenshotCommand;
pub(crate) use ui::UiCommand;
