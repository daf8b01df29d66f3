//! `sysui screenshot`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser};
use shaku::Component;
use sysui_core::{Call, Command, CommandResult, Reply};

use crate::{service::Display, stage::Request};

/// Save a PNG of the shell's windows
#[derive(Parser)]
struct ScreenshotArgs {
    file: String,
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct ScreenshotCommand {
    #[shaku(inject)]
    display: Arc<Display>,
}

#[async_trait]
impl Command for ScreenshotCommand {
    fn usage(&self) -> clap::Command {
        ScreenshotArgs::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let ScreenshotArgs { file } = call.args()?;
        self.display.rest().await?;
        let (size, pixels) = self.display.ask(Request::Screenshot).await?;
        let png =
            tokio::task::spawn_blocking(move || encode(size.width, size.height, pixels)).await??;
        call.console().write_file(&file, png).await?;
        Ok(Reply::done())
    }
}

/// From premultiplied BGRA.
fn encode(width: u32, height: u32, mut pixels: Vec<u8>) -> Result<Vec<u8>, png::EncodingError> {
    for [blue, green, red, alpha] in pixels.as_chunks_mut().0 {
        std::mem::swap(blue, red);
        if (1..u8::MAX).contains(alpha) {
            for channel in [blue, green, red] {
                *channel = (u16::from(*channel) * 255 / u16::from(*alpha)).min(255) as u8;
            }
        }
    }
    let mut png = Vec::new();
    let mut encoder = png::Encoder::new(&mut png, width, height);
    encoder.set_color(png::ColorType::Rgba);
    encoder.write_header()?.write_image_data(&pixels)?;
    Ok(png)
}
