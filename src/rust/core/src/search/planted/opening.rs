//! Brings the chains of the planted prior to where the posterior is.
//!
//! Greedy rounds find clear communities quickly, however many there are, but wipe out weak ones.
//! So does crossing the chains. Where those leave few communities, or much of the count between
//! them, a chain also tries one community, and a start that suits weak ones.

use super::crossing::cross_all;
use super::regroup::regroup;
use super::tree::Tree;
use super::tuning::*;
use crate::control::{Cancellable, Control};
use crate::graph::modularity;
use crate::graph::Link;
use crate::label::{communities, Label};
use crate::model::constraints::Constraints;
use crate::model::planted::rate_prior::RatePrior;
use crate::model::planted::PlantedModel;
use crate::numerics::random::Random;
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;
use crate::samplers::split_merge::SplitMerge;
use crate::search::eager::{merge_eagerly, split_all};
use crate::search::faint::{adopt_faint_groups, FaintStart};
use crate::search::score::{adopt_if_better, hopeful_score, score};
use crate::search::tuning::DOUBTFUL;
use crate::search::{Opened, Opening};
use crate::threads::on_threads;

pub fn open<'m>(
    model: &'m PlantedModel,
    opening: Opening,
    control: &Control,
) -> Cancellable<Vec<Opened<PlantedSampler<'m>>>> {
    let Opening { init, iterations, streams, seed, threads } = opening;
    let is_full = iterations >= FEWEST_FOR_FULL;
    if let Some((labels, constraints)) = init {
        return on_threads(streams, threads, |_, mut random| {
            let mut sampler = PlantedSampler::new(model, labels.to_vec(), constraints.clone());
            if is_full && constraints.count.is_none() && constraints.known.groups() == 0 {
                sampler.improve_given_start(&mut random, control)?;
            }
            Ok(Opened::new(sampler, random, 0))
        });
    }

    let faint = FaintStart::new(&model.counts.graph, seed, threads);
    let mut chains = on_threads(streams, threads, |_, mut random| {
        Ok(Opened::new(climb(model, is_full, &mut random, control)?, random, 0))
    })?;
    if is_full {
        chains = cross_all(chains, threads, control)?;
    }
    chains = on_threads(chains, threads, |_, mut chain| {
        chain.is_faint =
            chain.sampler.look_for_weak_groups(&faint, is_full, &mut chain.random, control)?;
        Ok(chain)
    })?;

    for chain in &mut chains {
        chain.sampler.retune();
        chain.spent = iterations / SEARCH_PART;
        control.advance(chain.spent as u64)?;
    }
    Ok(chains)
}

/// One likely partition, by the shortest search.
pub fn quick_partition(
    model: &PlantedModel,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let mut sampler = climb(model, false, random, control)?;
    if sampler.is_doubtful() {
        sampler.try_one_community(random, control)?;
    }
    (0..QUICK_ITERATIONS).try_for_each(|_| sampler.iterate(random, control))?;
    Ok(sampler.labels().to_vec())
}

/// Greedy rounds from the first level of Louvain. A copy then merges too much and splits again, and
/// the higher of the two goes on.
fn climb<'m>(
    model: &'m PlantedModel,
    is_full: bool,
    random: &mut Random,
    control: &Control,
) -> Cancellable<PlantedSampler<'m>> {
    let (graph, masses) = (&model.counts.graph, &model.counts.masses);
    let start = modularity::partition(graph, masses, 1.0, 1, random, control)?;
    let mut best = PlantedSampler::within_limit(model, start, control)?;
    let [climb, overshoot] = if is_full { FULL_ROUNDS } else { SHORT_ROUNDS };
    climb.iter().try_for_each(|&share| best.run_greedy_round(share, random, control))?;
    let mut rival = best.clone();
    overshoot.iter().try_for_each(|&share| rival.run_greedy_round(share, random, control))?;
    // Both have had too few sweeps for their entropies to count.
    Ok(if rival.ln_posterior() > best.ln_posterior() { rival } else { best })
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

    pub(super) fn sweep_for(
        &mut self,
        sweeps: usize,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        for _ in 0..sweeps {
            self.update_rates(random);
            self.sweep(random, control)?;
        }
        Ok(())
    }

    pub(super) fn is_doubtful(&self) -> bool {
        self.prior.between > DOUBTFUL || self.is_nearly_whole()
    }

    fn is_nearly_whole(&self) -> bool {
        let largest = self.communities.sums().map(|sums| sums.size).max().unwrap_or(0);
        f64::from(largest) > NEARLY_ALL * self.model.nodes() as f64
    }

    fn try_one_community(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        self.sweep_for(ROUND, random, control)?;
        let mut whole = Self::new(self.model, vec![0; self.model.nodes()], Constraints::default());
        let margin = CHANCE_GAIN * (self.model.nodes() as f64).ln();
        if score(&mut whole, random, control)? + margin > score(self, random, control)? {
            *self = whole;
        }
        Ok(())
    }

    /// Says whether the chain has taken faint groups.
    fn look_for_weak_groups(
        &mut self,
        faint: &FaintStart<Link>,
        is_full: bool,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<bool> {
        let is_doubtful = self.is_doubtful();
        let may_lack_groups = is_full && self.communities() < FEW_COMMUNITIES;
        if !is_doubtful && !may_lack_groups {
            return Ok(false);
        }
        self.try_one_community(random, control)?;
        let mut embedding = faint.embedding(false, control)?;
        if embedding.is_none() && is_full && is_doubtful {
            // There are many groups, or many clusters. So many can form from Louvain's, given time.
            let (graph, masses) = (&self.model.counts.graph, &self.model.counts.masses);
            let start = modularity::partition(graph, masses, 1.0, usize::MAX, random, control)?;
            let mut patient = Self::within_limit(self.model, start, control)?;
            patient.run_patiently(random, control)?;
            adopt_if_better(self, patient, random, control)?;
            embedding = faint.embedding(self.is_nearly_whole(), control)?;
        }
        match embedding {
            Some(embedding) if is_doubtful || embedding.groups > self.communities() => {
                adopt_faint_groups(self, embedding, random, control)
            }
            _ => Ok(false),
        }
    }

    /// A start may lack whole communities, or have each node alone. Sweeps mend neither in time.
    fn improve_given_start(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        self.sweep_for(ROUND, random, control)?;
        let mut fresh = climb(self.model, true, random, control)?;
        let mut rival = fresh.crossed(self.labels(), 1.0, random, control)?;
        if hopeful_score(&mut rival, random, control)? > hopeful_score(self, random, control)? {
            *self = rival;
        }
        self.retune();
        Ok(())
    }

    /// `between_share` is the share of the rate between communities that the round takes it for.
    fn run_greedy_round(
        &mut self,
        between_share: f64,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        *self = self.regrouped(between_share, None, random, control)?;
        self.sweep_for(ROUND, random, control)
    }

    pub(super) fn regrouped(
        &mut self,
        between_share: f64,
        first: Option<Vec<Label>>,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Self> {
        let room = self.communities().min(self.limit() - 1);
        let ln_one_more = if room > 0 { self.weights.ln_one_more(room) } else { 0.0 };
        let RatePrior { between, shape, mean, .. } = self.prior;
        let prior = RatePrior::new(between * between_share, shape, mean, self.model.gap);
        let labels = regroup(self, (prior, ln_one_more), first, random, control)?;
        Self::within_limit(self.model, labels, control)
    }

    /// Plain sweeps, and then eager moves against what they have left joined or in pieces.
    fn run_patiently(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        for sweep in 0..PATIENCE {
            if sweep as f64 >= UNDISTURBED * PATIENCE as f64 && sweep % EAGER_PAUSE == 0 {
                split_all(self, None, random, control)?;
                merge_eagerly(self, random, control)?;
            }
            self.sweep_for(1, random, control)?;
        }
        self.part_joined_groups(random, control)
    }
}
