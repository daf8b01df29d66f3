//! Runs each workload at two sizes, ten times apart, and compares their time and their peak heap.
//!
//! Only the workload is measured, not the device around it, so nothing fixed flatters the ratio.

mod common;

use std::{
    sync::Arc,
    time::{Duration, Instant},
};

use common::median;
use peak_alloc::PeakAlloc;
use sysui::{
    Binder, Builder, Changes, CoreStartable, Module, Phone, async_trait,
    notifications::{Notification, Notifier},
    providers::{
        InProcess,
        sdk::{self, Provider, controls::*},
    },
    testing::TestDevice,
    tiles::{Tile, TileModel, TileResult},
};

#[global_allocator]
static HEAP: PeakAlloc = PeakAlloc;

type Cost = (Duration, usize);

async fn measure<T>(work: impl Future<Output = T>) -> (Cost, T) {
    HEAP.reset_peak_usage();
    let (began, before) = (Instant::now(), HEAP.current_usage());
    let outcome = work.await;
    ((began.elapsed(), HEAP.peak_usage() - before), outcome)
}

struct Idle;

impl CoreStartable for Idle {}

#[async_trait]
impl Tile for Idle {
    fn model(&self, _: &Changes) -> Option<TileModel> {
        Some(TileModel::toggle("Idle", "moon", false))
    }

    async fn click(&self) -> TileResult {
        Ok(())
    }
}

/// Startables in a tree, each after its parent.
struct Tree(usize);

impl Module for Tree {
    fn configure(&self, binder: &mut Binder) {
        binder.startable_with("0", |_| Idle);
        for number in 1..self.0 {
            binder.startable_with(&number.to_string(), |_| Idle).after(&(number / 2).to_string());
        }
    }
}

/// Builds, boots and stops them.
async fn startables(count: usize) -> Cost {
    measure(async {
        Builder::new(Tree(count)).build().unwrap().boot().await.unwrap().stop().await.unwrap()
    })
    .await
    .0
}

/// Moves one ten times, and lists them all after each move.
async fn tiles(count: usize) -> Cost {
    let contribute = move |binder: &mut Binder| {
        (0..count).for_each(|number| {
            binder.contribute_with::<dyn Tile>(&format!("t{number}"), |_| Arc::new(Idle))
        });
    };
    let device = TestDevice::new(Phone).configure(contribute).start().await;
    let (cost, ()) = measure(async {
        for position in 0..10 {
            device.run(&format!("tiles move t0 {position}")).await;
            assert!(device.run("tiles list").await.as_array().unwrap().len() > count);
        }
    })
    .await;
    device.stop().await;
    cost
}

struct Lamps(usize);

impl ControlsService for Lamps {
    fn load_all(&mut self, stream: Stream) -> sdk::Result {
        stream.finish(
            (0..self.0).map(|number| Control::new(number.to_string(), "Lamp", DeviceType::Light)),
        )
    }

    fn subscribe(&mut self, _: Vec<String>, _: Stream) -> sdk::Result {
        Ok(())
    }

    fn perform(&mut self, _: &str, _: Action, _: Option<&str>) -> sdk::Result<Response> {
        Ok(Response::Ok)
    }
}

/// Loads them from a provider, and lists them.
async fn controls(count: usize) -> Cost {
    let provider =
        move |_: &_| InProcess::new("[controls]", move || Provider::new().controls(Lamps(count)));
    let device = TestDevice::new(Phone)
        .configure(move |binder| binder.contribute_with("lamps", provider))
        .start()
        .await;
    let (cost, list) = measure(device.run("controls list")).await;
    assert_eq!(list.as_array().unwrap().len(), count);
    device.stop().await;
    cost
}

/// Posts them one at a time, each reaching the view model, and lists them.
async fn notifications(count: usize) -> Cost {
    let device = TestDevice::new(Phone).start().await;
    let notifier = device.get::<dyn Notifier>();
    let (cost, list) = measure(async {
        for key in (0..count).map(|number| number.to_string()) {
            notifier.post(
                &key,
                Notification::new(&key, "Summary").body("A body of an ordinary length."),
            );
            device.settle().await;
        }
        device.run("notifications list").await
    })
    .await;
    assert_eq!(list.as_array().unwrap().len(), count);
    device.stop().await;
    cost
}

async fn compare(name: &str, count: usize, workload: impl AsyncFn(usize) -> Cost) {
    let (mut small, mut large) = (Vec::new(), Vec::new());
    for _ in 0..15 {
        small.push(workload(count).await);
        large.push(workload(10 * count).await);
    }
    let typical = |costs: Vec<Cost>| {
        let (times, heaps): (Vec<_>, Vec<_>) = costs.into_iter().unzip();
        (median(times), median(heaps) as f64 / 1024.0)
    };
    let ((time, heap), (large_time, large_heap)) = (typical(small), typical(large));
    println!(
        "{count} to {} {name}: time {time:.1?} to {large_time:.1?}, ratio {:.1}; heap {heap:.0} to {large_heap:.0} KiB, ratio {:.1}",
        10 * count,
        large_time.div_duration_f64(time),
        large_heap / heap,
    );
}

#[tokio::main(worker_threads = 2)]
async fn main() {
    compare("startables", 100, startables).await;
    compare("tiles", 100, tiles).await;
    compare("controls", 1000, controls).await;
    // The list holds 100 at most.
    compare("notifications", 10, notifications).await;
}
