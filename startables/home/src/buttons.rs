//! What the navigation bar's buttons do for the home screen.

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Component;
use sysui_core::Changes;
use sysui_navigation_bar::{Button, ButtonAction};
use sysui_window_manager::Foreground;

use crate::model::Searching;

#[derive(Component)]
#[shaku(interface = ButtonAction)]
pub(crate) struct GoHome {
    #[shaku(inject)]
    foreground: Arc<Foreground>,
    #[shaku(inject)]
    searching: Arc<Searching>,
}

#[async_trait]
impl ButtonAction for GoHome {
    fn button(&self) -> Button {
        Button::Home
    }

    fn applies(&self, _: &Changes) -> bool {
        true
    }

    async fn perform(&self, _: &[String]) {
        self.searching.set(false);
        self.foreground.go_home();
    }
}

#[derive(Component)]
#[shaku(interface = ButtonAction)]
pub(crate) struct CloseSearch {
    #[shaku(inject)]
    foreground: Arc<Foreground>,
    #[shaku(inject)]
    searching: Arc<Searching>,
}

#[async_trait]
impl ButtonAction for CloseSearch {
    fn button(&self) -> Button {
        Button::Back
    }

    fn applies(&self, changes: &Changes) -> bool {
        self.searching.get(changes) && self.foreground.app(changes).is_none()
    }

    async fn perform(&self, _: &[String]) {
        self.searching.set(false);
    }
}
