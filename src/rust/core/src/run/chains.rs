//! Runs independent chains on threads.

use super::record::{Chain, Fit, StoredDraw};
use super::settings::Settings;
use super::settling::{has_risen, have_met, Level};
use crate::control::{Cancellable, Control};
use crate::numerics::random::{streams, Random};
use crate::samplers::sampler::Sampler;
use crate::threads::on_threads;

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
    open_stage: impl Fn(&mut S, &mut Random) -> Cancellable + Sync,
) -> Cancellable<Fit> {
    let Settings { lengths: warmup, threads, chains, .. } = *settings;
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
            open_stage(&mut walker.sampler, &mut walker.random)?;
            walker.levels.push(exactly(&mut walker.sampler, stage, &mut walker.random)?[1]);
            Ok(walker)
        })?;
        spent += stage;
    }
    let drawn = on_threads(walkers, threads, |number, mut walker| {
        let plan = Plan::of_chain(settings, number);
        sample(&mut walker.sampler, plan, &mut walker.random, control)
    })?;
    Ok(Fit { chains: drawn, warmup: spent, dispersion: None })
}

/// A run of exact iterations, and how many of them to store.
#[derive(Debug, Clone, Copy)]
pub struct Plan {
    pub draws: usize,
    pub keep: usize,
}

impl Plan {
    /// The draws after warm-up. The chains share what is to be kept.
    pub fn of_chain(settings: &Settings, chain: usize) -> Self {
        let Settings { keep, chains, .. } = *settings;
        let keep = keep / chains + usize::from(chain < keep % chains);
        Self { draws: settings.lengths.draws, keep }
    }
}

pub fn sample(
    sampler: &mut impl Sampler,
    plan: Plan,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Chain> {
    // Threads would queue for the shared counter if tiny iterations were reported one by one.
    let batch = (4096 / sampler.labels().len()).max(1);
    let mut chain =
        Chain { trace: Vec::with_capacity(plan.draws.min(1 << 26)), ..Chain::default() };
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
