//! Looking at a device's screen, and touching it.

use sysui::{resources::Image, testing::RunningDevice};

pub const BACKGROUND: &str = "#0e1217";
pub const SURFACE: &str = "#242a32";
pub const ACCENT: &str = "#a8c7fa";

pub struct Screenshot(pub Image);

impl Screenshot {
    pub async fn of(device: &RunningDevice) -> Self {
        let file = tempfile::NamedTempFile::new().unwrap();
        device.run(&format!("screenshot '{}'", file.path().display())).await;
        Self(Image::from_png(&std::fs::read(file).unwrap()).unwrap())
    }

    /// One to compare later ones with. The clock starts a minute afresh, so that it stays the same.
    pub async fn baseline(device: &RunningDevice) -> Self {
        device.run("sim clock 2026-03-14T09:41:00Z").await;
        Self::of(device).await
    }

    pub fn color(&self, x: u32, y: u32) -> String {
        let pixel = &self.0.rgba()[(y * self.0.size().0 + x) as usize * 4..];
        format!("#{:02x}{:02x}{:02x}", pixel[0], pixel[1], pixel[2])
    }

    /// The left, top, right and bottom of the pixels that differ, if any do.
    pub fn difference(&self, other: &Self) -> Option<[u32; 4]> {
        let pixels = self.0.rgba().chunks(4).zip(other.0.rgba().chunks(4)).zip(0..);
        let places = pixels
            .filter(|((a, b), _)| a != b)
            .map(|(_, at)| (at % self.0.size().0, at / self.0.size().0));
        places
            .map(|(x, y)| [x, y, x, y])
            .reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
    }
}

/// The overlay's views, from bottom to top.
pub async fn shown(device: &RunningDevice) -> String {
    serde_json::from_value::<Vec<String>>(device.run("state overlay").await["shown"].take())
        .unwrap()
        .join(",")
}

/// Whether a control or a text with this label is in sight.
pub async fn has(device: &RunningDevice, label: &str) -> bool {
    device.ui_tree().await.iter().any(|node| node["label"] == label)
}

/// Runs several commands.
pub async fn run_all(device: &RunningDevice, lines: &[&str]) {
    for line in lines {
        device.run(line).await;
    }
}

/// The label of the control that has the focus, if one has.
pub async fn focused(device: &RunningDevice) -> Option<String> {
    let nodes = device.ui_tree().await;
    let node = nodes.iter().find(|node| node["focused"] == true)?;
    node["label"].as_str().map(String::from)
}

/// Turns the knob until the control with this label, in any length of English, has the focus.
pub async fn focus_on(device: &RunningDevice, label: &str) {
    let words = || label.split(' ');
    let is_it = |name: &str| {
        name.split(' ').count() == words().count()
            && name.split(' ').zip(words()).all(|(long, word)| long.starts_with(word))
    };
    let mut passed = Vec::new();
    while passed.len() < 100 {
        match focused(device).await {
            Some(name) if is_it(&name) => return,
            other => passed.push(other.unwrap_or_default()),
        }
        device.run("input rotate 1").await;
    }
    panic!("the focus never came to `{label}`, only to {passed:?}");
}
