//! Scrolling that follows a finger or a mouse, coasts, and leaves to others the drags that it cannot use.

use std::sync::Arc;

use iced_core::{
    Event, Length, Point, Rectangle, Shell, Size,
    layout::Limits,
    mouse::{self, Cursor, ScrollDelta},
};
use iced_widget::{Column, space};
use sysui_core::Publish;

use super::{Behaviour, place::opening, wrap, wrapper::is_taken_by_iced};
use crate::{
    Action, Directions, Element, Scroll, Ui,
    action::{DragTaker, Message, Region},
    tree::Mark,
};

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
