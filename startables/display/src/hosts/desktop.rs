//! The host `window`: the whole screen in one window of a developer's desktop.

use std::{future::poll_fn, sync::Arc, time::Duration};

use iced_core::{Point, Size};
use sysui_core::{Configuration, StartError};
use sysui_falsing::TouchPhase;
use sysui_painter::Painted;
use sysui_toolkit::Key;
use tokio::{
    select,
    sync::mpsc,
    time::{Instant, sleep_until},
};
use winit::{
    application::ApplicationHandler,
    dpi::{LogicalSize, PhysicalPosition},
    event::{self, KeyEvent, MouseButton, MouseScrollDelta, WindowEvent},
    event_loop::{ActiveEventLoop, EventLoop, EventLoopProxy},
    keyboard::{self, ModifiersState, NamedKey},
    platform::x11::EventLoopBuilderExtX11,
    window::{Window, WindowId},
};

use super::presenter::Presenter;
use crate::{
    canvas::Canvas,
    config::DisplayConfig,
    input::{Input, Pointer},
    scene::Subject,
    stage::Stage,
};

const FRAME: Duration = Duration::from_millis(16);
const WHEEL_STEP: f32 = 48.0;

enum Notice {
    Opened(Arc<Window>, Closer),
    Failed(String),
    Input(Input),
    /// The window has been resized or uncovered.
    Redraw,
    Closed,
}

pub(super) async fn serve(
    mut stage: Stage,
    config: DisplayConfig,
    opened: impl FnOnce(),
) -> Result<(), StartError> {
    let (sender, mut notices) = mpsc::unbounded_channel();
    let zoom = config.scale;
    std::thread::Builder::new()
        .name("window".to_owned())
        .spawn(move || run_event_loop(&config, &sender))?;
    let (window, _closer) = match notices.recv().await {
        Some(Notice::Opened(window, closer)) => (window, closer),
        Some(Notice::Failed(cause)) => {
            return Err(format!("cannot open a window: {cause}; try --display none").into());
        }
        _ => return Err("cannot open a window; try --display none".into()),
    };
    let mut opened = Some(opened);
    let mut presenter = Presenter::new(&window).map_err(lost)?;
    let (mut canvas, mut pixels, mut painted) =
        (Canvas::new(Subject::Screen), Vec::new(), Painted::default());
    let (mut next_frame, mut is_uncovered) = (Instant::now(), false);
    let mut configuration = stage.scene.lifecycle.configuration();
    loop {
        let scale = window.scale_factor() as f32 * zoom;
        let size: LogicalSize<f32> = window.inner_size().to_logical(scale.into());
        let screen = Size::new(size.width.ceil() as u32, size.height.ceil() as u32);
        if canvas.resize(Size::new(size.width, size.height), scale) {
            stage.set_screen(screen, scale);
            painted = Painted::default();
        }
        opened.take().into_iter().for_each(|opened| opened());
        select! {
            biased;
            () = sleep_until(next_frame), if canvas.is_stale() || is_uncovered => {
                next_frame = Instant::now() + FRAME;
                canvas.record(&stage.scene);
                if canvas.painter.damage(&painted).is_some() | std::mem::take(&mut is_uncovered) {
                    let Size { width, height } = canvas.pixel_size();
                    pixels.resize((width * height * 4) as usize, 0);
                    canvas.painter.paint(&mut pixels, &mut painted);
                    presenter.present(&pixels, width, height).map_err(lost)?;
                }
            }
            notice = notices.recv() => match notice {
                Some(Notice::Input(input)) => stage.input(Some(&mut canvas), input),
                Some(Notice::Redraw) => is_uncovered = true,
                Some(Notice::Closed) => stage.scene.lifecycle.shut_down(),
                _ => return Err("the desktop's display is gone".into()),
            },
            Ok(()) = configuration.changed() => {
                // The simulated screen has turned. The window may follow, and the shell follows the window.
                let Configuration { width, height, .. } = *configuration.borrow();
                if Size::new(width, height) != screen {
                    let turned = LogicalSize::new(width as f32 * zoom, height as f32 * zoom);
                    _ = window.request_inner_size(turned);
                    stage.set_screen(screen, scale);
                }
            }
            () = poll_fn(|context| canvas.poll_change(context)) => {}
            goes_on = stage.step() => if !goes_on { return Ok(()) },
        }
    }
}

fn lost(error: StartError) -> String {
    format!("cannot draw to the window: {error}")
}

/// winit's loop wants a thread to itself, and cannot await.
fn run_event_loop(config: &DisplayConfig, notices: &mpsc::UnboundedSender<Notice>) {
    let run = || {
        let events = EventLoop::builder().with_any_thread(true).build()?;
        let proxy = events.create_proxy();
        events.run_app(&mut Desktop {
            config,
            notices,
            proxy,
            window: None,
            cursor: Point::ORIGIN,
            modifiers: ModifiersState::empty(),
        })
    };
    if let Err(error) = run() {
        notices.send(Notice::Failed(error.to_string())).ok();
    }
}

/// Ends winit's loop when it is dropped.
struct Closer(EventLoopProxy<()>);

impl Drop for Closer {
    fn drop(&mut self) {
        self.0.send_event(()).ok();
    }
}

struct Desktop<'a> {
    config: &'a DisplayConfig,
    notices: &'a mpsc::UnboundedSender<Notice>,
    proxy: EventLoopProxy<()>,
    window: Option<Arc<Window>>,
    cursor: Point,
    modifiers: ModifiersState,
}

impl ApplicationHandler for Desktop<'_> {
    fn resumed(&mut self, events: &ActiveEventLoop) {
        let DisplayConfig { width, height, scale, .. } = *self.config;
        let size = LogicalSize::new(width as f32 * scale, height as f32 * scale);
        let notice = match events.create_window(
            Window::default_attributes()
                .with_title(sysui_core::text::program())
                .with_inner_size(size),
        ) {
            Ok(window) => Notice::Opened(
                self.window.insert(Arc::new(window)).clone(),
                Closer(self.proxy.clone()),
            ),
            Err(error) => Notice::Failed(error.to_string()),
        };
        self.notices.send(notice).ok();
    }

    fn user_event(&mut self, events: &ActiveEventLoop, (): ()) {
        events.exit();
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let notice = match event {
            WindowEvent::CloseRequested => Some(Notice::Closed),
            WindowEvent::RedrawRequested | WindowEvent::Resized(_) => Some(Notice::Redraw),
            event => self.input(event).map(Notice::Input),
        };
        notice.map(|notice| self.notices.send(notice));
    }
}

impl Desktop<'_> {
    fn input(&mut self, event: WindowEvent) -> Option<Input> {
        let scale = self.window.as_ref()?.scale_factor() as f32 * self.config.scale;
        let point =
            |at: PhysicalPosition<f64>| Point::new(at.x as f32 / scale, at.y as f32 / scale);
        Some(match event {
            WindowEvent::CursorMoved { position, .. } => {
                self.cursor = point(position);
                Input::contact(Pointer::Mouse, TouchPhase::Move, self.cursor)
            }
            WindowEvent::MouseInput { state, button: MouseButton::Left, .. } => Input::contact(
                Pointer::Mouse,
                if state.is_pressed() { TouchPhase::Down } else { TouchPhase::Up },
                self.cursor,
            ),
            WindowEvent::MouseWheel { delta: MouseScrollDelta::LineDelta(_, lines), .. } => {
                Input::Wheel(self.cursor, -lines * WHEEL_STEP)
            }
            WindowEvent::MouseWheel { delta: MouseScrollDelta::PixelDelta(by), .. } => {
                Input::Wheel(self.cursor, -point(by).y)
            }
            WindowEvent::Touch(event::Touch { phase, location, id, .. }) => {
                let phase = match phase {
                    event::TouchPhase::Started => TouchPhase::Down,
                    event::TouchPhase::Moved => TouchPhase::Move,
                    event::TouchPhase::Ended => TouchPhase::Up,
                    event::TouchPhase::Cancelled => TouchPhase::Cancel,
                };
                Input::contact(Pointer::Finger(id), phase, point(location))
            }
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. }
                if event.state.is_pressed() =>
            {
                let key = key(&event).filter(|key| !event.repeat || crate::input::repeats(*key))?;
                let key = if self.modifiers.shift_key() { key.with_shift() } else { key };
                Input::Key(if self.modifiers.control_key() { key.with_control() } else { key })
            }
            WindowEvent::ModifiersChanged(modifiers) => {
                self.modifiers = modifiers.state();
                return None;
            }
            _ => return None,
        })
    }
}

fn key(event: &KeyEvent) -> Option<Key> {
    Some(match event.logical_key {
        keyboard::Key::Named(NamedKey::Escape) => Key::Escape,
        keyboard::Key::Named(NamedKey::Backspace) => Key::Backspace,
        keyboard::Key::Named(NamedKey::Delete) => Key::Delete,
        keyboard::Key::Named(NamedKey::Home) => Key::Home,
        keyboard::Key::Named(NamedKey::End) => Key::End,
        keyboard::Key::Named(NamedKey::ContextMenu) => Key::Menu,
        keyboard::Key::Named(NamedKey::Tab) => Key::Tab,
        keyboard::Key::Named(NamedKey::ArrowUp) => Key::Up,
        keyboard::Key::Named(NamedKey::ArrowDown) => Key::Down,
        keyboard::Key::Named(NamedKey::ArrowLeft) => Key::Left,
        keyboard::Key::Named(NamedKey::ArrowRight) => Key::Right,
        _ => Key::typing(event.text.as_ref()?.chars().next()?)?,
    })
}
