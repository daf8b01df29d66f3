//! Builds the widget tree of one window, or of the whole screen.

use std::{
    collections::{BTreeMap, HashMap},
    rc::Rc,
    sync::Arc,
};

use iced_core::{
    Border, Color, Event, Length::Fill, Point, Rectangle, Shell, Size, Vector, mouse::Cursor,
};
use sysui_core::{Lifecycle, Publish, binding};
use sysui_lock::{LockState, ScreenCover};
use sysui_platform::{Compositor, Gear};
use sysui_resources::Strings;
use sysui_toolkit::{
    Action, Element, Outputs, Themes, Ui, Window,
    host::{Behaviour, Frame, Mark, WindowMark, wrap},
    kit::card,
    widget::{Stack, container, space, stack},
};
use sysui_window_manager::{
    APP_LAYER, Foreground, Layout, PlacedWindow, Placement, Rect, Side, Windows,
};
use tokio::sync::watch;

use crate::Host;

pub(crate) struct AllWindows(pub HashMap<String, Arc<dyn Window>>);

binding!(AllWindows = |inject| AllWindows(inject.members().into_iter().collect()), in SysUi);

/// What a canvas shows.
#[derive(Clone, PartialEq)]
pub(crate) enum Subject {
    Window(String),
    /// Every window of the main screen.
    Screen,
    /// Every window of one output, on a ground that hides the apps.
    Cover {
        is_main: bool,
    },
}

/// Everything that the windows are drawn from.
#[derive(Clone)]
pub(crate) struct Scene {
    pub host: Host,
    pub windows: Arc<AllWindows>,
    pub manager: Arc<dyn Windows>,
    pub foreground: Arc<Foreground>,
    pub compositor: Arc<Compositor>,
    pub lifecycle: Arc<Lifecycle>,
    pub lock: watch::Receiver<LockState>,
    pub cover: Arc<ScreenCover>,
    pub strings: Arc<Strings>,
    pub theme: Arc<Themes>,
    /// Why each broken window was taken down.
    pub broken: watch::Sender<BTreeMap<String, String>>,
    /// The bounds on screen of the widget under a finger.
    pub pressed: watch::Sender<Option<Rectangle>>,
    pub ring: watch::Sender<Option<Ring>>,
    pub gear: watch::Receiver<Option<Gear>>,
}

/// What shows where the focus is.
#[derive(Clone, PartialEq)]
pub(crate) struct Ring {
    pub window: String,
    /// On the screen.
    pub bounds: Rectangle,
    pub radius: Option<f32>,
    pub is_adjusting: bool,
}

impl Ring {
    /// Two lines, so that it stands out on any colour. `origin` is where the window is on the screen.
    fn view(&self, ui: &Ui, origin: Point) -> Element {
        let colors = ui.theme.colors;
        let radius = self.radius.unwrap_or(ui.theme.radius.min(12.0));
        let line = |color, width: f32| {
            let border = Border::default().rounded(radius).color(color).width(width);
            container(space())
                .center(Fill)
                .style(move |_| container::Style::default().border(border))
        };
        let width = if self.is_adjusting { 6.0 } else { 3.0 };
        let lines = stack![line(colors.background, width + 2.0), line(colors.text, width)];
        ui.place(lines, self.bounds + (Point::ORIGIN - origin))
    }
}

impl Scene {
    pub fn ui(&self, frame: &Rc<Frame>, area: Rectangle, scale: f32) -> Ui {
        let changes = &frame.changes;
        let dark =
            changes.pick(&self.lifecycle.configuration(), |configuration| configuration.dark);
        let to_local = Point::ORIGIN - area.position();
        let theme = self.theme.get(dark, changes);
        self.theme.use_fonts(changes);
        let pressed = changes.read(&self.pressed.subscribe()).map(|bounds| bounds + to_local);
        let mut ui = frame.ui(theme, changes.read(&self.strings), area.size(), scale, pressed);
        ui.is_driving = changes.read(&self.gear) == Some(Gear::Drive);
        ui
    }

    /// The subject, filling the `ui`.
    pub fn view(&self, ui: &Ui, subject: &Subject) -> Element {
        let layout = ui.read(&self.manager.layout());
        match subject {
            Subject::Window(name) => match layout.window(name) {
                Some(window) => self.content(ui, &layout, window, ui.size),
                None => space().into(),
            },
            Subject::Screen => self.stack(ui, &layout, true).extend(glass(ui, &layout)).into(),
            Subject::Cover { is_main } => {
                let ground = Color { a: 1.0, ..ui.theme.colors.background };
                card(self.stack(ui, &layout, *is_main), ground, 0.0).into()
            }
        }
    }

    /// The windows of one output, as a compositor would stack them.
    fn stack(&self, ui: &Ui, layout: &Layout, on_main: bool) -> Stack<'static, Action> {
        if layout.animating {
            ui.animate();
        }
        let is_here = |window: &&PlacedWindow| self.appears(window, on_main);
        let focused = layout.windows.iter().filter(is_here).rfind(|window| window.params.focusable);
        let place = |window: &PlacedWindow| {
            if !is_here(&window) {
                // Keeps the other windows' places in the tree, and with that their widgets' state.
                return space().width(Fill).height(Fill).into();
            }
            let frame = frame_on(ui.size, window, layout.screen);
            let content = ui.touchable(self.content(ui, layout, window, frame.size()));
            let has_focus =
                focused.is_some_and(|focused| focused.params.name == window.params.name);
            let mark = WindowMark {
                name: window.params.name.clone(),
                is_touchable: window.params.touchable,
                holds_focus: has_focus && window.layer > APP_LAYER,
                is_bar: !window.params.provides.is_empty(),
            };
            ui.place(wrap(content, Gate { mark, has_focus }), frame)
        };
        Stack::from_vec(layout.windows.iter().map(place).collect()).width(Fill).height(Fill)
    }

    /// Whether a window is to be drawn on the main output, or on another one.
    pub fn appears(&self, window: &PlacedWindow, on_main: bool) -> bool {
        let name = &window.params.name;
        let belongs = self.windows.0.get(name).is_some_and(|window| match window.outputs() {
            Outputs::All => true,
            Outputs::Others => !on_main,
            Outputs::StandIn => self.host != Host::Wayland,
            _ => on_main,
        });
        belongs
            && window.is_shown()
            && window.alpha > 0.0
            && !self.broken.borrow().contains_key(name)
    }

    pub fn take_down(&self, name: &str, reason: &str) {
        tracing::error!("the window `{name}` is taken down: {reason}");
        self.broken.edit(|broken| _ = broken.insert(name.to_owned(), reason.to_owned()));
    }

    fn content(&self, ui: &Ui, layout: &Layout, placed: &PlacedWindow, size: Size) -> Element {
        let name = placed.params.name.clone();
        let is_broken =
            ui.changes().pick(&self.broken.subscribe(), |broken| broken.contains_key(&name));
        let Some(window) = self.windows.0.get(&name).filter(|_| !is_broken) else {
            return space().into();
        };
        let origin = rectangle(placed.frame).position();
        let cutout = layout.cutout.map(|cutout| rectangle(cutout) + (Point::ORIGIN - origin));
        let ui = ui.for_window(size, placed.insets.clone(), cutout).faded(placed.alpha);
        let ring = (!ui.is_inspected()).then(|| ui.read(&self.ring.subscribe())).flatten();
        let ring = ring.filter(|ring| ring.window == name).map(|ring| ring.view(&ui, origin));

        let whole = Rectangle::with_size(size);
        let view = || ui.in_reading_direction(|ui| ui.place(window.view(ui), whole));
        let scene = self.clone();
        let content = ui.contain(view, move |reason| scene.take_down(&name, reason));
        let slide = Vector::new(placed.offset.0 as f32, placed.offset.1 as f32);
        stack![ui.place(content, whole + slide)].extend(ring).width(Fill).height(Fill).into()
    }
}

/// A window's frame on an output that may differ in size from the main screen. It keeps to the
/// sides that it reaches.
fn frame_on(output: Size, window: &PlacedWindow, screen: Rect) -> Rectangle {
    let mut frame = rectangle(window.frame);
    let wider = output.width - screen.width() as f32;
    let taller = output.height - screen.height() as f32;
    match window.params.placement {
        Placement::Fill => {
            (frame.width, frame.height) = (frame.width + wider, frame.height + taller)
        }
        Placement::Edge { side: Side::Top, .. } => frame.width += wider,
        Placement::Edge { side: Side::Bottom, .. } => {
            (frame.y, frame.width) = (frame.y + taller, frame.width + wider)
        }
        Placement::Edge { side: Side::Left, .. } => frame.height += taller,
        Placement::Edge { side: Side::Right, .. } => {
            (frame.x, frame.height) = (frame.x + wider, frame.height + taller)
        }
        _ => {}
    }
    frame
}

pub(crate) fn rectangle(rect: Rect) -> Rectangle {
    Rectangle {
        x: rect.left as f32,
        y: rect.top as f32,
        width: rect.width() as f32,
        height: rect.height() as f32,
    }
}

/// The parts of a real screen that show nothing: the cutout and the corners.
fn glass(ui: &Ui, layout: &Layout) -> impl Iterator<Item = Element> {
    let shape = |bounds: Rectangle, style: container::Style| {
        ui.place(container(space()).center(Fill).style(move |_| style), bounds)
    };
    let cutout = layout.cutout.map(rectangle).map(|bounds| {
        shape(
            bounds,
            container::Style::from(Color::BLACK)
                .border(Border::default().rounded(bounds.width.min(bounds.height) / 2.0)),
        )
    });
    let radius = layout.corner_radius as f32;
    let corners = (radius > 0.0).then(|| {
        let border = Border::default().color(Color::BLACK).width(radius).rounded(2.0 * radius);
        shape(rectangle(layout.screen).expand(radius), container::Style::default().border(border))
    });
    cutout.into_iter().chain(corners)
}

/// Passes a window only the input that a compositor would send it.
struct Gate {
    mark: WindowMark,
    has_focus: bool,
}

impl Behaviour for Gate {
    fn mark(&self) -> Option<Mark> {
        Some(Mark::Window(self.mark.clone()))
    }

    fn update(
        &self,
        event: &Event,
        _: Rectangle,
        cursor: Cursor,
        shell: &mut Shell<'_, Action>,
        content: impl FnOnce(Cursor, &mut Shell<'_, Action>),
    ) {
        match event {
            Event::Keyboard(_) if !self.has_focus => {}
            Event::Mouse(_) if !self.mark.is_touchable => {}
            _ => content(cursor, shell),
        }
    }
}
