//! The shared memory that one surface is painted into, all of one size.

use std::time::Duration;

use iced_core::Size;
use smithay_client_toolkit::{
    reexports::client::protocol::wl_shm::Format,
    shm::{
        Shm,
        slot::{Buffer, SlotPool},
    },
};
use sysui_core::{Changes, StartError};
use sysui_painter::{Painted, Painter};
use tokio::time::{Instant, sleep_until};

const MOST: usize = 3;
/// A surface with more bytes than this keeps only one buffer, once it has rested for `REST`.
const LARGE: usize = 800_000;
const REST: Duration = Duration::from_secs(1);

#[derive(Default)]
pub(super) struct Buffers {
    slots: Vec<Slot>,
    /// Which was painted last, and when.
    latest: Option<(usize, Instant)>,
}

struct Slot {
    /// Each has a pool of its own, so that dropping it gives its memory back.
    pool: SlotPool,
    buffer: Buffer,
    painted: Painted,
}

impl Slot {
    fn new(size: Size<u32>, shm: &Shm) -> Result<Self, StartError> {
        let (width, height) = (size.width as i32, size.height as i32);
        let mut pool = SlotPool::new((width * height * 4) as usize, shm)?;
        let (buffer, _) = pool.create_buffer(width, height, width * 4, Format::Argb8888)?;
        Ok(Self { pool, buffer, painted: Painted::blank() })
    }

    fn is_free(&self) -> bool {
        !self.buffer.slot().has_active_buffers()
    }
}

impl Buffers {
    pub fn is_empty(&self) -> bool {
        self.slots.is_empty()
    }

    /// Whether the compositor holds all that there may be.
    pub fn are_all_in_use(&self) -> bool {
        self.slots.len() == MOST && !self.slots.iter().any(Slot::is_free)
    }

    /// Paints the painter's frame into a free buffer, or a new one.
    pub fn paint(
        &mut self,
        painter: &mut Painter,
        size: Size<u32>,
        shm: &Shm,
    ) -> Result<&Buffer, StartError> {
        let chosen = self.slots.iter().position(Slot::is_free).unwrap_or(self.slots.len());
        if chosen == self.slots.len() {
            self.slots.push(Slot::new(size, shm)?);
        }
        self.latest = Some((chosen, Instant::now()));
        let Slot { pool, buffer, painted } = &mut self.slots[chosen];
        painter.paint(buffer.canvas(pool).ok_or("a free buffer is in use")?, painted);
        Ok(buffer)
    }

    pub fn drop_spares(&mut self, changes: &Changes) {
        let has_spares = self.slots.len() > 1 && self.slots[0].pool.len() > LARGE;
        let Some((latest, painted_at)) = self.latest.filter(|_| has_spares) else { return };
        if painted_at.elapsed() < REST {
            return changes.also(sleep_until(painted_at + REST));
        }
        self.slots = vec![self.slots.swap_remove(latest)];
        self.latest = None;
    }
}
