//! The life of an animation: prepare, apply, start, progress and end.

use std::sync::Arc;

use tokio::{sync::watch, time::Instant};

use super::{
    Bounds, ControlPhase, ControlState, Engine, Turn,
    built_in::Style,
    control::Controller,
    engine::insets_in,
    running::{AnimationId, Driver, Running},
};
use crate::{InsetTypes, Insets, InsetsError, layout::Pose};

impl Engine {
    pub fn control(
        self: &Arc<Self>,
        window: &str,
        wanted: InsetTypes,
    ) -> Result<Controller, InsetsError> {
        let turn = self.turn();
        let layout = turn.lay_out(None, &[]);
        let unknown = || InsetsError::UnknownWindow(window.to_owned());
        let frame = layout.window(window).ok_or_else(unknown)?.frame;
        let types = layout.provided(turn.movable(wanted));
        if types.is_empty() || !turn.state().has_frames {
            return Err(InsetsError::Unavailable(wanted));
        }
        let sources = layout.sources.iter().filter(|source| types.contains(source.kind));
        let beyond: InsetTypes =
            sources.filter(|it| !it.is_controllable_from(frame)).map(|it| it.kind).collect();
        if !beyond.is_empty() {
            return Err(InsetsError::Uncontrollable(beyond));
        }
        let hidden = turn.state().hidden;
        let (reach, insets) = (layout.reach(types), layout.reach(types - hidden));
        let pose = Pose { types, reach, insets, alpha: 1.0 };
        let (owner, state) = watch::channel(ControlState::new(ControlPhase::Pending, pose, 0.0));
        let id = turn.begin(pose, Driver::Owner(owner), hidden.intersects(types));
        Ok(Controller { engine: self.clone(), id, state })
    }
}

impl Turn<'_> {
    /// Shows or hides types with the built-in animations.
    pub fn request(&self, types: InsetTypes, showing: bool) {
        let types = if showing { self.movable(types) } else { types & InsetTypes::HIDEABLE };
        let (types, bars, keyboard) = {
            let state = self.state();
            let owned = state.animations.iter().filter(|it| !it.is_built_in());
            let owned: InsetTypes = owned.map(|it| it.pose.types).collect();
            let differing = if showing { state.hidden } else { !state.hidden };
            let keyboard =
                if state.followers.is_empty() { Style::Keyboard } else { Style::FollowedKeyboard };
            (types & (differing | owned), Style::Bars(state.bar_behavior), keyboard)
        };
        let animated = match self.state().has_frames {
            true => self.engine.layout.borrow().provided(types),
            false => InsetTypes::empty(),
        };
        self.cancel(|other| other.pose.types.intersects(types - animated));
        self.state().hidden.set(types - animated, !showing);
        for (group, style) in [(InsetTypes::SYSTEM_BARS, bars), (InsetTypes::IME, keyboard)] {
            if animated.intersects(group) {
                let (reach, insets) = Default::default();
                let pose = Pose { types: animated & group, reach, insets, alpha: 1.0 };
                self.begin(pose, Driver::BuiltIn { style, began: Instant::now() }, showing);
            }
        }
        self.publish();
    }

    /// Starts the new animations, moves the built-in ones and ends those whose time is up.
    pub fn frame(&self) {
        while let Some(id) = self.find(|it| !it.started) {
            self.start(id);
        }
        if self.find(Running::is_built_in).is_some() {
            let (now, layout) = (Instant::now(), self.lay_out(None, &[]));
            self.state().animations.iter_mut().for_each(|it| it.advance(now, &layout));
            self.progress();
        }
        while let Some(id) = self.find(|it| it.is_built_in() && it.fraction >= 1.0) {
            self.end(id, ControlPhase::Finished);
        }
        self.publish();
    }

    pub fn cancel_all(&self) {
        self.cancel(|_| true);
    }

    pub(super) fn cancel(&self, which: impl Fn(&Running) -> bool) {
        // A callback may answer an end with a new animation; that one is not this call's to cancel.
        let newest = self.state().animations_begun;
        while let Some(id) = self.find(|it| it.id <= newest && which(it)) {
            self.edit(id, |animation| animation.jump_to_end(1.0));
            self.end(id, ControlPhase::Cancelled);
        }
    }

    pub(super) fn steer(
        &self,
        id: AnimationId,
        insets: Option<Insets>,
        alpha: f32,
        fraction: f32,
    ) -> Result<(), InsetsError> {
        self.find(|it| it.id == id && it.started).ok_or(InsetsError::NotReady)?;
        self.edit(id, |animation| {
            animation.move_to(insets.unwrap_or(animation.pose.insets), alpha, fraction);
            animation.report(ControlPhase::Ready);
        });
        self.progress();
        Ok(())
    }

    pub(super) fn finish(&self, id: AnimationId, shown: bool) {
        let Some((types, started)) = self.edit(id, |animation| {
            animation.showing = shown;
            animation.jump_to_end(animation.pose.alpha);
            (animation.pose.types, animation.started)
        }) else {
            return;
        };
        self.state().hidden.set(types, !shown);
        if started {
            self.progress();
        }
        self.end(id, ControlPhase::Finished);
    }

    /// Those of these types that can be brought on to the screen.
    fn movable(&self, types: InsetTypes) -> InsetTypes {
        let has_keyboard = self.state().keyboard.is_some();
        types & if has_keyboard { InsetTypes::HIDEABLE } else { InsetTypes::SYSTEM_BARS }
    }

    fn begin(&self, pose: Pose, driver: Driver, showing: bool) -> AnimationId {
        let clashes = |other: &Running| other.pose.types.intersects(pose.types);
        self.cancel(clashes);
        self.state().animations_begun += 1;
        let id = self.state().animations_begun;
        let mut animation = Running::new(id, pose, driver, showing);
        animation.advance(Instant::now(), &self.lay_out(None, &[]));
        let described = animation.describe();
        self.tell(|_, tree| tree.dispatch((), &|it, ()| it.on_prepare(&described)));
        // If a callback has begun a clashing animation meanwhile, the newer one wins.
        let is_overtaken = self.find(clashes).is_some();
        self.state().animations.push(animation);
        if is_overtaken {
            self.cancel(|it| it.id == id);
        } else {
            self.state().hidden.set(pose.types, !showing);
            self.publish();
        }
        id
    }

    fn start(&self, id: AnimationId) {
        let Some(animation) = self.edit(id, |animation| {
            animation.started = true;
            animation.describe()
        }) else {
            return;
        };
        self.tell(|window, tree| {
            let shown = insets_in(&self.lay_out(Some(animation.types), &[]), window);
            let upper = shown.unwrap_or_default().get(animation.types);
            let bounds = Bounds { lower: Insets::NONE, upper };
            tree.dispatch(bounds, &|it, bounds| it.on_start(&animation, bounds));
        });
        self.edit(id, |animation| animation.report(ControlPhase::Ready));
    }

    fn progress(&self) {
        self.publish();
        self.tell(|window, tree| {
            let started: Vec<_> = {
                let state = self.state();
                state.animations.iter().filter(|it| it.started).map(Running::describe).collect()
            };
            let insets = insets_in(&self.engine.layout.borrow(), window).unwrap_or_default();
            if !started.is_empty() {
                tree.dispatch(insets, &|it, insets| it.on_progress(insets, &started));
            }
        });
    }

    fn end(&self, id: AnimationId, phase: ControlPhase) {
        let ended = self.state().animations.extract_if(.., |it| it.id == id).next();
        let Some(animation) = ended else { return };
        self.publish();
        animation.report(phase);
        self.tell(|_, tree| tree.dispatch((), &|it, ()| it.on_end(&animation.describe())));
    }

    fn find(&self, which: impl Fn(&Running) -> bool) -> Option<AnimationId> {
        self.state().animations.iter().find(|it| which(it)).map(|it| it.id)
    }

    fn edit<T>(&self, id: AnimationId, edit: impl FnOnce(&mut Running) -> T) -> Option<T> {
        self.state().animations.iter_mut().find(|it| it.id == id).map(edit)
    }
}
