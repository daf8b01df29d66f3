use std::time::Duration;

use sysui::testing::{RunningDevice, TestDevice};
use tokio::{
    io::{AsyncWriteExt, DuplexStream},
    sync::{Mutex, mpsc},
};

use super::*;
use crate::backend::{Dialer, Stream};

/// Connects once for each pipe that the test has sent.
struct Pipes(Mutex<mpsc::UnboundedReceiver<DuplexStream>>);

#[async_trait]
impl Dialer for Pipes {
    async fn dial(&self) -> Result<Stream, StartError> {
        Ok(Box::new(self.0.lock().await.try_recv().map_err(|_| "connection refused")?))
    }
}

struct Station {
    device: RunningDevice,
    pipes: mpsc::UnboundedSender<DuplexStream>,
}

impl Station {
    async fn new() -> Self {
        let (pipes, dialled) = mpsc::unbounded_channel();
        let device = TestDevice::new(Charger).fake::<dyn Dialer>(Pipes(dialled.into()));
        Self { device: device.start().await, pipes }
    }

    /// The back end is there until the result is dropped.
    async fn connect(&self) -> DuplexStream {
        let (mut server, client) = tokio::io::duplex(64);
        server.write_all(b"abc\n").await.unwrap();
        self.pipes.send(client).unwrap();
        self.device.advance(Duration::from_secs(30)).await;
        server
    }

    async fn enter(&self, code: &str) {
        for letter in code.chars() {
            self.device.tap(&letter.to_string()).await;
        }
        self.device.run("input key enter").await;
    }
}

#[tokio::test(start_paused = true)]
async fn the_bar_and_the_screen_outlast_the_back_end() {
    let station = Station::new().await;
    let device = &station.device;
    device.run("sim clock 2030-06-01T09:30:00Z --zone UTC").await;
    device.assert_shows("09:30").await;
    device.assert_shows("Keine Verbindung. Bitte warten.").await;

    let server = station.connect().await;
    device.assert_shows("Verbunden").await;
    drop(server);
    device.assert_shows("Keine Verbindung. Bitte warten.").await;
    assert!(!device.shows("Verbunden").await);
}

#[tokio::test(start_paused = true)]
async fn a_voucher_starts_a_session() {
    let station = Station::new().await;
    let (device, _server) = (&station.device, station.connect().await);
    station.enter("xyz").await;
    device.assert_shows("Dieser Gutschein gilt nicht").await;
    assert!(device.ui_problems().await.is_empty());

    station.enter("abc").await;
    device.advance(Duration::from_millis(25_500)).await;
    device.assert_shows("12,5 kWh").await;
    device.run("sim clock 2030-06-01T09:30:00Z --zone UTC").await;
    device.assert_snapshot("examples/charger/charging.png").await;

    device.tap("Laden beenden").await;
    device.assert_shows("Gutscheincode").await;
    device.advance(Duration::from_secs(1)).await;
    assert!(!device.run("status").await.to_string().contains("meter"));
}
