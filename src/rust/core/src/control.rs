//! How a caller on another thread watches long work and stops it.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// The work was stopped on request. Whatever it was changing must be discarded.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Cancelled;

/// The result of work that can be stopped.
pub type Cancellable<T = ()> = Result<T, Cancelled>;

#[derive(Debug, Default)]
pub struct Control {
    cancelled: AtomicBool,
    done: AtomicU64,
}

impl Control {
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    #[inline]
    pub fn check(&self) -> Cancellable {
        if self.cancelled.load(Relaxed) {
            return Err(Cancelled);
        }
        Ok(())
    }

    /// Reports finished steps, and checks for a request to stop.
    pub fn advance(&self, steps: u64) -> Cancellable {
        self.done.fetch_add(steps, Relaxed);
        self.check()
    }

    pub fn done(&self) -> u64 {
        self.done.load(Relaxed)
    }
}
