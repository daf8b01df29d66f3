//! The picker's frame cost with 100 controls and with 1,000.
//!
//! It counts the CPU time of the display's thread, which builds, lays out and paints each frame.
//! Waiting and PNG encoding happen elsewhere, so they hide nothing.

use std::{fs, path::PathBuf, process::ExitCode, time::Instant};

use sysui::{
    Phone,
    providers::{
        InProcess,
        sdk::{
            Provider, Result,
            controls::{Action, Control, ControlsService, DeviceType, Response, Stream},
        },
    },
    testing::{RunningDevice, TestDevice},
};

const ROUNDS: usize = 9;
const STEPS: usize = 10;
const PAINT: &str = "screenshot /dev/null";
/// Builds and lays out a frame, and paints nothing.
const LAY_OUT: &str = "input key tab";

struct Many(usize);

impl ControlsService for Many {
    fn load_all(&mut self, stream: Stream) -> Result {
        stream.finish((0..self.0).map(|n| {
            let device_type = DeviceType::ALL[n % DeviceType::ALL.len()];
            Control::new(n.to_string(), format!("Device {n}"), device_type)
                .place("Home", format!("Room {:03}", n / 10))
        }))
    }

    fn subscribe(&mut self, _: Vec<String>, _: Stream) -> Result {
        Err("these controls have no state".into())
    }

    fn perform(&mut self, _: &str, _: Action, _: Option<&str>) -> Result<Response> {
        Ok(Response::Fail)
    }
}

struct Subject {
    device: RunningDevice,
    display_thread: PathBuf,
    controls: usize,
}

fn display_threads() -> Vec<PathBuf> {
    let threads = fs::read_dir("/proc/self/task").unwrap().map(|it| it.unwrap().path());
    threads
        .filter(|it| fs::read_to_string(it.join("comm")).is_ok_and(|it| it == "display\n"))
        .collect()
}

impl Subject {
    async fn new(controls: usize) -> Self {
        let others = display_threads();
        let provider =
            InProcess::new("[controls]", move || Provider::new().controls(Many(controls)));
        let device = TestDevice::new(Phone)
            .configure(|it| it.contribute_with("many", move |_| provider.clone()));
        let device = device.start().await;
        let display_thread = display_threads().into_iter().find(|it| !others.contains(it)).unwrap();
        Self { device, display_thread, controls }
    }

    /// In milliseconds.
    async fn cost(&self, lines: &[&str]) -> f64 {
        let spent = || {
            let stat = fs::read_to_string(self.display_thread.join("schedstat")).unwrap();
            stat.split(' ').next().unwrap().parse::<f64>().unwrap() / 1e6
        };
        let before = spent();
        for line in lines {
            self.device.run(line).await;
        }
        spent() - before
    }

    /// One frame of a drag, on average. The list goes on from where the last drag left it.
    async fn scroll(&self, frame: &str) -> f64 {
        self.device.run("input touch down 200 800").await;
        let mut total = 0.0;
        for step in 1..=STEPS {
            total +=
                self.cost(&[&format!("input touch move 200 {}", 800 - 60 * step), frame]).await;
        }
        self.device.run("input touch cancel 200 200").await;
        total / STEPS as f64
    }

    async fn picture(&self) -> Vec<u8> {
        let file = tempfile::NamedTempFile::new().unwrap();
        self.device.run(&format!("screenshot '{}'", file.path().display())).await;
        fs::read(file).unwrap()
    }

    async fn round(&self) -> [f64; 4] {
        let began = Instant::now();
        let listing = self.cost(&["controls edit"]).await;
        let until_listed = began.elapsed().as_secs_f64() * 1e3;
        let opening = listing + self.cost(&[PAINT]).await;
        let top = self.picture().await;
        let rows = self.device.run("state controls-picker").await["rows"].as_array().unwrap().len();
        assert_eq!(rows, self.controls * 11 / 10, "each control and each room has a row");
        let costs = [opening, self.scroll(PAINT).await, self.scroll(LAY_OUT).await, until_listed];
        assert!(self.picture().await != top, "the list has not moved");
        self.cost(&["input key escape", "input key escape"]).await;
        costs
    }
}

#[tokio::main]
async fn main() -> ExitCode {
    let (few, many) = (Subject::new(100).await, Subject::new(1000).await);
    let mut rounds = Vec::new();
    for _ in 0..ROUNDS {
        rounds.push([few.round().await, many.round().await]);
    }
    println!("{:36} 100 controls  1,000 controls  ratio", format!("median of {ROUNDS} rounds"));
    let report = |at: usize, name: &str| {
        let [few, many] = [0, 1].map(|subject| {
            let mut costs: Vec<_> = rounds.iter().map(|round| round[subject][at]).collect();
            costs.sort_by(f64::total_cmp);
            costs[ROUNDS / 2]
        });
        println!("{name:36} {few:9.2} ms {many:12.2} ms {:6.2}", many / few);
        many / few
    };
    let ratios = [
        report(0, "the opening frame"),
        report(1, "a scrolled frame"),
        report(2, "the same, without painting"),
    ];
    report(3, "no frame: the wait for the list");
    if ratios.iter().all(|ratio| *ratio <= 2.0) { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}
