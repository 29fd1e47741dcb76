//! Brings a chain to where the posterior is. Nothing here needs to be exact.
//!
//! On a large graph exact moves alone neither find weak groups nor dissolve false ones. Eager
//! merges dissolve false groups, but also weak ones that have not had time to form. So a chain
//! tries both orders from its start, and goes on from the better end. If time is left and the
//! partition is in doubt, it melts and slowly refreezes a copy, which may settle in a better mode.

use super::division::Launch;
use super::{Moves, PartitionSampler};
use crate::graph::louvain;
use crate::model::table::likelihood::Likelihood;
use crate::model::table::TableModel;
use crate::numerics::random::Random;
use crate::run::control::{Cancellable, Control};
use crate::run::sampler::Sampler;
use crate::samplers::eager::{merge_eagerly, split_all};
use crate::Label;
use rand::Rng;

/// The exact iterations that let weak groups form before the second schedule's eager ones.
const PATIENCE: usize = 100;
const EAGER: usize = 25;
const FEWEST_ANNEALING: usize = 50;
/// The power of the likelihood at which annealing starts.
const HOTTEST: f64 = 0.35;
/// The entropy per node below which a partition is too clear to gain from annealing.
const CLEAR: f64 = 0.02;

/// A sampler ready for exact iterations, and how many of the `iterations` it has spent.
pub fn warm_up<'m, E: Likelihood>(
    model: &'m TableModel<'m, E>,
    init: Option<&[Label]>,
    chain: usize,
    iterations: usize,
    random: &mut Random,
    control: &Control,
) -> Cancellable<(PartitionSampler<'m, E>, usize)> {
    let mut best = match init {
        Some(labels) => PartitionSampler::new(model, labels),
        None => PartitionSampler::new(model, &modularity_start(model, chain, random, control)?),
    };
    let mut spent = 2 * EAGER + PATIENCE;
    if iterations < spent {
        spent = iterations.min(EAGER.max(iterations / 2));
        best.run_eagerly(spent, random, control)?;
    } else {
        // Under the conjugate prior groups need not link inside, which is all that modularity sees.
        let is_scrambled = init.is_none() && !model.prior.is_assortative() && chain % 2 == 1;
        let mut hasty = if is_scrambled { best.scrambled(random) } else { best.clone() };
        hasty.run_eagerly(EAGER, random, control)?;
        for _ in 0..PATIENCE {
            best.iterate(random, control)?;
            control.advance(1)?;
        }
        best.run_eagerly(EAGER, random, control)?;
        best.adopt_if_better(hasty, control)?;

        // The last tenth is left for exact iterations.
        let annealing = (iterations - iterations / 10).saturating_sub(spent + EAGER);
        if annealing >= FEWEST_ANNEALING
            && best.entropy(control)? > CLEAR * model.graph.nodes() as f64
        {
            let mut annealed = best.clone();
            annealed.anneal(annealing, random, control)?;
            annealed.run_eagerly(EAGER, random, control)?;
            best.adopt_if_better(annealed, control)?;
            spent += annealing + EAGER;
        }
    }
    best.moves = Moves::suited_to(model.graph, best.blocks.count());
    Ok((best, spent))
}

/// Later chains vary the resolution, so that their agreement means something.
fn modularity_start<E: Likelihood>(
    model: &TableModel<E>,
    chain: usize,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let resolution = if chain == 0 { 1.0 } else { random.random_range(0.8..1.25) };
    // This cap keeps the block matrix in proportion to the nodes, whatever k_max is.
    let most = (3.0 * (model.graph.nodes() as f64).sqrt()).ceil() as usize;
    louvain::partition(
        model.graph,
        resolution,
        most.min(model.count_prior.k_max()),
        random,
        control,
    )
}

impl<E: Likelihood> PartitionSampler<'_, E> {
    fn run_eagerly(
        &mut self,
        iterations: usize,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        let (mut next_splits, mut pause) = (3, 2);
        for iteration in 0..iterations {
            if iteration > 0 {
                merge_eagerly(self, random, control)?;
            }
            if iteration == next_splits {
                // Splitting every community costs many sweeps, so back off while it finds nothing.
                // The first rounds look for groups that the start has joined.
                let launch = (iteration < 8).then_some(Launch::Contrast);
                pause = if split_all(self, launch, random, control)? { 2 } else { 3 * pause };
                next_splits += pause;
            }
            self.iterate(random, control)?;
            control.advance(1)?;
        }
        Ok(())
    }

    fn anneal(&mut self, iterations: usize, random: &mut Random, control: &Control) -> Cancellable {
        for iteration in 1..=iterations {
            self.coldness =
                1.0 - (1.0 - HOTTEST) * (iterations - iteration) as f64 / iterations as f64;
            if iteration % 8 == 0 {
                merge_eagerly(self, random, control)?;
                split_all(self, None, random, control)?;
            }
            self.iterate(random, control)?;
            control.advance(1)?;
        }
        Ok(())
    }

    /// As many communities, at random.
    fn scrambled(&self, random: &mut Random) -> Self {
        let count = self.blocks.count() as Label;
        let labels: Vec<Label> =
            self.blocks.labels().iter().map(|_| random.random_range(0..count)).collect();
        Self::new(self.model, &labels)
    }

    fn adopt_if_better(&mut self, mut rival: Self, control: &Control) -> Cancellable {
        if rival.score(control)? > self.score(control)? {
            *self = rival;
        }
        Ok(())
    }

    /// Estimates the log posterior mass around the state. The density alone would favour few
    /// communities, as it ignores how many partitions resemble one with weak groups.
    fn score(&mut self, control: &Control) -> Cancellable<f64> {
        Ok(self.ln_posterior() + self.entropy(control)?)
    }
}
