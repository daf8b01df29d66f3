//! The pipeline, from the simulated device to the view model.

mod demo;
mod mobile;
mod phone;
mod slots;

use std::sync::Arc;

use serde_json::Value;
use sysui_core::{
    Binder, Changes, CommandResult, Commands, Console, Graph, Module, RunningShell, Shell,
};
use sysui_platform::Simulated;
use sysui_settings::ConfigLoader;
use sysui_status_bar::{StatusIcon, StatusIconSource, feature::StatusBar};

/// Has an integrator's icons in these slots.
struct Root(&'static [&'static str]);

impl Module for Root {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Simulated);
        binder.include(StatusBar);
        for slot in self.0 {
            binder.contribute_with::<dyn StatusIconSource>(slot, |_| Arc::new(Bell));
        }
    }
}

struct Bell;

impl StatusIconSource for Bell {
    fn icons(&self, _: &Changes) -> Vec<StatusIcon> {
        vec![StatusIcon::new("bell", "Bell")]
    }
}

struct NoConsole;

impl Console for NoConsole {}

struct Device(RunningShell);

impl Device {
    async fn new() -> Self {
        Self::with(Root(&[]), "").await
    }

    async fn with(root: Root, config: &str) -> Self {
        let graph = Graph::new(root).unwrap();
        let config = format!("[status-bar]\n{config}");
        graph.get::<ConfigLoader>().unwrap().load("test", &config).unwrap();
        Self(Shell::new(graph).unwrap().boot().await.unwrap())
    }

    async fn attempt(&self, line: &str) -> CommandResult {
        let words: Vec<_> = line.split(' ').map(String::from).collect();
        self.0.graph().get::<Commands>().unwrap().run(&words, &mut NoConsole).await
    }

    /// Runs commands that have `; ` between them.
    async fn run(&self, lines: &str) {
        for line in lines.split("; ") {
            self.attempt(line).await.unwrap_or_else(|error| panic!("`{line}`: {error}"));
        }
    }

    async fn model(&self) -> Value {
        self.attempt("state status-bar").await.unwrap().json
    }

    async fn slots(&self) -> String {
        let model = self.model().await;
        let icons = model["icons"].as_array().unwrap();
        icons.iter().map(|it| it["slot"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
    }

    /// The icons of a slot in short: `2 LTE !` is level 2 with that badge and a "!".
    async fn icons(&self, slot: &str) -> Vec<String> {
        let short = |icon: &Value| {
            let level = icon["level"].as_u64().map(|it| it.to_string());
            let badge = icon["badge"].as_str().map(String::from);
            let marked = icon["exclamation"] == true || icon["validated"] == false;
            let mark = (marked && badge.as_deref() != Some("!")).then(|| "!".to_owned());
            [level, badge, mark].into_iter().flatten().collect::<Vec<_>>().join(" ")
        };
        let model = self.model().await;
        model["icons"]
            .as_array()
            .unwrap()
            .iter()
            .filter(|it| it["slot"] == slot)
            .map(short)
            .collect()
    }

    /// Runs each step's commands, and then compares the slot's icons.
    async fn walk(&self, slot: &str, steps: &[(&str, &[&str])]) {
        for (lines, expected) in steps {
            self.run(lines).await;
            assert_eq!(self.icons(slot).await, *expected, "after `{lines}`");
        }
    }

    async fn dump(&self) -> String {
        self.attempt("dump status-bar").await.unwrap().text
    }
}
