//! Reads what a provider says that a tile shows.

use serde_json::Value;
use sysui_core::text::shorten;
use sysui_providers::sent_icon;
use sysui_resources::Icon;
use sysui_sdk::{self as sdk, Result, tiles::Update, wire::decode};
use tokio::task::spawn_blocking;

use super::manifest::Declaration;

/// In characters. Far more than a tile can show.
pub(super) const LONGEST_TEXT: usize = 256;
const ICON_SIDE: u32 = 96;

#[derive(Clone, Default, PartialEq)]
pub(super) struct Shown {
    /// Its icon is never a PNG, which would be too much to save: that is `picture`.
    pub update: Update,
    pub picture: Option<Icon>,
}

impl Shown {
    pub async fn read(params: Value, tile: &Declaration) -> Result<Self> {
        let update: Update = decode(params)?;
        update.launch.as_deref().map(|name| tile.command(name)).transpose()?;
        Self::of(update).await
    }

    pub async fn of(mut update: Update) -> Result<Self> {
        let Update { label, subtitle, description, state_description, .. } = &mut update;
        for text in [label, subtitle, description, state_description] {
            let given = text.as_deref().filter(|given| !given.is_empty());
            *text = given.map(|given| shorten(given, LONGEST_TEXT).into());
        }
        let mut picture = None;
        match update.icon.take() {
            Some(sdk::Icon::Name(name)) => {
                update.icon = Some(sdk::Icon::from(&*shorten(&name, 64)))
            }
            Some(png) => {
                let decoded = spawn_blocking(move || sent_icon(png, ICON_SIDE)).await;
                picture = Some(decoded.map_err(sdk::Error::failed)??);
            }
            None => {}
        }
        Ok(Self { update, picture })
    }
}
