//! A front end of one's own, made from the view models: a line of text per change.
//!
//! It needs neither the toolkit nor D-Bus: `cargo run --example front_end --no-default-features`.

use sysui::{
    Builder, Changes, Graph, Phone, WiringError,
    status_bar::StatusBar,
    tiles::{TileHost, TileState},
};

fn line(graph: &Graph, changes: &Changes) -> Result<String, WiringError> {
    let bar = changes.read(&graph.get::<dyn StatusBar>()?.model());
    let tiles = changes.read(&graph.get::<dyn TileHost>()?.model()).tiles;
    let icons = bar.icons.iter().map(|icon| icon.description.as_str());
    let active = tiles
        .iter()
        .filter(|it| it.model.state == TileState::Active)
        .map(|it| it.model.label.as_str());
    Ok([bar.clock.as_str()].into_iter().chain(icons).chain(active).collect::<Vec<_>>().join(" | "))
}

#[tokio::main]
async fn main() -> Result<(), Box<dyn std::error::Error>> {
    let shell = Builder::new(Phone).build()?.boot().await?;
    loop {
        let changes = Changes::default();
        // Text from a network's name could otherwise act on the terminal.
        println!("{}", line(shell.graph(), &changes)?.escape_debug());
        changes.next().await;
    }
}

#[tokio::test(start_paused = true)]
async fn the_line_follows_the_device() {
    let shell = Builder::new(Phone).build().unwrap().boot().await.unwrap();
    let changes = Changes::default();
    assert!(!line(shell.graph(), &changes).unwrap().contains("Flashlight"));
    let tiles = shell.graph().get::<dyn TileHost>().unwrap();
    tiles.press("flashlight", sysui::tiles::Press::Click).await.unwrap();
    changes.next().await;
    assert!(line(shell.graph(), &Changes::default()).unwrap().contains("Flashlight"));
}
