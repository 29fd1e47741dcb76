//! Brings a chain of the planted prior to where the posterior is. Nothing here needs to be exact.
//!
//! Greedy rounds find clear communities quickly, however many there are, but wipe out weak ones.
//! Where they leave much of the count between communities, the chain also tries the patient
//! schedule, and one community, and goes on from the best of the three.

use super::regroup::regroup;
use super::tree::Tree;
use super::tuning::*;
use crate::control::{Cancellable, Control};
use crate::graph::modularity;
use crate::label::{communities, Label};
use crate::model::constraints::Constraints;
use crate::model::planted::rate_prior::RatePrior;
use crate::model::planted::PlantedModel;
use crate::numerics::random::Random;
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;
use crate::samplers::split_merge::SplitMerge;
use crate::search::eager::{merge_eagerly, split_all};
use crate::search::score::adopt_if_better;
use crate::search::Init;

/// A sampler ready for exact iterations, and how many of the `iterations` it has spent.
pub fn warm_up<'m>(
    model: &'m PlantedModel,
    init: Init,
    iterations: usize,
    random: &mut Random,
    control: &Control,
) -> Cancellable<(PlantedSampler<'m>, usize)> {
    if let Some((labels, constraints)) = init {
        return Ok((PlantedSampler::new(model, labels.to_vec(), constraints.clone()), 0));
    }
    let (graph, masses) = (&model.counts.graph, &model.counts.masses);
    let start = modularity::partition(graph, masses, 1.0, 1, random, control)?;
    let mut best = PlantedSampler::within_limit(model, start, control)?;
    let [climb, overshoot] = if iterations < FEWEST_FOR_FULL { SHORT_ROUNDS } else { FULL_ROUNDS };
    climb.iter().try_for_each(|&share| best.run_greedy_round(share, random, control))?;
    let mut rival = best.clone();
    overshoot.iter().try_for_each(|&share| rival.run_greedy_round(share, random, control))?;
    // Both have had too few sweeps for their entropies to count.
    if rival.ln_posterior() > best.ln_posterior() {
        best = rival;
    }
    let mut spent = (climb.len() + overshoot.len()) * ROUND;
    if best.communities() == 1 || best.prior.between > DOUBTFUL {
        best.sweep_for(ROUND, random, control)?;
        let patience = PATIENCE.min(iterations.saturating_sub(spent + LEAST_EXACT));
        if patience > 0 {
            let start = modularity::partition(graph, masses, 1.0, usize::MAX, random, control)?;
            let mut patient = PlantedSampler::within_limit(model, start, control)?;
            patient.run_patiently(patience, random, control)?;
            adopt_if_better(&mut best, patient, random, control)?;
            spent += patience;
        }
        let whole = PlantedSampler::new(model, vec![0; model.nodes()], Constraints::default());
        adopt_if_better(&mut best, whole, random, control)?;
    }
    best.retune();
    let spent = spent.min(iterations);
    control.advance(spent as u64)?;
    Ok((best, spent))
}

/// One likely partition, by the shortest search.
pub fn quick_partition(
    model: &PlantedModel,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let (mut sampler, _) = warm_up(model, None, 0, random, control)?;
    (0..QUICK_ITERATIONS).try_for_each(|_| sampler.iterate(random, control))?;
    Ok(sampler.labels().to_vec())
}

impl<'m> PlantedSampler<'m> {
    fn within_limit(
        model: &'m PlantedModel,
        mut labels: Vec<Label>,
        control: &Control,
    ) -> Cancellable<Self> {
        if communities(&labels) > model.count_prior.k_max() {
            let mut tree = Tree::new(model, &labels, std::iter::empty(), control)?;
            tree.merge_down_to(model.count_prior.k_max(), control)?;
            labels.iter_mut().for_each(|label| *label = tree.branches[*label as usize]);
        }
        Ok(Self::new(model, labels, Constraints::default()))
    }

    fn sweep_for(&mut self, sweeps: usize, random: &mut Random, control: &Control) -> Cancellable {
        for _ in 0..sweeps {
            self.update_rates(random);
            self.sweep(random, control)?;
        }
        Ok(())
    }

    fn run_greedy_round(
        &mut self,
        between_factor: f64,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        let (mut labels, sums) =
            (self.labels().to_vec(), self.communities.sums().copied().collect());
        let room = self.communities().min(self.limit() - 1);
        let ln_one_more = if room > 0 { self.weights.ln_one_more(room) } else { 0.0 };
        let RatePrior { between, shape, mean, .. } = self.prior;
        let prior = RatePrior::new(between * between_factor, shape, mean, self.model.gap);
        regroup(self.model, &mut labels, sums, prior, ln_one_more, random, control)?;
        *self = Self::within_limit(self.model, labels, control)?;
        self.sweep_for(ROUND, random, control)
    }

    /// Plain sweeps, and then eager moves against what they have left joined or in pieces.
    fn run_patiently(
        &mut self,
        sweeps: usize,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        for sweep in 0..sweeps {
            if sweep as f64 >= UNDISTURBED * sweeps as f64 && sweep % EAGER_PAUSE == 0 {
                split_all(self, None, random, control)?;
                merge_eagerly(self, random, control)?;
            }
            self.sweep_for(1, random, control)?;
        }
        Ok(())
    }
}
