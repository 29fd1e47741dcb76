//! Runs independent chains on threads.

use super::control::{Cancellable, Cancelled, Control};
use super::record::{Chain, StoredDraw};
use super::sampler::Sampler;
use crate::numerics::random::{streams, Random};
use crate::Label;
use std::sync::Mutex;
use std::thread;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SamplerKind {
    Partition,
    Allocation,
}

#[derive(Debug, Clone)]
pub struct Settings {
    pub sampler: SamplerKind,
    pub chains: usize,
    pub warmup: usize,
    pub draws: usize,
    /// Partitions to store over all chains: at most `chains * draws`.
    pub keep: usize,
    /// Labels from 0, none skipped.
    pub init: Option<Vec<Label>>,
    pub seed: u64,
    pub threads: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            sampler: SamplerKind::Partition,
            chains: 4,
            warmup: 200,
            draws: 200,
            keep: 200,
            init: None,
            seed: 0,
            threads: 1,
        }
    }
}

/// Runs every chain. `start(chain, iterations, random)` gives a sampler that is ready for exact
/// iterations, and how many of the `iterations` it has spent.
pub fn run<S: Sampler>(
    settings: &Settings,
    control: &Control,
    start: impl Fn(usize, usize, &mut Random) -> Cancellable<(S, usize)> + Sync,
) -> Cancellable<Vec<Chain>> {
    let streams = streams(settings.seed).take(settings.chains).collect();
    on_threads(streams, settings.threads, |number, mut random| {
        let (mut sampler, spent) = start(number, settings.warmup, &mut random)?;
        let keep =
            settings.keep / settings.chains + usize::from(number < settings.keep % settings.chains);
        let plan = Plan { warmup: settings.warmup - spent, draws: settings.draws, keep };
        sample(&mut sampler, plan, &mut random, control)
    })
}

/// Threads live only for the call: a global pool would hang in a forked process.
fn on_threads<Item: Send, Done: Send>(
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

/// One chain's exact iterations: those discarded, those traced, and how many of these to store.
#[derive(Debug, Clone, Copy)]
pub struct Plan {
    pub warmup: usize,
    pub draws: usize,
    pub keep: usize,
}

pub fn sample(
    sampler: &mut impl Sampler,
    plan: Plan,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Chain> {
    // Threads would queue for the shared counter if tiny iterations were reported one by one.
    let batch = (4096 / sampler.labels().len()).max(1);
    let total = plan.warmup + plan.draws;

    let mut chain = Chain::default();
    for step in 0..total {
        if step == plan.warmup {
            sampler.take_acceptance();
        }
        sampler.iterate(random, control)?;
        if (step + 1) % batch == 0 {
            control.advance(batch as u64)?;
        }
        let Some(iteration) = step.checked_sub(plan.warmup) else { continue };
        chain.trace.push(sampler.observe());
        if (iteration + 1) * plan.keep >= (chain.stored.len() + 1) * plan.draws {
            chain.stored.push(StoredDraw::new(iteration, sampler));
        }
    }
    control.advance((total % batch) as u64)?;
    chain.acceptance = sampler.take_acceptance();
    Ok(chain)
}
