//! The status bar's pipeline: the device's state in, a clock and a row of icons out.
//!
//! State flows from `repository` through the rules in `interactor` to the view models in `icons`.

mod clock;
mod command;
mod config;
mod controller;
mod demo;
mod icons;
mod interactor;
mod model;
mod repository;
mod slots;
mod state;
#[cfg(feature = "display")]
mod view;

pub use model::{Location, StatusBarModel, StatusIcon};
use shaku::Interface;
use sysui_core::{Binder, Changes, CoreStartable, Module, binding};
use sysui_network::NetworkModule;
use sysui_overlay::feature::Screen;
use sysui_preferences::{Heading, PreferenceBinder};
use sysui_resources::{ResourcesModule, Words, WordsBinder, words};
use sysui_settings::SettingsBinder;
use sysui_window_manager::BarsModule;
use tokio::sync::watch;
#[cfg(feature = "display")]
pub use view::InSlots;

/// What the status bar shows.
pub trait StatusBar: CoreStartable {
    /// The view model, and each change to it.
    fn model(&self) -> watch::Receiver<StatusBarModel>;

    /// Every slot that has a source, from start to end.
    fn slots(&self) -> Vec<String> {
        Vec::new()
    }
}

binding!(dyn StatusBar => controller::Pipeline, in SysUi);

/// Fills one slot of the status bar. Contribute it under the slot's name.
pub trait StatusIconSource: Interface {
    /// The slot's icons now. It is asked again when anything that it read through `changes` changes.
    fn icons(&self, changes: &Changes) -> Vec<StatusIcon>;
}

/// The messages.
pub static WORDS: Words = words!();

/// What a root module includes.
pub mod feature {
    /// The status bar: the startable `status-bar`, its icons and its window.
    pub struct StatusBar;
}

impl Module for feature::StatusBar {
    fn configure(&self, binder: &mut Binder) {
        binder.include(Screen);
        binder.include(BarsModule);
        binder.include(NetworkModule);
        binder.include(ResourcesModule);
        binder.service::<dyn StatusBar>("status-bar");
        binder.view_model("status-bar", |inject| inject.get::<dyn StatusBar>().model());
        binder.config::<config::StatusBarConfig>();
        binder.setting(&clock::SECONDS);
        binder.setting(&clock::TWELVE_HOURS);
        binder.setting(&config::ICON_BLACKLIST);
        binder.switch_preference(
            &clock::TWELVE_HOURS,
            Heading(400, "clock", "clock-12-hour-setting"),
        );
        binder.contribute::<command::DemoCommand>("demo");
        icons::contribute(binder);
        binder.contribute::<slots::SlotLister>("status-bar");
        binder.words(WORDS);
        #[cfg(feature = "display")]
        view::contribute(binder);
    }
}
