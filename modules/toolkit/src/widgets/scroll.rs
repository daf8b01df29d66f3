//! Scrolling that follows a finger or a mouse, coasts, and leaves to others the drags that it cannot use.

use std::sync::Arc;

use iced_core::{
    Event, Length, Point, Rectangle, Shell, Size,
    layout::Limits,
    mouse::{self, Cursor, ScrollDelta},
};
use iced_widget::{Column, space};
use sysui_core::Publish;
use tokio::{sync::watch, time::Instant};

use super::{Behaviour, place::opening, wrap, wrapper::is_taken_by_iced};
use crate::{
    Action, Directions, Drag, DragPhase, Element, Ui,
    action::{DragTaker, Message, Region},
    tree::Mark,
};

/// A coasting list loses all but 1/e of its speed in this many seconds.
const COAST: f32 = 0.25;

/// How far some content is scrolled. Keep it in the view's object; clones share it.
#[derive(Clone, Default)]
pub struct Scroll(watch::Sender<State>);

#[derive(Clone, Copy, Default, PartialEq)]
struct State {
    offset: f32,
    limit: f32,
    drag_origin: Option<f32>,
    /// When the finger let go, and at what speed.
    coasting: Option<(Instant, f32)>,
}

impl State {
    /// The offset now, and whether it is still changing.
    fn position(self) -> (f32, bool) {
        let (since, speed) = self.coasting.unwrap_or((Instant::now(), 0.0));
        let to_go = speed * COAST * (-since.elapsed().as_secs_f32() / COAST).exp();
        let offset = self.offset + speed * COAST - if to_go.abs() < 1.0 { 0.0 } else { to_go };
        (offset.clamp(0.0, self.limit), to_go.abs() >= 1.0 && (0.0..=self.limit).contains(&offset))
    }
}

impl Scroll {
    /// Goes back to the top.
    pub fn reset(&self) {
        self.0.edit(|state| *state = State { limit: state.limit, ..State::default() });
    }

    pub(crate) fn stop_at(&self, distance: f32) {
        self.0.edit(|state| (state.offset, state.coasting) = (state.position().0 + distance, None));
    }

    fn follow(&self, drag: Drag) {
        self.0.edit(|state| {
            let origin = *state.drag_origin.get_or_insert(state.position().0);
            state.offset = (origin - drag.travel.y).clamp(0.0, state.limit);
            state.coasting =
                (drag.phase == DragPhase::End).then(|| (Instant::now(), -drag.velocity.y));
            state.drag_origin = state.drag_origin.filter(|_| drag.phase == DragPhase::Move);
        });
    }
}

impl Ui {
    /// Fills the room that it is given with `content`, which may be taller. Its height must not be `Fill`;
    /// a container is made at least as high as the room, so that it can centre what is in it.
    pub fn scroll(&self, scroll: &Scroll, content: impl Into<Element>) -> Element {
        let state = self.read(&scroll.0.subscribe());
        let (offset, is_moving) = state.position();
        if is_moving {
            self.animate();
        }
        let shared = scroll.0.clone();
        let opening = opening(content, move |room, layout| {
            let least = Size::new(0.0, room.height);
            let node = layout(&Limits::new(least, Size::new(room.width, f32::INFINITY)));
            let limit = (node.size().height - room.height).max(0.0);
            shared.edit(|state| state.limit = limit);
            node.move_to(Point::new(0.0, -offset.min(limit).round()))
        });
        wrap(opening, scroll.clone())
    }

    /// Like [`scroll`](Self::scroll), for any number of rows of one height. Only those in sight are built.
    pub fn list(
        &self,
        scroll: &Scroll,
        rows: usize,
        row_height: f32,
        row: impl Fn(usize) -> Element,
    ) -> Element {
        let first = ((scroll.0.borrow().position().0 / row_height) as usize).min(rows);
        let end = (first + (self.size.height / row_height) as usize + 2).min(rows);
        // One screen more above, in case the list has just shrunk under the offset.
        let first = if end == rows {
            first.saturating_sub((self.size.height / row_height) as usize + 1)
        } else {
            // The focus may move to the row above.
            first.saturating_sub(1)
        };
        let gap = |rows: usize| space().height(rows as f32 * row_height);
        let in_sight =
            (first..end).map(|index| iced_widget::container(row(index)).height(row_height).into());
        self.scroll(
            scroll,
            Column::new()
                .push(gap(first))
                .extend(in_sight)
                .push(gap(rows - end))
                .width(Length::Fill),
        )
    }
}

/// It chooses its directions when it is touched, because only then is the content's height known.
impl Behaviour for Scroll {
    fn mark(&self) -> Option<Mark> {
        Some(Mark::Scroll { scroll: self.clone(), offset: self.0.borrow().position().0 })
    }

    fn update(
        &self,
        event: &Event,
        bounds: Rectangle,
        cursor: Cursor,
        shell: &mut Shell<'_, Action>,
        content: impl FnOnce(Cursor, &mut Shell<'_, Action>),
    ) {
        let state = *self.0.borrow();
        let (offset, is_moving) = state.position();
        let is_touched =
            matches!(event, Event::Mouse(mouse::Event::ButtonPressed(_))) && cursor.is_over(bounds);
        // A touch that stops a coasting list is not a tap on whatever was passing.
        content(if is_touched && is_moving { Cursor::Unavailable } else { cursor }, shell);
        if is_touched && !is_taken_by_iced(shell) {
            self.stop_at(0.0);
            let mut directions = Directions::empty();
            directions.set(Directions::DOWN, offset > 0.5);
            directions.set(Directions::UP, offset < state.limit - 0.5);
            let scroll = self.clone();
            let follow = move |drag| {
                scroll.follow(drag);
                Action::none()
            };
            let taker = DragTaker { directions, interaction: None, handler: Arc::new(follow) };
            let region = Region { bounds, drags: vec![taker], ..Region::default() };
            shell.publish(Action(Message::Touched(region.into())));
            shell.capture_event();
        }
        if let Event::Mouse(mouse::Event::WheelScrolled { delta: ScrollDelta::Pixels { y, .. } }) =
            event
            && cursor.is_over(bounds)
            && !shell.is_event_captured()
        {
            self.stop_at(-y);
            shell.capture_event();
        }
    }
}
