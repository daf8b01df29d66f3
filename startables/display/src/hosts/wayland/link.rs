//! Tells the rest of the shell what the compositor has said, and passes on its requests.

use sysui_core::Publish;
use sysui_platform::{Compositor, CompositorRequest, TaskRequest};

use super::{Client, heads::degrees, placing::logical_size};

impl Client {
    /// A sentence for each protocol that the shell can do without, and must.
    pub fn gaps(&self) -> Vec<String> {
        let protocols = [
            (
                self.toplevels.is_some(),
                "wlr-foreign-toplevel-management",
                "there is no Recents, and neither a running app nor a fullscreen one is noticed",
            ),
            (self.activation.is_some(), "xdg-activation", "apps get no activation token"),
            (self.back_key.is_some(), "virtual-keyboard", "Back does not reach apps"),
            (self.heads.is_some(), "wlr-output-management", "the screen does not rotate"),
            (self.idle.notifier.is_some(), "ext-idle-notify", "the screen never times out"),
            (
                self.idle.power.is_some(),
                "wlr-output-power-management",
                "the screen goes black, not off",
            ),
        ];
        let missing = protocols.into_iter().filter(|(is_offered, ..)| !is_offered);
        missing.map(|(_, name, cost)| format!("the compositor has no {name}, so {cost}")).collect()
    }

    pub fn report_tasks(&mut self, compositor: &Compositor) {
        let main = self.main_output().map(|(_, output)| output);
        compositor.tasks.publish(self.toplevels.as_mut().map(|all| all.list(main.as_ref())));
    }

    /// Call it once the frame's surfaces have been sent.
    pub fn report_screen(&mut self, compositor: &Compositor) {
        let main = self.main_output();
        let keyboard = main.as_ref().and_then(|(info, output)| {
            self.measure_keyboard(output, logical_size(info)?.height as i32)
        });
        // The cover hides a keyboard too.
        compositor.keyboard.publish(keyboard.filter(|_| !self.locker.covers()));
        compositor.rotation.publish(main.map(|(info, _)| degrees(&info)));
    }

    pub fn pass_on(&mut self, request: CompositorRequest) {
        match request {
            CompositorRequest::Task(request) => _ = self.ask_of_apps(request),
            CompositorRequest::ActivationToken { app_id, answer } => {
                self.request_token(app_id, answer);
            }
            CompositorRequest::Rotate { degrees, has_worked } => {
                if let Some((heads, (main, _))) = self.heads.as_ref().zip(self.main_output()) {
                    heads.rotate(&main, degrees, has_worked, &self.queue);
                }
            }
        }
    }

    /// `None` if the compositor has no way to ask it.
    fn ask_of_apps(&mut self, request: TaskRequest) -> Option<()> {
        let toplevels = self.toplevels.as_ref();
        match request {
            TaskRequest::Activate(id) => toplevels?.activate(id, &self.seats.first()?),
            TaskRequest::Close(id) => toplevels?.close(id),
            TaskRequest::SetFullscreen(id, wanted) => toplevels?.set_fullscreen(id, wanted),
            TaskRequest::Back => {
                let pressed = self.back_key.as_mut()?.press(&self.seats.first()?, &self.queue);
                pressed.unwrap_or_else(|error| tracing::warn!("cannot make a keymap: {error}"));
            }
        }
        Some(())
    }
}
