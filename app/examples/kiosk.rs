//! A device of one's own: the phone, without its wallet and with one more startable.
//!
//! Run it, then try `sysui sim battery 5`.

use std::{process::ExitCode, sync::Arc};

use sysui::{
    Binder, Component, CoreStartable, Interface, Module, Phone, StartContext, StartError,
    async_trait, binding, platform::Battery,
};

trait Speaker: Interface {
    fn chime(&self);
}

binding!(dyn Speaker => TerminalBell, in Global);

#[derive(Component)]
#[shaku(interface = Speaker)]
struct TerminalBell;

impl Speaker for TerminalBell {
    fn chime(&self) {
        println!("\x07The battery is low.");
    }
}

#[derive(Component)]
#[shaku(interface = CoreStartable)]
struct LowBatteryChime {
    #[shaku(inject)]
    battery: Arc<dyn Battery>,
    #[shaku(inject)]
    speaker: Arc<dyn Speaker>,
}

#[async_trait]
impl CoreStartable for LowBatteryChime {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        // Cancelled on stop, and restarted on failure.
        context.spawn(chime_when_low(self.battery.clone(), self.speaker.clone()));
        Ok(())
    }
}

async fn chime_when_low(
    battery: Arc<dyn Battery>,
    speaker: Arc<dyn Speaker>,
) -> Result<(), StartError> {
    let mut state = battery.state();
    loop {
        state.wait_for(|battery| battery.is_some_and(|it| it.level <= 5)).await?;
        speaker.chime();
        state.wait_for(|battery| battery.is_some_and(|it| it.level > 5)).await?;
    }
}

struct Kiosk;

impl Module for Kiosk {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Phone);
        binder.exclude(sysui::Wallet);
        binder.startable::<LowBatteryChime>("chime");
    }
}

fn main() -> ExitCode {
    sysui::main_named("kiosk", Kiosk)
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

    use sysui::testing::{FakeBattery, TestDevice};

    use super::*;

    #[derive(Clone, Default)]
    struct FakeSpeaker(Arc<AtomicU32>);

    impl Speaker for FakeSpeaker {
        fn chime(&self) {
            self.0.fetch_add(1, Relaxed);
        }
    }

    #[tokio::test(start_paused = true)]
    async fn chimes_once_at_five_percent() {
        let (battery, speaker) = (FakeBattery::default(), FakeSpeaker::default());
        let device = TestDevice::new(Kiosk)
            .fake::<dyn Battery>(battery.clone())
            .fake::<dyn Speaker>(speaker.clone())
            .start()
            .await;

        for (level, chimes) in [(6, 0), (5, 1), (4, 1)] {
            battery.set_level(level);
            device.settle().await;
            assert_eq!(speaker.0.load(Relaxed), chimes, "at {level} percent");
        }
    }

    /// Whether the device has the wallet's command, and its tile.
    async fn wallet_of(root: impl Module) -> (bool, bool) {
        let device = TestDevice::new(root).start().await;
        // The tile shows only once a payment provider has been chosen.
        device.run("settings put nfc_payment_default_component bank").await;
        let tiles = device.run("tiles list").await;
        let has_tile = tiles.as_array().unwrap().iter().any(|tile| tile["spec"] == "wallet");
        (device.try_run("wallet providers").await.is_ok(), has_tile)
    }

    #[tokio::test(start_paused = true)]
    async fn has_no_wallet() {
        assert_eq!(wallet_of(Phone).await, (true, true));
        assert_eq!(wallet_of(Kiosk).await, (false, false));
    }
}
