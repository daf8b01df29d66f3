//! The home screen: a grid of the installed apps, and the way to start them.

mod buttons;
mod command;
mod controller;
mod giving_way;
mod model;
#[cfg(feature = "display")]
mod view;

use async_trait::async_trait;
pub use model::{AppsError, AppsModel};
use sysui_apps::{App, AppsModule};
use sysui_core::{Binder, Changes, CoreStartable, Module, binding};
use sysui_lock::Performed;
use sysui_overlay::feature::Screen;
use sysui_resources::{Icon, ResourcesModule, WordsBinder, words};
use sysui_toast::ToastModule;
use sysui_window_manager::BarsModule;
use tokio::sync::watch;

/// Lists and starts the apps that the config offers.
#[async_trait]
pub trait Apps: CoreStartable {
    /// The view model, and each change to it.
    fn model(&self) -> watch::Receiver<AppsModel>;

    /// Starts an app, or raises it if it has a window, once the device is unlocked. If it cannot
    /// start, the user is told too.
    async fn launch(&self, id: &str) -> Result<Performed, AppsError>;

    /// An app's icon, for a square of `side` logical pixels. `None` if it has none, and until it has loaded.
    fn icon(&self, _app: &App, _side: f32, _changes: &Changes) -> Option<Icon> {
        None
    }
}

binding!(dyn Apps => controller::Controller, in SysUi);

/// What a root module includes.
pub mod feature {
    /// The grid of apps, the command `apps`, and the Home button's way back to the home screen.
    ///
    /// The grid gives way to any application window of your own, and to `home` in `[bars]`.
    pub struct Home;
}

impl Module for feature::Home {
    fn configure(&self, binder: &mut Binder) {
        binder.yield_names();
        binder.include(AppsModule);
        binder.include(BarsModule);
        binder.include(ResourcesModule);
        binder.include(Screen);
        binder.include(ToastModule);
        binder.service::<dyn Apps>("apps");
        binder.startable::<giving_way::GivingWay>("home");
        binder.view_model("apps", |inject| inject.get::<dyn Apps>().model());
        binder.contribute::<command::AppsCommand>("apps");
        binder.contribute::<buttons::GoHome>("home");
        binder.contribute::<buttons::CloseSearch>("close-search");
        binder.words(words!());
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
