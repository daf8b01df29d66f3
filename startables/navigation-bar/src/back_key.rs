//! What Back does in an app.

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Component;
use sysui_core::Changes;
use sysui_platform::{TaskRequest, Tasks};
use sysui_window_manager::Foreground;

use crate::{Button, ButtonAction};

#[derive(Component)]
#[shaku(interface = ButtonAction)]
pub(crate) struct PressEscape {
    #[shaku(inject)]
    foreground: Arc<Foreground>,
    #[shaku(inject)]
    tasks: Arc<dyn Tasks>,
}

#[async_trait]
impl ButtonAction for PressEscape {
    fn button(&self) -> Button {
        Button::Back
    }

    fn applies(&self, changes: &Changes) -> bool {
        let are_apps_unknown = changes.pick(&self.tasks.state(), Option::is_none);
        are_apps_unknown || self.foreground.app(changes).is_some()
    }

    fn is_last_resort(&self) -> bool {
        true
    }

    async fn perform(&self, _: &[String]) {
        self.tasks.request(TaskRequest::Back);
    }
}
