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
mod state;

pub use model::{Location, StatusBarModel, StatusIcon};
use shaku::Interface;
use sysui_core::{Binder, Changes, CoreStartable, Module, binding};
use sysui_network::NetworkModule;
use sysui_resources::ResourcesModule;
use sysui_settings::SettingsBinder;
use tokio::sync::watch;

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

/// The startable `status-bar`, its view model, its built-in icons and the command `demo`.
pub struct StatusBarModule;

impl Module for StatusBarModule {
    fn configure(&self, binder: &mut Binder) {
        binder.include(NetworkModule);
        binder.include(ResourcesModule);
        binder.service::<dyn StatusBar>("status-bar");
        binder.view_model("status-bar", |inject| inject.get::<dyn StatusBar>().model());
        binder.config::<config::StatusBarConfig>();
        binder.setting(&clock::SECONDS);
        binder.setting(&clock::TWELVE_HOURS);
        binder.setting(&config::ICON_BLACKLIST);
        binder.contribute::<command::DemoCommand>("demo");
        icons::contribute(binder);
    }
}
