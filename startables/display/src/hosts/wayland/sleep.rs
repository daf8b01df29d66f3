//! Lets the display's thread sleep on the compositor's socket itself.
//!
//! tokio would wake a worker for each event, and the worker this thread, which takes longer than most events do.

use std::{
    io,
    os::fd::{BorrowedFd, OwnedFd},
    pin::pin,
    sync::Arc,
    task::{Context, Poll, Wake, Waker},
};

use rustix::{
    event::{EventfdFlags, PollFd, PollFlags, Timespec, eventfd, poll},
    io::retry_on_intr,
};

pub(super) struct Sleeper(Arc<Bell>);

struct Bell(OwnedFd);

impl Wake for Bell {
    fn wake(self: Arc<Self>) {
        rustix::io::write(&self.0, &1_u64.to_ne_bytes()).ok();
    }
}

impl Sleeper {
    pub fn new() -> io::Result<Self> {
        Ok(Self(Arc::new(Bell(eventfd(0, EventfdFlags::CLOEXEC | EventfdFlags::NONBLOCK)?))))
    }

    /// Blocks until `other` ends, and returns its value, or until the socket has something to read.
    pub fn until<T>(
        &self,
        socket: BorrowedFd<'_>,
        other: impl Future<Output = T>,
    ) -> io::Result<Option<T>> {
        let Bell(bell) = &*self.0;
        let waker = Waker::from(self.0.clone());
        let mut other = pin!(other);
        loop {
            rustix::io::read(bell, &mut [0; 8]).ok();
            if let Poll::Ready(value) = other.as_mut().poll(&mut Context::from_waker(&waker)) {
                return Ok(Some(value));
            }
            let mut both = [PollFd::new(&socket, PollFlags::IN), PollFd::new(bell, PollFlags::IN)];
            retry_on_intr(|| poll(&mut both, None))?;
            if !both[0].revents().is_empty() {
                return Ok(None);
            }
        }
    }
}

pub(super) fn is_readable(socket: BorrowedFd<'_>) -> io::Result<bool> {
    let at_once = Some(&Timespec::default());
    Ok(retry_on_intr(|| poll(&mut [PollFd::new(&socket, PollFlags::IN)], at_once))? > 0)
}
