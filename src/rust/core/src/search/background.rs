//! Who starts in the background.
//!
//! Sweeps alone do not get a hub there. As a member it draws its neighbours into its community, and
//! then looks as if it belonged. So a trial finds the groups without the nodes of high degree, and lets
//! those in afterwards.

use super::divide::real_groups;
use super::planted::FirstSearch;
use super::{Opening, Search};
use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::model::constraints::{Constraints, Known};
use crate::model::planted::background::{BackgroundPrior, Standing};
use crate::model::planted::PlantedModel;
use crate::numerics::random::{seeded, Random};
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;

/// The model that is drawn from. The rest of the search knows nothing of a background, and works on a
/// network without its ties.
pub struct Target<'m> {
    pub model: &'m PlantedModel,
    /// `None` without a background.
    pub prior: Option<&'m BackgroundPrior>,
    /// The nodes that start there, in order. The held ones are among them.
    pub start: Vec<u32>,
}

impl<'m> Target<'m> {
    pub fn held(&self) -> Vec<u32> {
        self.prior.map_or_else(Vec::new, BackgroundPrior::held)
    }

    /// The state of a search, as one of this model.
    pub fn adopt(&self, sampler: PlantedSampler<'m>) -> PlantedSampler<'m> {
        let Some(prior) = self.prior else { return sampler };
        let mut adopted = sampler.with_background(self.model, prior, &self.start);
        adopted.follow_visits(&sampler);
        adopted
    }
}

/// Finds the hubs that link by chance.
pub struct Trial<'m, 'c> {
    model: &'m PlantedModel,
    prior: &'m BackgroundPrior,
    /// Each node's count, over the median of its mode.
    sizes: Vec<f64>,
    /// The nodes that may be hubs, in order.
    large: Vec<u32>,
    /// Those who are in the background so far, in order, with the held ones.
    pub hubs: Vec<u32>,
    random: Random,
    control: &'c Control,
}

impl<'m, 'c> Trial<'m, 'c> {
    /// Finds the suspects, given a `search` in which only the held nodes were in the background.
    pub fn begin(
        (network, model, prior): (&Network, &'m PlantedModel, &'m BackgroundPrior),
        search: &mut FirstSearch,
        opening: &Opening,
        control: &'c Control,
    ) -> Cancellable<Self> {
        let sizes = relative_counts(network, model);
        let (large, random) = (large_nodes(&sizes, prior), seeded(!opening.seed));
        let mut trial = Self { model, prior, hubs: large.clone(), large, sizes, random, control };
        let (is_weak, found) = (search.is_weak(), search.best());
        if trial.has_groups(found) {
            let is_held = |hub: u32| prior.standings[hub as usize] == Standing::Held;
            trial.hubs.retain(|&hub| is_held(hub) || !keeps_to_its_group(found, hub as usize));
            if trial.have_weight() {
                trial.let_in(found)?;
            }
            if !is_weak {
                return Ok(trial);
            }
            // Weak groups may be the hubs' own work.
            if !trial.have_weight() {
                trial.hubs.clone_from(&trial.large);
            }
        }
        if trial.have_weight() {
            let foreground = model.of(&network.without_ties_of(&trial.hubs), opening.threads);
            let streams = vec![trial.random.clone()];
            let opening = Opening { init: None, iterations: 0, streams, ..*opening };
            trial.let_in(FirstSearch::run(&foreground, opening, control)?.best())?;
        }
        Ok(trial)
    }

    /// Sets the groups that were found `without` the suspects against those found `with` them. If the
    /// former stand, it gives the hubs that are beyond doubt. Either way, only those who belong in the
    /// background are left.
    pub fn verdict(
        &mut self,
        [without, with]: [&FirstSearch; 2],
        constraints: &Constraints,
    ) -> Cancellable<Option<Vec<u32>>> {
        // A hub that links to many fine communities by chance may keep to one of a few that are asked for.
        let [without, with] =
            [without, with].map(|search| search.best_under(constraints, self.control));
        let (mut without, with) = (without?, &with?);
        let is_weak = without.is_weak(&self.control.tuning);
        let without = &without;
        let (mut as_hubs, mut as_members) =
            (self.let_in(without)?, self.settled(with, &self.prior.held())?);
        let (hubs, weight) = (self.hubs.clone(), self.weight());
        self.hubs.retain(|&hub| as_members.communities.is_in_background(hub as usize));

        // Sweeps may take some of them there from the other groups too, and the score then says little.
        // But without most of its count, any network falls into small pieces that pass for groups.
        let is_conceded =
            self.has_groups(with) && self.have_weight() && 2.0 * weight < self.model.counts.total;
        let tuning = &self.control.tuning;
        if !self.has_groups(without)
            || !(is_conceded || self.is_better([&mut as_hubs, &mut as_members], is_weak)?)
        {
            return Ok(None);
        }
        self.hubs = hubs;
        let is_sure = |&hub: &u32| {
            let is_huge = self.sizes[hub as usize] >= tuning.huge_hub
                || self.prior.standings[hub as usize] == Standing::Held;
            is_huge
                && as_hubs.chance_of_member(hub as usize, &mut self.random) < tuning.beyond_doubt
        };
        Ok(Some(self.hubs.iter().copied().filter(is_sure).collect()))
    }

    /// Without groups, every node links by chance.
    fn has_groups(&self, state: &PlantedSampler) -> bool {
        real_groups(state.labels(), &Known::default(), &self.control.tuning) > 1
    }

    fn is_free(&self, hub: u32) -> bool {
        self.prior.standings[hub as usize] != Standing::Held
    }

    /// Offers the hubs the groups that were `found`, and keeps the large nodes that take none.
    fn let_in(&mut self, found: &PlantedSampler) -> Cancellable<PlantedSampler<'m>> {
        let state = self.settled(found, &self.hubs.clone())?;
        let is_there = |&node: &u32| state.communities.is_in_background(node as usize);
        self.hubs = self.large.iter().copied().filter(is_there).collect();
        Ok(state)
    }

    /// Whether the free hubs have enough of the count to mislead a search.
    pub fn have_weight(&self) -> bool {
        self.weight() > self.control.tuning.misleading_share * self.model.counts.total
    }

    /// The count of the free hubs.
    fn weight(&self) -> f64 {
        let free = self.hubs.iter().filter(|&&hub| self.is_free(hub));
        free.map(|&hub| self.model.counts.strengths[hub as usize]).sum()
    }

    /// The groups that were `found`, some sweeps after a start with this `background`.
    fn settled(
        &mut self,
        found: &PlantedSampler,
        background: &[u32],
    ) -> Cancellable<PlantedSampler<'m>> {
        let mut state = found.with_background(self.model, self.prior, background);
        state.sweep_for(self.control.tuning.settling_sweeps, &mut self.random, self.control)?;
        Ok(state)
    }

    /// By the score. Where the groups are weak it misses much of their entropy, so the hopeful one
    /// will do too.
    fn is_better(
        &mut self,
        [state, rival]: [&mut PlantedSampler<'m>; 2],
        is_weak: bool,
    ) -> Cancellable<bool> {
        let (random, control) = (&mut self.random, self.control);
        let of_density = state.ln_posterior() - rival.ln_posterior();
        let of_entropy = state.entropy(random, control)? - rival.entropy(random, control)?;
        let is_hopeful = is_weak && of_entropy > 0.0;
        Ok(of_density + of_entropy * if is_hopeful { control.tuning.hopeful_entropy } else { 1.0 }
            > 0.0)
    }
}

fn relative_counts(network: &Network, model: &PlantedModel) -> Vec<f64> {
    let counts = &model.counts.strengths;
    counts
        .iter()
        .zip(network.medians_of_modes(counts))
        .map(|(count, median)| count / median)
        .collect()
}

/// The held nodes, and the free ones of twice the median size or more.
fn large_nodes(sizes: &[f64], prior: &BackgroundPrior) -> Vec<u32> {
    let is_large = |&node: &u32| match prior.standings[node as usize] {
        Standing::Member => false,
        Standing::Free(_) => sizes[node as usize] >= 2.0,
        Standing::Held => true,
    };
    (0..sizes.len() as u32).filter(is_large).collect()
}

/// Whether the share of a node's count that stays in its community is nearer to all than to chance.
fn keeps_to_its_group(found: &PlantedSampler, node: usize) -> bool {
    let (counts, own) = (&found.model.counts, found.labels()[node]);
    let inside = counts.graph.weighted_sum(node, |to| f64::from(found.labels()[to] == own));
    let group = &found.communities.all[own as usize].sums;
    let chance = (group.inside + group.outward / 2.0) / counts.total;
    2.0 * inside > (1.0 + chance) * counts.strengths[node]
}
