//! Runs independent chains on threads.

use super::record::{Chain, Run, StoredDraw};
use super::settling::{has_settled, Level};
use crate::control::{Cancellable, Control};
use crate::model::constraints::Constraints;
use crate::numerics::random::Random;
use crate::plan::settings::Settings;
use crate::samplers::sampler::Sampler;
use crate::search::constrain::constrain;
use crate::search::{Opened, Search};
use crate::stages::Stage;
use crate::threads::on_threads;

/// A chain in warm-up, with the level of the late half of each stage, after that of the early half
/// of the opening.
struct Walker<S> {
    chain: Opened<S>,
    levels: Vec<Level>,
}

/// Without a given start a chain has opened freely, and takes on the constraints now. `adopt` then
/// takes it to the model that is drawn from.
pub fn constrain_all<S: Search + Send>(
    opened: Vec<Opened<S>>,
    constraints: &Constraints,
    adopt: impl Fn(&mut Opened<S>) -> Cancellable + Sync,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Vec<Opened<S>>> {
    control.time(Stage::WarmUp, || {
        on_threads(opened, settings.threads, |_, mut chain| {
            if settings.init.is_none() {
                chain.sampler = constrain(chain.sampler, constraints, &mut chain.random, control)?;
            }
            adopt(&mut chain)?;
            Ok(chain)
        })
    })
}

/// [`run`] for chains that may still search between the stages of warm-up.
pub fn run_searching<S: Search + Send>(
    opened: Vec<Opened<S>>,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Run> {
    run(opened, settings, control, |chain| {
        if chain.is_faint {
            return Ok(());
        }
        chain.sampler.open_stage(&mut chain.random, control)
    })
}

/// Takes the `opened` chains through the rest of warm-up, and draws.
pub fn run<S: Sampler + Send>(
    opened: Vec<Opened<S>>,
    settings: &Settings,
    control: &Control,
    open_stage: impl Fn(&mut Opened<S>) -> Cancellable + Sync,
) -> Cancellable<Run> {
    let (warm, warmup) =
        control.time(Stage::WarmUp, || warm_up(opened, settings, control, open_stage))?;
    let draw = |number, mut chain: Opened<S>| {
        sample(&mut chain.sampler, Stretch::of_chain(settings, number), &mut chain.random, control)
    };
    let chains = control.time(Stage::Draws, || on_threads(warm, settings.threads, draw))?;
    Ok(Run { chains, warmup, is_fully_divided: false, parts: Vec::new(), held: Vec::new() })
}

/// Gives the chains, and the iterations of warm-up that each has had in all.
fn warm_up<S: Sampler + Send>(
    opened: Vec<Opened<S>>,
    settings: &Settings,
    control: &Control,
    open_stage: impl Fn(&mut Opened<S>) -> Cancellable + Sync,
) -> Cancellable<(Vec<Opened<S>>, usize)> {
    let Settings { lengths: warmup, threads, .. } = *settings;
    let exactly = |chain: &mut Opened<S>, draws: usize| {
        let trace =
            sample(&mut chain.sampler, Stretch { draws, keep: 0 }, &mut chain.random, control)?
                .trace;
        let (early, late) = trace.split_at(draws / 2);
        Ok([early, late].map(Level::of_likelihood))
    };
    let mut spent = warmup.first_stretch();
    let mut walkers = on_threads(opened, threads, |_, mut chain| {
        let left = spent - chain.spent;
        let levels = exactly(&mut chain, left)?.to_vec();
        Ok(Walker { chain, levels })
    })?;
    while spent < warmup.most {
        // A climb by rare jumps can pause for a stage, so it is judged over the later half of all.
        let last = walkers[0].levels.len() - 1;
        let [before, now] = [(last - 1).min(last / 2 + 1), last]
            .map(|at| walkers.iter().map(|walker| walker.levels[at]).collect::<Vec<_>>());
        let is_settled = has_settled(&before, &now, spent >= warmup.least_apart, &control.tuning);
        if spent >= warmup.least && is_settled {
            break;
        }
        let stage = warmup.stage.min(warmup.most - spent);
        walkers = on_threads(walkers, threads, |_, mut walker| {
            open_stage(&mut walker.chain)?;
            walker.levels.push(exactly(&mut walker.chain, stage)?[1]);
            Ok(walker)
        })?;
        spent += stage;
    }
    Ok((walkers.into_iter().map(|walker| walker.chain).collect(), spent))
}

/// A run of exact iterations, and how many of them to store.
#[derive(Debug, Clone, Copy)]
pub struct Stretch {
    pub draws: usize,
    pub keep: usize,
}

impl Stretch {
    /// The draws after warm-up. The chains share what is to be kept.
    pub fn of_chain(settings: &Settings, chain: usize) -> Self {
        let Settings { keep, chains, .. } = *settings;
        let keep = keep / chains + usize::from(chain < keep % chains);
        Self { draws: settings.lengths.draws, keep }
    }

    /// The iterations that are stored: evenly spaced, up to the last.
    pub fn stored(self) -> impl Iterator<Item = usize> {
        (1..=self.keep).map(move |draw| (draw * self.draws - 1) / self.keep)
    }
}

pub fn sample(
    sampler: &mut impl Sampler,
    stretch: Stretch,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Chain> {
    // Threads would queue for the shared counter if tiny iterations were reported one by one.
    let batch = (4096 / sampler.labels().len()).max(1);
    let mut chain =
        Chain { trace: Vec::with_capacity(stretch.draws.min(1 << 26)), ..Chain::default() };
    sampler.take_acceptance();
    let mut stored = stretch.stored().peekable();
    for iteration in 0..stretch.draws {
        sampler.iterate(random, control)?;
        if (iteration + 1) % batch == 0 {
            control.advance(batch as u64)?;
        }
        chain.trace.push(sampler.observe());
        if stored.next_if_eq(&iteration).is_some() {
            chain.stored.push(StoredDraw::new(iteration, sampler));
        }
    }
    control.advance((stretch.draws % batch) as u64)?;
    chain.acceptance = sampler.take_acceptance();
    Ok(chain)
}
