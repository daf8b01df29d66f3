//! The falsing manager, driven through its trait on a paused clock.

mod history;
mod pocket;
mod swipes;
mod taps;

use std::{sync::Arc, time::Duration};

use sysui_core::{Binder, Commands, Console, Graph, Module, RunningShell, Shell};
use sysui_falsing::{FalsingEvents, FalsingManager, FalsingModule, TouchPhase, TouchSample};
use sysui_platform::Simulated;
use sysui_settings::ConfigLoader;
use tokio::time::{Instant, sleep};

type Point = (f32, f32);

struct Root(fn(&mut Binder));

impl Module for Root {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Simulated);
        binder.include(FalsingModule);
        self.0(binder);
    }
}

struct Script;

impl Console for Script {}

/// A device that shows its lock screen.
struct Phone {
    shell: RunningShell,
    falsing: Arc<dyn FalsingManager>,
}

impl Phone {
    async fn locked() -> Self {
        Self::with(|_| {}).await
    }

    async fn with(bindings: fn(&mut Binder)) -> Self {
        let shell = Shell::new(Graph::new(Root(bindings)).unwrap()).unwrap().boot().await.unwrap();
        let falsing = shell.graph().get::<dyn FalsingManager>().unwrap();
        falsing.set_keyguard_showing(true);
        Self { shell, falsing }
    }

    fn configure(&self, toml: &str) -> Result<(), String> {
        let loader = self.shell.graph().get::<ConfigLoader>().unwrap();
        loader.load("test", &format!("[falsing]\n{toml}")).map_err(|error| error.to_string())
    }

    async fn run(&self, line: &str) -> String {
        let words: Vec<_> = line.split(' ').map(str::to_owned).collect();
        self.shell.graph().get::<Commands>().unwrap().run(&words, &mut Script).await.unwrap().text
    }

    fn touch(&self, finger: u64, phase: TouchPhase, (x, y): Point) {
        self.falsing.on_touch(&TouchSample::new(finger, phase, x, y, Instant::now()));
    }

    /// Moves one finger through the points, 16 ms apart, while `resting` others are down.
    async fn trace_with(&self, resting: u64, path: &[Point]) {
        self.touch(0, TouchPhase::Down, path[0]);
        (1..=resting).for_each(|finger| self.touch(finger, TouchPhase::Down, (30.0, 400.0)));
        for &point in &path[1..] {
            wait(16).await;
            self.touch(0, TouchPhase::Move, point);
        }
        (1..=resting).for_each(|finger| self.touch(finger, TouchPhase::Up, (30.0, 400.0)));
        self.touch(0, TouchPhase::Up, path[path.len() - 1]);
    }

    async fn trace(&self, path: &[Point]) {
        self.trace_with(0, path).await;
    }

    async fn tap(&self, point: Point) {
        self.trace(&[point, point]).await;
    }

    fn events(&self) -> FalsingEvents {
        *self.falsing.events().borrow()
    }

    /// The classifiers that rejected the latest verdict in the dump.
    async fn objections(&self) -> Vec<String> {
        let dump = self.run("dump falsing").await;
        let latest = dump.rsplit_once(" s ago, ").expect("a verdict").1;
        let names = latest.lines().filter_map(|line| line.split_once(": accidental"));
        names.map(|(name, _)| name.trim().to_owned()).collect()
    }

    async fn figure(&self, name: &str) -> f64 {
        let dump = self.run("dump falsing").await;
        let value = dump.lines().find_map(|line| line.trim().strip_prefix(&format!("{name}: ")));
        value.unwrap().parse().unwrap()
    }
}

async fn wait(milliseconds: u64) {
    sleep(Duration::from_millis(milliseconds)).await;
}

fn line((x, y): Point, (by_x, by_y): Point, steps: u16) -> Vec<Point> {
    let shares = (0..=steps).map(|step| f32::from(step) / f32::from(steps));
    shares.map(|share| (x + by_x * share, y + by_y * share)).collect()
}

fn upwards(distance: f32, steps: u16) -> Vec<Point> {
    line((200.0, 800.0), (0.0, -distance), steps)
}

/// Pushes the inner points of a path to alternate sides.
fn shaken(mut path: Vec<Point>, (by_x, by_y): Point) -> Vec<Point> {
    let last = path.len() - 1;
    for (at, (x, y)) in path.iter_mut().enumerate().take(last).skip(1) {
        let sign = if at % 2 == 0 { 1.0 } else { -1.0 };
        (*x, *y) = (*x + sign * by_x, *y + sign * by_y);
    }
    path
}
