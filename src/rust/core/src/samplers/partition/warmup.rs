//! Brings a chain to where the posterior is. Nothing here needs to be exact.
//!
//! On a large graph exact moves alone neither find weak groups nor dissolve false ones. Eager
//! merges dissolve false groups, but also weak ones that have not had time to form. So a chain
//! tries both orders from its start, and goes on from the better end. If time is left and the
//! partition is in doubt, it melts and slowly refreezes a copy, which may settle in a better mode.

use super::division::Launch;
use super::group::Halves;
use super::{Moves, PartitionSampler};
use crate::graph::groups::communities;
use crate::graph::modularity::{self, Mass};
use crate::model::constraints::Constraints;
use crate::model::count_prior::{CountPrior, PartitionWeights};
use crate::model::table::likelihood::Likelihood;
use crate::model::table::TableModel;
use crate::numerics::random::Random;
use crate::run::control::{Cancellable, Control};
use crate::run::record::by_falling_size;
use crate::run::sampler::Sampler;
use crate::samplers::eager::{merge_eagerly, split_all};
use crate::samplers::search::{adopt_if_better, Search};
use crate::samplers::split_merge::{has_known, SplitMerge};
use crate::samplers::Init;
use crate::Label;
use rand::Rng;

/// The exact iterations that let weak groups form before the second schedule's eager ones.
const PATIENCE: usize = 100;
const EAGER: usize = 25;
/// The rounds of splits, and then of eager merges, that open a later stage.
const SHAKES: [usize; 2] = [20, 3];
/// The partners that a community draws when merges are forced.
const PARTNERS: usize = 24;
const FEWEST_ANNEALING: usize = 50;
/// The power of the likelihood at which annealing starts.
const HOTTEST: f64 = 0.35;
/// The entropy per node below which a partition is too clear to gain from annealing.
const CLEAR: f64 = 0.02;

/// A sampler ready for exact iterations, and how many of the `iterations` it has spent.
pub fn warm_up<'m, E: Likelihood>(
    model: &'m TableModel<'m, E>,
    init: Init,
    chain: usize,
    iterations: usize,
    random: &mut Random,
    control: &Control,
) -> Cancellable<(PartitionSampler<'m, E>, usize)> {
    let mut best = match init {
        Some((labels, constraints)) => PartitionSampler::new(model, labels, constraints.clone()),
        None => PartitionSampler::new(
            model,
            &modularity_start(model, chain, random, control)?,
            Constraints::default(),
        ),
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
        adopt_if_better(&mut best, hasty, random, control)?;

        // The last tenth is left for exact iterations.
        let annealing = (iterations - iterations / 10).saturating_sub(spent + EAGER);
        if annealing >= FEWEST_ANNEALING
            && best.entropy(random, control)? > CLEAR * model.graph.nodes() as f64
        {
            let mut annealed = best.clone();
            annealed.anneal(annealing, random, control)?;
            annealed.run_eagerly(EAGER, random, control)?;
            adopt_if_better(&mut best, annealed, random, control)?;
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
    let graph = model.graph;
    let unit = 0.5 / (graph.edges().max(1) as f64).sqrt();
    let degrees = (0..graph.nodes()).map(|node| unit * f64::from(graph.degree(node)));
    let masses: Vec<Mass> = degrees.map(|mass| Mass { sending: mass, receiving: mass }).collect();
    let (labels, _) = by_falling_size(&modularity::partition(
        graph,
        &masses,
        resolution,
        usize::MAX,
        random,
        control,
    )?);
    // Lone nodes, and the smallest communities beyond the cap, are pooled in the last.
    let mut sizes = vec![0; communities(&labels)];
    labels.iter().for_each(|&label| sizes[label as usize] += 1);
    let pool = sizes.partition_point(|&size| size > 1).min(most.min(model.count_prior.k_max()) - 1);
    Ok(labels.into_iter().map(|label| label.min(pool as Label)).collect())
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
        self.restarted(labels, Constraints::default())
    }

    /// Offers every community the splits and merges that exact iterations seldom get round to.
    pub(super) fn shake(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        for _ in 0..SHAKES[0] {
            split_all(self, None, random, control)?;
            self.iterate(random, control)?;
        }
        // Eager merges also undo true splits, which exact moves take long to find again.
        let mut merged = self.clone();
        for _ in 0..SHAKES[1] {
            merge_eagerly(&mut merged, random, control)?;
            merged.iterate(random, control)?;
        }
        adopt_if_better(self, merged, random, control)?;
        self.moves = Moves::suited_to(self.model.graph, self.blocks.count());
        Ok(())
    }

    /// Each community's cheapest merge with a few likely partners, by rising cost.
    fn cheapest_merges(&mut self, random: &mut Random) -> Vec<(f64, [usize; 2])> {
        let mut merges = Vec::new();
        for a in 0..self.blocks.count() {
            if has_known(self, a) {
                continue;
            }
            let mut partners: Vec<usize> =
                (0..PARTNERS).map(|_| self.pick_partner(a, random).0).collect();
            partners.sort_unstable();
            partners.dedup();
            let costs = partners.into_iter().map(|b| {
                (self.ln_gain(&Halves::existing(&self.blocks, [a, b]), [a, b], random).0, [a, b])
            });
            merges.extend(costs.min_by(|first, second| first.0.total_cmp(&second.0)));
        }
        merges.sort_by(|first, second| first.0.total_cmp(&second.0));
        merges
    }
}

impl<E: Likelihood> Search for PartitionSampler<'_, E> {
    fn restarted(&self, labels: Vec<Label>, constraints: Constraints) -> Self {
        Self::new(self.model, &labels, constraints)
    }

    fn neighbours(&self, node: usize) -> Vec<usize> {
        self.model.graph.neighbours(node).iter().map(|&other| other as usize).collect()
    }

    fn entropy(&mut self, _: &mut Random, control: &Control) -> Cancellable<f64> {
        self.conditional_entropy(control)
    }

    fn merged_down(
        &self,
        labels: Vec<Label>,
        count: usize,
        constraints: &Constraints,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Vec<Label>> {
        let mut state = self.restarted(labels, constraints.clone());
        // Above k_max the prior on partitions is 0, which would hide all differences.
        let unlimited = CountPrior::Geometric { k_max: state.blocks.count() };
        while state.blocks.count() > count {
            control.check()?;
            let present = state.blocks.count();
            let mut scorer = state.clone();
            scorer.weights = PartitionWeights::new(&unlimited, self.model.graph.nodes());
            let merges = scorer.cheapest_merges(random);
            let mut targets: Vec<Label> = (0..present as Label).collect();
            let mut is_taken = vec![false; present];
            for &(_, [a, b]) in merges.iter().take((present / 8).clamp(1, present - count)) {
                if !is_taken[a] && !is_taken[b] {
                    (is_taken[a], is_taken[b], targets[a]) = (true, true, b as Label);
                }
            }
            let labels = scorer.labels().iter().map(|&label| targets[label as usize]).collect();
            state = self.restarted(labels, constraints.clone());
        }
        Ok(state.labels().to_vec())
    }
}
