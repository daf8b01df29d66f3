//! Boots 100 startables that wait on I/O, beside doing only the waits of their critical path.

mod common;

use std::time::{Duration, Instant};

use common::median;
use sysui::{Binder, CoreStartable, Graph, Module, Shell, StartContext, StartError, async_trait};
use tokio::time::sleep;

const LAYERS: u64 = 5;
const WIDTH: u64 = 20;

/// From 10 to 29 ms, differently in each layer.
fn wait(layer: u64, place: u64) -> Duration {
    Duration::from_millis(10 + (place * 7 + layer * 3) % 20)
}

fn needs(place: u64) -> [u64; 2] {
    [place, (place + 7) % WIDTH]
}

struct Waiter(Duration);

#[async_trait]
impl CoreStartable for Waiter {
    async fn start(&self, _: &StartContext) -> Result<(), StartError> {
        sleep(self.0).await;
        Ok(())
    }
}

struct Layers;

impl Module for Layers {
    fn configure(&self, binder: &mut Binder) {
        for (layer, place) in
            (0..LAYERS).flat_map(|layer| (0..WIDTH).map(move |place| (layer, place)))
        {
            let options = binder
                .startable_with(&format!("{layer}.{place}"), move |_| Waiter(wait(layer, place)));
            for need in needs(place).into_iter().filter(|_| layer > 0) {
                options.after(&format!("{}.{need}", layer - 1));
            }
        }
    }
}

/// The waits of the longest chain that ends at one of these startables.
fn critical_path(layer: u64, places: impl Iterator<Item = u64>) -> Vec<Duration> {
    let chain = |place| {
        let before =
            layer.checked_sub(1).map(|layer| critical_path(layer, needs(place).into_iter()));
        [before.unwrap_or_default(), vec![wait(layer, place)]].concat()
    };
    places.map(chain).max_by_key(|waits| waits.iter().sum::<Duration>()).unwrap()
}

#[tokio::main(worker_threads = 2)]
async fn main() {
    let path = critical_path(LAYERS - 1, 0..WIDTH);
    let (mut boots, mut paths) = (Vec::new(), Vec::new());
    for _ in 0..15 {
        let began = Instant::now();
        let shell = Shell::new(Graph::new(Layers).unwrap()).unwrap().boot().await.unwrap();
        boots.push(began.elapsed());
        shell.stop().await.unwrap();

        let began = Instant::now();
        for &wait in &path {
            sleep(wait).await;
        }
        paths.push(began.elapsed());
    }
    let (boot, waited, nominal) = (median(boots), median(paths), path.iter().sum::<Duration>());
    println!(
        "100 startables: boot {boot:.1?}, critical path {waited:.1?}, ratio {:.3}; {:.3} of its nominal {nominal:?}",
        boot.div_duration_f64(waited),
        boot.div_duration_f64(nominal),
    );
}
