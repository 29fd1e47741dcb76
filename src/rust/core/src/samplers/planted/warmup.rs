//! Brings a chain of the planted prior to where the posterior is. Nothing here needs to be exact.
//!
//! Greedy rounds find clear communities quickly, however many there are, but wipe out weak ones.
//! Where they leave much of the count between communities, the chain also tries the patient
//! schedule, and one community, and goes on from the best of the three.

use super::regroup::regroup;
use super::{tries_suited_to, PlantedSampler};
use crate::graph::groups::communities;
use crate::graph::modularity;
use crate::graph::End;
use crate::model::constraints::Constraints;
use crate::model::planted::rate_prior::RatePrior;
use crate::model::planted::tree::Tree;
use crate::model::planted::PlantedModel;
use crate::numerics::random::Random;
use crate::run::control::{Cancellable, Control};
use crate::run::sampler::Sampler;
use crate::samplers::eager::{merge_eagerly, split_all};
use crate::samplers::search::{adopt_if_better, Search};
use crate::samplers::split_merge::SplitMerge;
use crate::samplers::Init;
use crate::Label;

/// A greedy round takes the rate between communities for this share of what it is. Below 1 it
/// merges too much, and the rounds after it split again, which often ends higher than a plain climb.
const SHORT_ROUNDS: [&[f64]; 2] = [&[1.0], &[0.4, 1.0]];
const FULL_ROUNDS: [&[f64]; 2] = [&[1.0, 1.0], &[0.25, 1.0, 1.0]];
/// A warm-up of fewer iterations gets the short rounds.
const FEWEST_FOR_FULL: usize = 50;
/// The sweeps after each greedy round, which count as its iterations.
const ROUND: usize = 2;
/// Above this rate between communities, where 1 is chance, they may be weak or false.
const DOUBTFUL: f64 = 1.0 / 3.0;
/// The sweeps that let weak groups form.
const PATIENCE: usize = 100;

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
        let patience = PATIENCE.min(iterations.saturating_sub(spent + 20));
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

    /// Fits the tries and the visits to the present state.
    pub(super) fn retune(&mut self) {
        self.tries = tries_suited_to(self.model, self.communities());
        self.visits.plan(&self.constraints.known);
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
            if 4 * sweep >= 3 * sweeps && sweep % 5 == 0 {
                split_all(self, None, random, control)?;
                merge_eagerly(self, random, control)?;
            }
            self.sweep_for(1, random, control)?;
        }
        Ok(())
    }
}

impl Search for PlantedSampler<'_> {
    fn restarted(&self, labels: Vec<Label>, constraints: Constraints) -> Self {
        Self::new(self.model, labels, constraints)
    }

    fn neighbours(&self, node: usize) -> Vec<usize> {
        self.model.counts.graph.neighbours(node).iter().map(|link| link.to()).collect()
    }

    fn entropy(&mut self, random: &mut Random, control: &Control) -> Cancellable<f64> {
        self.conditional_entropy(random, control)
    }

    fn merged_down(
        &self,
        labels: Vec<Label>,
        count: usize,
        constraints: &Constraints,
        _: &mut Random,
        control: &Control,
    ) -> Cancellable<Vec<Label>> {
        let apart = constraints.known.communities(&labels);
        let mut tree = Tree::new(self.model, &labels, apart, control)?;
        tree.merge_down_to(count, control)?;
        Ok(labels.iter().map(|&label| tree.branches[label as usize]).collect())
    }
}
