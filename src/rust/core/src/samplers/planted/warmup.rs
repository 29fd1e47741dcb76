//! Brings a chain of the planted prior to where the posterior is. Nothing here needs to be exact.
//!
//! Greedy rounds find clear communities quickly, however many there are, but wipe out weak ones.
//! Where they leave much of the count between communities, the chain also tries the patient
//! schedule, and one community, and goes on from the best of the three.

use super::regroup::regroup;
use super::{tries_suited_to, PlantedSampler};
use crate::graph::groups::communities;
use crate::graph::modularity::{self, cut_into_pieces};
use crate::graph::End;
use crate::model::constraints::Constraints;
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

fn tune(name: &str, default: f64) -> f64 {
    std::env::var(name).ok().and_then(|v| v.parse().ok()).unwrap_or(default)
}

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
    let whole = (&vec![0; model.nodes()][..], &[1.0][..]);
    let start = if tune("FULL", 0.0) > 0.0 {
        modularity::partition(graph, masses, 1.0, random, control)?
    } else {
        cut_into_pieces(graph, masses, whole, tune("V0", 2.0), random, control)?.0
    };
    let mut best = PlantedSampler::within_limit(model, start, control)?;
    let rounds = (iterations / 10).clamp(2, tune("ROUNDS", 5.0) as usize);
    for _ in 0..rounds {
        best.run_greedy_round(random, control)?;
    }
    let mut spent = rounds * ROUND;
    if best.communities() == 1 || best.prior.between > DOUBTFUL {
        best.sweep_for(ROUND, random, control)?;
        let patience = PATIENCE.min(iterations.saturating_sub(spent + 20));
        if patience > 0 {
            let start = modularity::partition(graph, masses, 1.0, random, control)?;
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

    fn run_greedy_round(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        let (mut labels, sums) =
            (self.labels().to_vec(), self.communities.sums().copied().collect());
        let room = self.communities().min(self.limit() - 1);
        let ln_one_more = if room > 0 { self.weights.ln_one_more(room) } else { 0.0 };
        regroup(self.model, &mut labels, sums, self.prior, ln_one_more, random, control)?;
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
