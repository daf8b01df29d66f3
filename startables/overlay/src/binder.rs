//! Short ways to contribute the parts of an overlay view.

use std::sync::Arc;

use async_trait::async_trait;
use shaku::Interface;
use sysui_command_queue::{QueueCallback, QueuedCommand};
use sysui_core::{Binder, Changes, CommandError, CommandResult, Injector, SysUi};

use crate::{Overlay, OverlayMediator, OverlayViewController, Panel, Request, ViewProperties};

/// Short ways to contribute the parts of an overlay view.
pub trait OverlayBinder {
    /// Adds a controller that has only properties.
    fn overlay_view(&mut self, name: &str, properties: ViewProperties);

    /// Like [`overlay_view`](Self::overlay_view), for a view that goes when the panels are collapsed:
    /// by the back and home buttons, by `statusbar collapse`, when the shade opens, and when the device locks.
    fn collapsible_view(&mut self, name: &str, properties: ViewProperties);

    /// Has a view with a controller of its own go when the panels are collapsed.
    #[doc(hidden)]
    fn hide_on_collapse(&mut self, name: &str);

    /// Adds the controller and the mediator of a view that slides with a [`Panel`], and that slides out
    /// when the panels are collapsed. `panel` must return the same panel each time.
    fn sliding_view(
        &mut self,
        name: &str,
        properties: ViewProperties,
        panel: fn(&Injector<SysUi>) -> Panel,
    );

    /// Adds a mediator that shows the view while a condition holds. `build` returns the condition.
    fn show_while<F: Fn(&Changes) -> bool + Interface>(
        &mut self,
        name: &str,
        build: impl Fn(&Injector<SysUi>) -> F + Interface,
    );
}

impl OverlayBinder for Binder {
    #[track_caller]
    fn overlay_view(&mut self, name: &str, properties: ViewProperties) {
        self.contribute_with::<dyn OverlayViewController>(name, move |_| Arc::new(properties));
    }

    #[track_caller]
    fn collapsible_view(&mut self, name: &str, properties: ViewProperties) {
        self.overlay_view(name, properties.collapsible());
        self.hide_on_collapse(name);
    }

    #[track_caller]
    fn hide_on_collapse(&mut self, name: &str) {
        let view = name.to_owned();
        self.contribute_with::<dyn QueueCallback>(name, move |inject| {
            Arc::new(HideOnCollapse { view: view.clone(), overlay: inject.get() })
        });
    }

    #[track_caller]
    fn sliding_view(
        &mut self,
        name: &str,
        properties: ViewProperties,
        panel: fn(&Injector<SysUi>) -> Panel,
    ) {
        let sliding = move |inject: &_| Arc::new(Sliding { panel: panel(inject), properties });
        self.contribute_with::<dyn OverlayViewController>(name, move |inject| sliding(inject));
        self.contribute_with::<dyn QueueCallback>(name, move |inject| sliding(inject));
        self.show_while(name, move |inject| {
            let panel = panel(inject);
            move |changes| panel.is_visible(changes)
        });
    }

    #[track_caller]
    fn show_while<F: Fn(&Changes) -> bool + Interface>(
        &mut self,
        name: &str,
        build: impl Fn(&Injector<SysUi>) -> F + Interface,
    ) {
        let view = name.to_owned();
        self.contribute_with::<dyn OverlayMediator>(name, move |inject| {
            let view = view.clone();
            let condition = build(inject);
            Arc::new(move |overlay: &dyn Overlay, changes: &Changes| {
                overlay.set_shown(&view, condition(changes))
            })
        });
    }
}

struct HideOnCollapse {
    view: String,
    overlay: Arc<dyn Overlay>,
}

#[async_trait]
impl QueueCallback for HideOnCollapse {
    async fn handle(&self, command: &QueuedCommand) -> Option<CommandResult> {
        if command.closes_panels() {
            self.overlay.set_shown(&self.view, false);
        }
        None
    }
}

struct Sliding {
    panel: Panel,
    properties: ViewProperties,
}

#[async_trait]
impl OverlayViewController for Sliding {
    fn properties(&self) -> ViewProperties {
        self.properties
    }

    async fn request(&self, shown: bool) -> Result<Request, CommandError> {
        self.panel.set_expanded(shown);
        self.panel.arrived().await;
        Ok(Request::Handled)
    }
}

#[async_trait]
impl QueueCallback for Sliding {
    async fn handle(&self, command: &QueuedCommand) -> Option<CommandResult> {
        if command.closes_panels() {
            self.request(false).await.ok();
        }
        None
    }
}
