//! How a caller steers long work: by its tuning, and from another thread by watching and stopping it.

use crate::stages::{Clock, Stage};
use crate::tuning::Tuning;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

/// The work was stopped on request. Whatever it was changing must be discarded.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Cancelled;

/// The result of work that can be stopped.
pub type Cancellable<T = ()> = Result<T, Cancelled>;

#[derive(Debug, Default)]
pub struct Control {
    pub tuning: Tuning,
    cancelled: AtomicBool,
    done: AtomicU64,
    expected: AtomicU64,
    clock: Clock,
}

impl Control {
    pub fn new(tuning: Tuning) -> Self {
        Self { tuning, ..Self::default() }
    }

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

    pub(crate) fn expect_more(&self, steps: u64) {
        self.expected.fetch_add(steps, Relaxed);
    }

    /// The least steps of the whole work, or 0 if it has not said.
    pub fn expected(&self) -> u64 {
        self.expected.load(Relaxed)
    }

    pub(crate) fn time<T>(&self, stage: Stage, work: impl FnOnce() -> T) -> T {
        self.clock.time(stage, work)
    }

    /// The name of each stage of a fit, and the seconds that it has taken.
    pub fn seconds(&self) -> Vec<(&'static str, f64)> {
        self.clock.seconds().collect()
    }
}
