//! Runs independent chains on threads.

use super::control::{Cancellable, Cancelled, Control};
use super::record::{Chain, Fit, StoredDraw};
use super::sampler::Sampler;
use super::settling::{has_risen, have_met, Level};
use crate::numerics::random::{streams, Random};
use crate::Label;
use std::sync::Mutex;
use std::thread;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SamplerKind {
    Partition,
    /// Only for a table of rates, and without constraints.
    Allocation,
}

/// The iterations of warm-up, which runs in stages. Their number decides the draws, whether it
/// was given or found.
#[derive(Debug, Clone, Copy)]
pub struct Warmup {
    /// The first stage, in which a chain searches for the posterior.
    pub opening: usize,
    /// Each later stage; at least 1.
    pub stage: usize,
    /// Beyond `least`, it goes on while the log-likelihood rises, up to `most`.
    pub least: usize,
    pub most: usize,
    /// The least for chains that have not met: a short stretch cannot show a slow rise.
    pub least_apart: usize,
}

impl Warmup {
    pub fn exactly(iterations: usize) -> Self {
        Self { opening: iterations, stage: 1, least: iterations, most: iterations, least_apart: 0 }
    }
}

#[derive(Debug, Clone)]
pub struct Settings {
    pub sampler: SamplerKind,
    pub chains: usize,
    pub warmup: Warmup,
    pub draws: usize,
    /// Partitions to store over all chains: at most `chains * draws`.
    pub keep: usize,
    /// Labels from 0, none skipped, that obey the model's constraints.
    pub init: Option<Vec<Label>>,
    pub seed: u64,
    pub threads: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            sampler: SamplerKind::Partition,
            chains: 4,
            warmup: Warmup { opening: 200, stage: 100, least: 200, most: 2000, least_apart: 600 },
            draws: 200,
            keep: 200,
            init: None,
            seed: 0,
            threads: 1,
        }
    }
}

/// A chain in warm-up, with the level of the late half of each stage, after that of the early half
/// of the opening.
struct Walker<S> {
    sampler: S,
    random: Random,
    levels: Vec<Level>,
}

/// Runs every chain. `start(chain, iterations, random)` gives
/// a sampler that is ready for exact iterations, and how many of the `iterations` it has spent.
pub fn run<S: Sampler + Send>(
    settings: &Settings,
    control: &Control,
    start: impl Fn(usize, usize, &mut Random) -> Cancellable<(S, usize)> + Sync,
) -> Cancellable<Fit> {
    let Settings { warmup, threads, chains, .. } = *settings;
    let exactly = |sampler: &mut S, draws: usize, random: &mut Random| {
        let trace = sample(sampler, Plan { draws, keep: 0 }, random, control)?.trace;
        let values: Vec<f64> = trace.iter().map(|state| state.ln_likelihood).collect();
        let (early, late) = values.split_at(draws / 2);
        Ok([early, late].map(Level::of))
    };
    let mut spent = warmup.opening.min(warmup.most);
    let streams = streams(settings.seed).take(chains).collect();
    let mut walkers = on_threads(streams, threads, |number, mut random| {
        let (mut sampler, searched) = start(number, spent, &mut random)?;
        let levels = exactly(&mut sampler, spent - searched, &mut random)?;
        Ok(Walker { sampler, random, levels: levels.to_vec() })
    })?;
    while spent < warmup.most {
        // A climb by rare jumps can pause for a stage, so it is judged over the later half of all.
        let last = walkers[0].levels.len() - 1;
        let [before, now] = [(last - 1).min(last / 2 + 1), last]
            .map(|at| walkers.iter().map(|walker| walker.levels[at]).collect::<Vec<_>>());
        let is_settled =
            !has_risen(&before, &now) && (spent >= warmup.least_apart || have_met(&now));
        if spent >= warmup.least && is_settled {
            break;
        }
        let stage = warmup.stage.min(warmup.most - spent);
        walkers = on_threads(walkers, threads, |_, mut walker| {
            walker.sampler.nudge(&mut walker.random, control)?;
            walker.levels.push(exactly(&mut walker.sampler, stage, &mut walker.random)?[1]);
            Ok(walker)
        })?;
        spent += stage;
    }
    let drawn = on_threads(walkers, threads, |number, mut walker| {
        let keep = settings.keep / chains + usize::from(number < settings.keep % chains);
        let plan = Plan { draws: settings.draws, keep };
        sample(&mut walker.sampler, plan, &mut walker.random, control)
    })?;
    Ok(Fit { chains: drawn, warmup: spent, dispersion: None })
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

/// A run of exact iterations, and how many of them to store.
#[derive(Debug, Clone, Copy)]
pub struct Plan {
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
    let mut chain = Chain::default();
    sampler.take_acceptance();
    for iteration in 0..plan.draws {
        sampler.iterate(random, control)?;
        if (iteration + 1) % batch == 0 {
            control.advance(batch as u64)?;
        }
        chain.trace.push(sampler.observe());
        if (iteration + 1) * plan.keep >= (chain.stored.len() + 1) * plan.draws {
            chain.stored.push(StoredDraw::new(iteration, sampler));
        }
    }
    control.advance((plan.draws % batch) as u64)?;
    chain.acceptance = sampler.take_acceptance();
    Ok(chain)
}
