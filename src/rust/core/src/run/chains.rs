//! Runs independent chains on threads.

use crate::model::table::likelihood::Likelihood;
use crate::model::table::TableModel;
use crate::numerics::random::{streams, Random};
use crate::run::control::{Cancellable, Control};
use crate::run::record::{Chain, StoredDraw};
use crate::run::sampler::Sampler;
use crate::samplers::allocation::AllocationSampler;
use crate::samplers::partition::warm_up;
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

/// Runs every chain, and reports each iteration to `control` as a step.
///
/// Threads live only for the call: a global pool would hang in a forked process.
pub fn run<E: Likelihood>(
    model: &TableModel<E>,
    settings: &Settings,
    control: &Control,
) -> Cancellable<Vec<Chain>> {
    let mut chains = vec![Chain::default(); settings.chains];
    let waiting = Mutex::new(chains.iter_mut().zip(streams(settings.seed)).enumerate());
    let next = || waiting.lock().ok().and_then(|mut waiting| waiting.next());
    let work = || {
        while let Some((number, (slot, mut random))) = next() {
            match run_chain(model, settings, number, &mut random, control) {
                Ok(chain) => *slot = chain,
                Err(_) => break,
            }
        }
    };
    thread::scope(|scope| {
        for _ in 1..settings.threads.min(settings.chains) {
            // If the system refuses a thread, the others do its share.
            if thread::Builder::new().spawn_scoped(scope, work).is_err() {
                break;
            }
        }
        work();
    });
    control.check()?;
    Ok(chains)
}

fn run_chain<E: Likelihood>(
    model: &TableModel<E>,
    settings: &Settings,
    number: usize,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Chain> {
    let init = settings.init.as_deref();
    let keep =
        settings.keep / settings.chains + usize::from(number < settings.keep % settings.chains);
    let mut plan = Plan { warmup: settings.warmup, draws: settings.draws, keep };
    match settings.sampler {
        SamplerKind::Partition => {
            let (mut sampler, spent) = warm_up(model, init, number, plan.warmup, random, control)?;
            plan.warmup -= spent;
            sample(model, &mut sampler, plan, random, control)
        }
        SamplerKind::Allocation => {
            let mut sampler = AllocationSampler::new(model, init, random);
            sample(model, &mut sampler, plan, random, control)
        }
    }
}

/// One chain's exact iterations: those discarded, those traced, and how many of these to store.
#[derive(Debug, Clone, Copy)]
pub struct Plan {
    pub warmup: usize,
    pub draws: usize,
    pub keep: usize,
}

pub fn sample<E: Likelihood>(
    model: &TableModel<E>,
    sampler: &mut impl Sampler<E>,
    plan: Plan,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Chain> {
    // Threads would queue for the shared counter if tiny iterations were reported one by one.
    let batch = (4096 / model.graph.nodes()).max(1);
    let total = plan.warmup + plan.draws;
    let mut weights = model.partition_weights();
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
        let (blocks, p) = (sampler.blocks(), sampler.connectivity());
        chain.trace.push(blocks, model.ln_likelihood(blocks, p));
        if (iteration + 1) * plan.keep >= (chain.stored.len() + 1) * plan.draws {
            let ln_posterior = model.ln_posterior(blocks, p, &mut weights);
            chain.stored.push(StoredDraw::new(iteration, blocks.labels(), p, ln_posterior));
        }
    }
    control.advance((total % batch) as u64)?;
    chain.acceptance = sampler.take_acceptance();
    Ok(chain)
}
