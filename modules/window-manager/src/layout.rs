//! Gives each window its frame and its insets.

use serde::{Serialize, Serializer};

use crate::{
    InsetTypes, Insets, Placement, Rect, Side, WindowInsets, WindowParams, WindowType,
    insets::{Screen, Source},
    stack::Stack,
};

/// The main screen and everything on it, at one moment. Its JSON has only the shown windows.
#[derive(Debug, Clone, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Layout {
    /// Every window, shown or not, from bottom to top.
    #[serde(serialize_with = "summarize")]
    pub windows: Vec<PlacedWindow>,
    /// The screen, whose top left corner is the origin.
    pub screen: Rect,
    /// The part of the screen that shows nothing.
    pub cutout: Option<Rect>,
    /// The radius of the screen's corners.
    pub corner_radius: i32,
    /// Whether any insets animation is running.
    pub animating: bool,
    #[serde(skip)]
    pub(crate) moving: InsetTypes,
    #[serde(skip)]
    pub(crate) sources: Vec<Source>,
}

/// One window, in its place.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct PlacedWindow {
    /// What it asked for, less what its type forbids.
    pub params: WindowParams,
    /// Its layer, or its parent's.
    pub layer: i32,
    /// Where it is on the screen. For a bar, that is where it is when fully shown.
    pub frame: Rect,
    /// What covers it, at this frame of any animation.
    pub insets: WindowInsets,
    /// The x and y by which a bar has slid out of its frame. Its sub-windows go with it.
    pub offset: (i32, i32),
    /// Its opacity, from 0 to 1.
    pub alpha: f32,
    shown: bool,
}

impl PlacedWindow {
    /// Whether there is anything of it to draw.
    pub fn is_shown(&self) -> bool {
        self.shown
    }
}

/// Where one running animation has put the bars of some types.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Pose {
    pub types: InsetTypes,
    /// The insets with the bars fully in.
    pub reach: Insets,
    pub insets: Insets,
    pub alpha: f32,
}

/// Everything that a layout depends on.
pub(crate) struct Scene<'a> {
    pub stack: &'a Stack,
    pub screen: &'a Screen,
    pub hidden: InsetTypes,
    pub poses: &'a [Pose],
}

impl Layout {
    /// The window with this name.
    pub fn window(&self, name: &str) -> Option<&PlacedWindow> {
        self.windows.iter().find(|window| window.params.name == name)
    }

    /// The thickest bar of these types on each side, hidden or not.
    pub(crate) fn reach(&self, types: InsetTypes) -> Insets {
        let reach = |bar: &PlacedWindow| {
            let side = bar.params.placement.edge()?;
            Some(Insets::on(side, bar.frame.thickness(side)))
        };
        self.bars(types).filter_map(reach).fold(Insets::NONE, Insets::max)
    }

    /// Those of these types that some window is there to provide.
    pub(crate) fn provided(&self, types: InsetTypes) -> InsetTypes {
        self.bars(types).map(|bar| bar.params.provides & types).collect()
    }

    fn bars(&self, types: InsetTypes) -> impl Iterator<Item = &PlacedWindow> {
        let windows = self.windows.iter().filter(|window| window.params.visible);
        windows.filter(move |window| window.params.provides.intersects(types))
    }
}

impl Scene<'_> {
    pub fn lay_out(&self) -> Layout {
        let mut sources = self.cutout_source().into_iter().collect::<Vec<_>>();
        let mut placed: Vec<Option<PlacedWindow>> = vec![None; self.stack.windows().len()];
        // Bars go first, each fitted to those before it, so that no two wait for each other.
        let mut turns: Vec<_> = (0..placed.len()).collect();
        turns.sort_by_key(|&at| !self.affects_others(at));
        for at in turns {
            let parent = self.stack.parent_of(&self.stack.windows()[at].params);
            let window = self.place(at, parent.and_then(|at| placed[at].as_ref()), &sources);
            let (x, y) = window.offset;
            let slid = window.frame.offset(x, y).intersection(window.frame).unwrap_or_default();
            let (frame, shown) = (window.frame, window.shown.then_some(slid));
            sources.extend(window.params.provides.iter().map(|kind| Source { kind, frame, shown }));
            placed[at] = Some(window);
        }
        let mut windows: Vec<_> = placed.into_iter().flatten().enumerate().collect();
        windows.sort_by_cached_key(|&(at, _)| self.stack.height_of(at));
        let cover = |(_, window): (usize, PlacedWindow)| {
            // A bar does not cover itself.
            let is_own = |source: &Source| {
                window.params.provides.contains(source.kind) && source.frame == window.frame
            };
            let others: Vec<_> = sources.iter().filter(|it| !is_own(it)).cloned().collect();
            PlacedWindow { insets: WindowInsets::new(window.frame, self.screen, &others), ..window }
        };
        Layout {
            windows: windows.into_iter().map(cover).collect(),
            screen: self.screen.frame,
            cutout: self.screen.cutout.map(|cutout| cutout.bounds),
            corner_radius: self.screen.corner_radius,
            animating: !self.poses.is_empty(),
            moving: self.poses.iter().map(|pose| pose.types).collect(),
            sources,
        }
    }

    fn cutout_source(&self) -> Option<Source> {
        let safe = self.screen.cutout?.safe_insets;
        let side = Side::ALL.into_iter().find(|&side| safe.side(side) > 0)?;
        let frame = Placement::Edge { side, thickness: safe.side(side) }.within(self.screen.frame);
        Some(Source { kind: InsetTypes::DISPLAY_CUTOUT, frame, shown: Some(frame) })
    }

    /// Whether this window, or a sub-window that it must be placed before, provides insets.
    fn affects_others(&self, at: usize) -> bool {
        let windows = self.stack.windows().iter().enumerate();
        let mut bars = windows.filter(|(_, window)| !window.params.provides.is_empty());
        bars.any(|(bar, window)| bar == at || self.stack.parent_of(&window.params) == Some(at))
    }

    fn place(&self, at: usize, parent: Option<&PlacedWindow>, sources: &[Source]) -> PlacedWindow {
        let window = &self.stack.windows()[at];
        let params = &window.params;
        let area = parent.map_or(self.screen.frame, |parent| parent.frame);
        let clearance = params.fit.amounts(&WindowInsets::new(area, self.screen, sources));
        let frame = params.placement.within(area.inset(clearance));
        let (shown, offset, alpha) = self.presence(params, frame);
        let (parent_shown, (x, y), parent_alpha) =
            parent.map_or((true, (0, 0), 1.0), |it| (it.shown, it.offset, it.alpha));
        PlacedWindow {
            params: params.clone(),
            layer: window.layer,
            frame,
            insets: WindowInsets::default(),
            offset: (offset.0 + x, offset.1 + y),
            alpha: alpha * parent_alpha,
            shown: params.visible && shown && parent_shown,
        }
    }

    /// Whether the bars' visibility and animations leave a window shown, its offset and its alpha.
    fn presence(&self, params: &WindowParams, frame: Rect) -> (bool, (i32, i32), f32) {
        let pose = self.poses.iter().find(|pose| pose.types.intersects(params.provides));
        let moving: InsetTypes = self.poses.iter().map(|pose| pose.types).collect();
        let is_hidden = (self.hidden - moving).intersects(params.provides);
        let alpha = pose.map_or(1.0, |pose| pose.alpha);
        let Some(side) = params.placement.edge() else { return (!is_hidden, (0, 0), alpha) };
        let (shown, slide) = match pose {
            _ if is_hidden => (false, frame.thickness(side)),
            Some(pose) => (pose.insets.side(side) > 0, pose.reach.less(pose.insets).side(side)),
            None => (true, 0),
        };
        (shown, [(-slide, 0), (0, -slide), (slide, 0), (0, slide)][side as usize], alpha)
    }
}

fn summarize<S: Serializer>(windows: &[PlacedWindow], serializer: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct Summary<'a> {
        name: &'a str,
        layer: i32,
        r#type: WindowType,
        frame: Rect,
    }
    serializer.collect_seq(windows.iter().filter(|window| window.shown).map(|window| Summary {
        name: &window.params.name,
        layer: window.layer,
        r#type: window.params.window_type,
        frame: window.frame,
    }))
}
