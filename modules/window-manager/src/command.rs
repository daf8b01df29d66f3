//! `sysui insets`.

use std::sync::Arc;

use async_trait::async_trait;
use clap::{CommandFactory, Parser, ValueEnum};
use serde::Serialize;
use shaku::Component;
use sysui_core::{Call, Command, CommandError, CommandResult, Reply, text::unknown_name};
use sysui_platform::Keyboard;

use crate::{InsetTypes, Insets, Rect, Windows};

/// Read a window's insets, or show and hide the bars and the keyboard
#[derive(Parser)]
enum Args {
    /// Print what covers a window, as (left, top, right, bottom) for each type
    Get { window: String },
    /// Bring bars or the keyboard in, and wait until they are
    Show {
        #[arg(required = true)]
        types: Vec<Hideable>,
    },
    /// Take bars or the keyboard out, and wait until they are
    Hide {
        #[arg(required = true)]
        types: Vec<Hideable>,
    },
}

#[derive(Clone, Copy, ValueEnum)]
enum Hideable {
    StatusBars,
    NavigationBars,
    CaptionBar,
    SystemOverlays,
    SystemBars,
    #[value(alias = "keyboard")]
    Ime,
}

fn union(types: Vec<Hideable>) -> InsetTypes {
    let bits = |kind| match kind {
        Hideable::StatusBars => InsetTypes::STATUS_BARS,
        Hideable::NavigationBars => InsetTypes::NAVIGATION_BARS,
        Hideable::CaptionBar => InsetTypes::CAPTION_BAR,
        Hideable::SystemOverlays => InsetTypes::SYSTEM_OVERLAYS,
        Hideable::SystemBars => InsetTypes::SYSTEM_BARS,
        Hideable::Ime => InsetTypes::IME,
    };
    types.into_iter().map(bits).collect()
}

#[derive(Component)]
#[shaku(interface = Command)]
pub(crate) struct InsetsCommand {
    #[shaku(inject)]
    windows: Arc<dyn Windows>,
    #[shaku(inject)]
    keyboard: Arc<dyn Keyboard>,
}

#[derive(Serialize)]
struct Row {
    r#type: String,
    visible: bool,
    insets: Insets,
    maximum: Option<Insets>,
    rects: Vec<Rect>,
}

#[async_trait]
impl Command for InsetsCommand {
    fn usage(&self) -> clap::Command {
        Args::command()
    }

    async fn run(&self, call: &mut Call<'_>) -> CommandResult {
        let (types, showing) = match call.args()? {
            Args::Get { window } => return self.get(&window),
            Args::Show { types } => (union(types), true),
            Args::Hide { types } => (union(types), false),
        };
        if !showing {
            self.windows.hide(types);
        } else if types.contains(InsetTypes::IME) && self.keyboard.state().borrow().is_none() {
            return Err(CommandError::failed("no on-screen keyboard is up"));
        } else {
            self.windows.show(types);
        }
        self.windows.layout().wait_for(|layout| !layout.moving.intersects(types)).await?;
        Ok(Reply::done())
    }
}

impl InsetsCommand {
    fn get(&self, name: &str) -> CommandResult {
        let layout = self.windows.layout().borrow().clone();
        let names = layout.windows.iter().map(|window| &window.params.name);
        let unknown = || CommandError::failed(unknown_name("window", name, names));
        let insets = &layout.window(name).ok_or_else(unknown)?.insets;
        let row = |kind: InsetTypes| Row {
            r#type: kind.to_string(),
            visible: insets.is_visible(kind),
            insets: insets.get(kind),
            maximum: insets.get_ignoring_visibility(kind).ok(),
            rects: insets.bounding_rects(kind),
        };
        Ok(Reply::table(&InsetTypes::all().iter().map(row).collect::<Vec<_>>(), |row| {
            let visibility = if row.visible { "visible" } else { "not visible" };
            [row.r#type.clone(), row.insets.to_string(), visibility.to_owned()]
        }))
    }
}
