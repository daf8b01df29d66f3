//! Every screen, at every size, by every way of working it.

mod check;
mod faults;
mod focus;
mod matrix;
mod product;
mod text_field;
mod tree;

use serde_json::Value;
use sysui::{
    Phone,
    prelude::*,
    testing::{RunningDevice, TestDevice},
    tiles::TileState,
};

/// A phone with this config, that shows an integrator's overlay view.
async fn showing(config: &str, view: impl Fn(&Ui) -> Element + Clone + Interface) -> RunningDevice {
    let device = TestDevice::new(Phone).config(config).configure(|binder| {
        binder.overlay_view("own", ViewProperties::new(400));
        binder.view(slot::Overlay, "own", move |_| view.clone());
    });
    let device = device.start().await;
    device.run("overlay show own").await;
    device
}

/// The node of `ui tree` with this label, or null.
async fn node(device: &RunningDevice, label: &str) -> Value {
    device.ui_tree().await.into_iter().find(|node| node["label"] == label).unwrap_or_default()
}

struct Broken;

#[async_trait]
impl Tile for Broken {
    fn model(&self, _: &Changes) -> Option<TileModel> {
        Some(TileModel::new("Broken", "bug", TileState::Inactive))
    }

    async fn click(&self) -> TileResult {
        Err("NetworkManager refused: Not authorized to control networking.".into())
    }
}

/// Adds a tile whose every tap brings a toast.
fn broken_tile(binder: &mut Binder) {
    binder.contribute_with::<dyn Tile>("broken", |_| std::sync::Arc::new(Broken));
}
