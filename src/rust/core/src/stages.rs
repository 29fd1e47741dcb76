//! Where the time of a fit goes. That is only reported: no decision depends on the clock.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Instant;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Stage {
    /// The checks, the weights' rule and the counts.
    Model,
    Climbs,
    Crossing,
    WeakGroups,
    /// The trial of hubs, with its own searches.
    Hubs,
    Survey,
    /// Finding them, and joining them into groups.
    Pieces,
    WarmUp,
    Draws,
    /// The whole course of every part but the largest, and of communities that are divided.
    OtherParts,
    Answer,
}

/// In the order of [`Stage`].
const NAMES: [&str; 11] = [
    "model",
    "climbs",
    "crossing",
    "weak groups",
    "hubs",
    "survey",
    "pieces",
    "warm-up",
    "draws",
    "other parts",
    "answer",
];

#[derive(Debug, Default)]
pub struct Clock {
    nanoseconds: [AtomicU64; NAMES.len()],
    is_running: AtomicBool,
}

impl Clock {
    /// Work inside a stage counts towards that stage, whatever it is and on whichever thread.
    pub fn time<T>(&self, stage: Stage, work: impl FnOnce() -> T) -> T {
        if self.is_running.swap(true, Relaxed) {
            return work();
        }
        let start = Instant::now();
        let done = work();
        self.nanoseconds[stage as usize].fetch_add(start.elapsed().as_nanos() as u64, Relaxed);
        self.is_running.store(false, Relaxed);
        done
    }

    /// Each stage's name and seconds.
    pub fn seconds(&self) -> impl Iterator<Item = (&'static str, f64)> + '_ {
        NAMES.into_iter().zip(self.nanoseconds.iter().map(|spent| spent.load(Relaxed) as f64 / 1e9))
    }
}

#[test]
fn work_inside_a_stage_counts_only_towards_that_stage() {
    let (clock, pause) = (Clock::default(), std::time::Duration::from_millis(1));
    clock.time(Stage::Hubs, || clock.time(Stage::Climbs, || std::thread::sleep(pause)));
    clock.time(Stage::Answer, || std::thread::sleep(pause));
    let timed = clock.seconds().filter(|&(_, seconds)| seconds > 0.0).map(|(name, _)| name);
    assert_eq!(timed.collect::<Vec<_>>(), ["hubs", "answer"]);
}
