//! The tutorial's program: a startable, a tile and an overlay view, and one binding swapped.

use std::{process::ExitCode, sync::Arc};

use sysui::{platform::Proximity, prelude::*};
use tokio::sync::watch;

#[derive(Default)]
struct Bell {
    ringing: watch::Sender<bool>,
}

binding!(Bell = |_| Bell::default(), in SysUi);

#[derive(Component)]
#[shaku(interface = CoreStartable)]
struct Porch {
    #[shaku(inject)]
    sensor: Arc<dyn Proximity>,
    #[shaku(inject)]
    bell: Arc<Bell>,
}

#[async_trait]
impl CoreStartable for Porch {
    async fn start(&self, context: &StartContext) -> Result<(), StartError> {
        let (covered, bell) = (self.sensor.state(), self.bell.clone());
        context.follow(move |changes| {
            if changes.read(&covered) == Some(true) {
                bell.ringing.publish(true);
            }
        });
        Ok(())
    }
}

#[async_trait]
impl Tile for Bell {
    fn model(&self, changes: &Changes) -> Option<TileModel> {
        Some(TileModel::toggle("Doorbell", "bell", changes.read(&self.ringing.subscribe())))
    }

    async fn click(&self) -> TileResult {
        self.ringing.edit(|ringing| *ringing = !*ringing);
        Ok(())
    }
}

fn visitor(ui: &Ui, bell: Arc<Bell>) -> Element {
    let answer = kit::button(ui, "Answer", true).on_tap(async move { bell.click().await });
    let notice = kit::placeholder(ui, "bell-ring", "Someone is at the door", Some(answer));
    kit::card(notice, ui.theme.colors.background, 0.0).into()
}

struct Doorbell;

impl Module for Doorbell {
    fn configure(&self, binder: &mut Binder) {
        binder.include(sysui::Phone);
        binder.startable::<Porch>("porch");
        binder.contribute_with::<dyn Tile>("doorbell", |inject| inject.get::<Bell>());
        binder.overlay_view("visitor", ViewProperties::new(400));
        binder.show_while("visitor", |inject| {
            let ringing = inject.get::<Bell>().ringing.subscribe();
            move |changes| changes.read(&ringing)
        });
        binder.view(slot::Overlay, "visitor", |inject| {
            let bell = inject.get::<Bell>();
            move |ui| visitor(ui, bell.clone())
        });
        binder.bind::<sysui::falsing::TrustEveryTouch>();
    }
}

fn main() -> ExitCode {
    sysui::main_named("doorbell", Doorbell)
}

#[tokio::test(start_paused = true)]
async fn rings_until_it_is_answered() {
    use sysui::testing::{FakeProximity, TestDevice};

    let sensor = FakeProximity::default();
    let device = TestDevice::new(Doorbell).fake::<dyn Proximity>(sensor.clone()).start().await;
    sensor.report(true);
    device.assert_shows("Someone is at the door").await;
    device.tap("Answer").await;
    assert!(!device.shows("Answer").await);
}
