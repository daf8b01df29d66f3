//! Builds the tree of what is on screen, for as long as the focus or a screen reader needs it.

use std::{
    future::{pending, poll_fn},
    panic::{AssertUnwindSafe, catch_unwind},
    time::Duration,
};

use iced_core::{Color, Point};
use sysui_core::Publish;
use sysui_toolkit::{
    Action, Key,
    host::{Problem, Role, Rules, Tree},
};
use tokio::{select, time::sleep};

use crate::{
    canvas::Canvas,
    focus::{Focus, Look},
    reader::{self, Reader},
    scene::{Ring, Scene, rectangle},
};

const FRAME: Duration = Duration::from_millis(16);

pub(crate) struct Inspector {
    scene: Scene,
    probe: Canvas,
    focus: Focus,
    reader: Reader,
}

impl Inspector {
    pub fn new(scene: Scene) -> Self {
        Self {
            reader: Reader::new(scene.host),
            scene,
            probe: Canvas::probe(),
            focus: Focus::default(),
        }
    }

    /// Waits for the screen to change or a reader to ask, and returns what is then to be done.
    pub async fn next(&mut self) -> Vec<Action> {
        let is_needed = self.is_needed();
        let change = async {
            match (is_needed, self.probe.is_stale()) {
                (false, _) => pending().await,
                (true, true) => sleep(FRAME).await,
                (true, false) => poll_fn(|context| self.probe.poll_change(context)).await,
            }
        };
        select! {
            () = change => self.refresh(),
            request = self.reader.next() => {
                let mut actions = request.map(|request| self.obey(request)).unwrap_or_default();
                actions.extend(self.refresh());
                actions
            }
        }
    }

    /// Brings the ring and the reader up to date.
    pub fn refresh(&mut self) -> Vec<Action> {
        if !self.is_needed() {
            self.scene.ring.publish(None);
            return Vec::new();
        }
        let tree = self.tree();
        let is_at_rest = !self.probe.is_stale();
        let actions = if is_at_rest { self.focus.settle(&tree) } else { Vec::new() };
        let focused = self.focus.find(&tree);
        self.scene.ring.publish(focused.and_then(|at| {
            let node = &tree.nodes[at];
            Some(Ring {
                window: node.scope.window.clone(),
                bounds: node.visible?,
                radius: node.control.as_ref()?.radius,
                is_adjusting: self.focus.is_adjusting,
            })
        }));
        if is_at_rest {
            self.reader.update(&Look { tree, focused });
        }
        actions
    }

    pub fn look(&mut self) -> Look {
        let tree = self.tree();
        Look { focused: self.focus.find(&tree), tree }
    }

    pub fn check(&mut self) -> Vec<Problem> {
        let tree = self.tree();
        let size = self.probe.pixel_size();
        let pixels = self.probe.picture(&self.scene);
        let scale = size.width as f32 / self.probe.area.width;
        let background = |point: Point| {
            let at = (point.y * scale) as usize * size.width as usize + (point.x * scale) as usize;
            let [blue, green, red, alpha] = *pixels.as_chunks().0.get(at)?;
            (alpha == u8::MAX).then(|| Color::from_rgb8(red, green, blue))
        };
        let target = self.scene.theme.get(true, &sysui_core::Changes::default()).target;
        let cutout = self.scene.manager.layout().borrow().cutout.map(rectangle);
        let problems = tree.problems(&Rules { target, cutout, background: &background });
        self.probe = Canvas::probe();
        problems
    }

    pub fn is_focus_shown(&self) -> bool {
        self.focus.is_shown
    }

    /// Returns `None` for a key that the focus has no use for.
    pub fn key(&mut self, key: Key) -> Option<Vec<Action>> {
        let tree = self.tree();
        self.focus.key(&tree, key)
    }

    pub fn turn(&mut self, step: i32) -> Vec<Action> {
        let tree = self.tree();
        self.focus.turn(&tree, step)
    }

    pub fn touched(&mut self) {
        self.focus.hide();
    }

    /// Someone who types at a view means Enter for the view too, unless they are in a text field.
    pub fn typed(&mut self) {
        if self.focus.is_shown {
            let Look { tree, focused } = self.look();
            self.focus.is_shown = focused.is_some_and(|at| tree.nodes[at].role == Role::TextInput);
        }
    }

    fn obey(&mut self, request: reader::Request) -> Vec<Action> {
        let tree = self.tree();
        // A handler is a view's code, so it may panic. The hook has reported that.
        catch_unwind(AssertUnwindSafe(|| request.perform(&tree, &mut self.focus)))
            .unwrap_or_default()
    }

    fn is_needed(&self) -> bool {
        self.focus.is_shown || self.reader.is_listening()
    }

    fn tree(&mut self) -> Tree {
        self.probe.fill_screen(&self.scene);
        // An integrator's own widget may panic here. The hook has reported that.
        catch_unwind(AssertUnwindSafe(|| self.probe.inspect(&self.scene))).unwrap_or_default()
    }
}
