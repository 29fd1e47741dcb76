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

/// The same for work that gives nothing, and is too short to be stopped.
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
