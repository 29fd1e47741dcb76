//! Independent pieces of work, side by side.

use crate::control::{Cancellable, Cancelled};
use std::sync::Mutex;
use std::thread;

/// Threads live only for the call: a global pool would hang in a forked process.
pub fn on_threads<Item: Send, Done: Send>(
    items: Vec<Item>,
    threads: usize,
    work: impl Fn(usize, Item) -> Cancellable<Done> + Sync,
) -> Cancellable<Vec<Done>> {
    let mut results: Vec<_> = items.iter().map(|_| Err(Cancelled)).collect();
    let threads = threads.min(items.len());
    {
        let waiting = Mutex::new(results.iter_mut().zip(items).enumerate());
        let next = || waiting.lock().ok().and_then(|mut waiting| waiting.next());
        let work_on = || {
            while let Some((number, (result, item))) = next() {
                *result = work(number, item);
                if result.is_err() {
                    break;
                }
            }
        };
        thread::scope(|scope| {
            for _ in 1..threads {
                // If the system refuses a thread, the others do its share.
                if thread::Builder::new().spawn_scoped(scope, work_on).is_err() {
                    break;
                }
            }
            work_on();
        });
    }
    results.into_iter().collect()
}

/// The `work` for each number below `count`. Each thread takes a run of them, with its own `scratch`.
pub fn in_runs<Scratch, Done: Send>(
    count: usize,
    threads: usize,
    scratch: impl Fn() -> Scratch + Sync,
    work: impl Fn(&mut Scratch, usize) -> Cancellable<Done> + Sync,
) -> Cancellable<Vec<Done>> {
    let length = count / threads + 1;
    let runs = on_threads((0..count).step_by(length).collect(), threads, |_, first| {
        let mut scratch = scratch();
        let numbers = first..count.min(first + length);
        numbers.map(|number| work(&mut scratch, number)).collect::<Cancellable<Vec<_>>>()
    })?;
    Ok(runs.into_iter().flatten().collect())
}

/// The threads for a `part` of the `whole` work, rounded up so that none is idle.
pub fn share_of_threads(threads: usize, part: usize, whole: usize) -> usize {
    ((threads * part) as f64 / whole.max(1) as f64).ceil().max(1.0) as usize
}

/// The same as [`on_threads`] for work that gives nothing, and is too short to be stopped.
pub fn for_each_on_threads<Item: Send>(
    items: Vec<Item>,
    threads: usize,
    work: impl Fn(Item) + Sync,
) {
    let done = on_threads(items, threads, |_, item| {
        work(item);
        Ok(())
    });
    debug_assert!(done.is_ok());
}
