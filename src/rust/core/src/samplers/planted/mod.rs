//! The sampler for the planted prior. Nothing in it grows with the square of the communities.
//!
//! An iteration splits and merges with the rates inside integrated out, draws those rates and
//! their prior, and sweeps the nodes given the rates.

mod births;
mod communities;
mod division;
mod negative;
mod offers;
mod rates;
mod split_merge;
mod swaps;
mod sweep;
mod towards;

use super::split_merge::{no_acceptance, split_or_merge, Sorting, Tries};
use super::visits::Visits;
use crate::control::{Cancellable, Control};
use crate::graph::mass::Mass;
use crate::model::constraints::Constraints;
use crate::model::count_prior::PartitionWeights;
use crate::model::observation::Observation;
use crate::model::planted::background::{BackgroundPrior, Census};
use crate::model::planted::counts::Counts;
use crate::model::planted::rate_prior::RatePrior;
use crate::model::planted::sums::Sums;
use crate::model::planted::PlantedModel;
use crate::model::rates::{Between, Rates};
use crate::numerics::random::Random;
use crate::numerics::Instructions;
use crate::samplers::sampler::{Acceptance, Sampler};
use crate::Label;
use communities::Communities;
use offers::Offers;

pub use negative::Negative;
pub use sweep::GroupPrior;
pub use towards::Towards;

#[derive(Debug, Clone)]
pub struct PlantedSampler<'m> {
    pub model: &'m PlantedModel,
    constraints: Constraints,
    pub communities: Communities,
    /// `None` in a model without a background.
    census: Option<Census<'m>>,
    pub prior: RatePrior,
    pub weights: PartitionWeights<'m>,
    tries: Tries,
    pub visits: Visits<'m>,
    pub acceptance: [Acceptance; 5],
    /// Scratch space: counts towards each community, and what a node may join.
    towards: Towards,
    offers: Offers,
    instructions: Instructions,
}

impl<'m> PlantedSampler<'m> {
    /// The `labels` skip none, and obey the `constraints` and `k_max`.
    pub fn new(model: &'m PlantedModel, labels: Vec<Label>, constraints: Constraints) -> Self {
        let mut communities = Communities::new(&model.counts, labels);
        let prior = estimate_rates(model, &mut communities);
        Self {
            model,
            tries: tries_suited_to(model, communities.all.len()),
            visits: Visits::new(&model.order, &constraints.known),
            constraints,
            communities,
            census: None,
            prior,
            weights: model.partition_weights(),
            acceptance: no_acceptance(),
            towards: Towards::default(),
            offers: Offers::default(),
            instructions: Instructions::detect(),
        }
    }

    /// The same state in a `model` of the same nodes that has a background, with these nodes in it.
    pub fn with_background<'n>(
        &self,
        model: &'n PlantedModel,
        prior: &'n BackgroundPrior,
        nodes: &[u32],
    ) -> PlantedSampler<'n> {
        let mut sampler =
            PlantedSampler::new(model, self.labels().to_vec(), self.constraints.clone());
        sampler.census = Some(Census::empty(prior));
        for node in nodes.iter().map(|&node| node as usize) {
            sampler.towards.gather(&model.counts, &sampler.communities, [node]);
            sampler.move_node(node, self.labels()[node] as usize, false);
        }
        sampler.prior = estimate_rates(model, &mut sampler.communities);
        sampler
    }

    pub fn follow_visits(&mut self, other: &PlantedSampler) {
        self.visits.follow(&other.visits, &self.constraints.known);
    }

    /// Fits the tries and the visits to the present state. The iterations between two calls are exact.
    pub fn retune(&mut self) {
        self.tries = tries_suited_to(self.model, self.communities.all.len());
        self.visits.schedule(&self.constraints.known);
    }

    /// The log density of the ties and the rates' prior given the partition, up to a constant.
    pub fn ln_density_of_ties(&self) -> f64 {
        let of_groups = self.communities.sums().map(|sums| self.prior.ln_factor_of_ties(sums));
        self.ln_baseline() + of_groups.sum::<f64>()
    }

    /// Whether no edge bears on the node's label, which then follows the sizes.
    #[inline]
    pub fn is_adrift(&self, node: usize) -> bool {
        let has_no_mass = |counts: &Counts| counts.exposures.masses[node] == Mass::default();
        self.communities.is_in_background(node) || self.model.counts.signs().all(has_no_mass)
    }

    /// What the log density gains if the labels of such nodes are summed out.
    fn entropy_adrift(&self) -> f64 {
        let (nodes, all) = (self.model.nodes(), &self.communities.all);
        let size = |node: usize| f64::from(all[self.labels()[node] as usize].sums.size);
        (0..nodes)
            .filter(|&node| self.is_adrift(node))
            .map(|node| (nodes as f64 / size(node)).ln())
            .sum()
    }

    /// The part of the log density that is no factor of one community.
    fn ln_baseline(&self) -> f64 {
        self.model.ln_baseline(self.communities.totals(), &self.prior)
            + self.census.as_ref().map_or(0.0, Census::ln_probability)
            + self.ln_gain_of_negative()
    }

    fn ln_gain_of_negative(&self) -> f64 {
        self.communities.negative.as_ref().map_or(0.0, Negative::ln_gain)
    }
}

/// Sets each community's rate near its mean, and gives their prior.
fn estimate_rates(model: &PlantedModel, communities: &mut Communities) -> RatePrior {
    let sums: Vec<Sums> = communities.sums().copied().collect();
    let prior = model.estimate_prior(communities.totals(), &sums);
    for community in &mut communities.all {
        community.pull = prior.pull(prior.estimate(&community.sums));
    }
    communities.negative.iter_mut().for_each(Negative::estimate_rates);
    prior
}

/// More communities get more tries to split or merge, within one budget.
fn tries_suited_to(model: &PlantedModel, communities: usize) -> Tries {
    use Sorting::{Blind, Informed};
    let rounds = 1 + communities / 128;
    let budget = (model.counts.graph.volume() / 100.0).max(500.0) / rounds as f64;
    Tries { sortings: &[Informed, Blind, Informed, Informed], rounds, budget }
}

impl Sampler for PlantedSampler<'_> {
    fn iterate(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        let counts = split_or_merge(self, self.tries, random, control)?;
        Acceptance::add_all(&mut self.acceptance, &counts);
        self.try_births_and_deaths(random);
        self.update_rates(random);
        self.sweep(random, control)
    }

    fn labels(&self) -> &[Label] {
        &self.communities.labels
    }

    fn background(&self) -> Vec<u32> {
        let nodes = 0..self.labels().len() as u32;
        nodes.filter(|&node| self.communities.is_in_background(node as usize)).collect()
    }

    fn rates(&self) -> Rates {
        let (between, density) = (self.prior.between, self.model.density);
        let inside = self.communities.all.iter().map(|a| (a.pull.per_exposure + between) * density);
        Rates::Planted { inside: inside.collect(), between: Between::everywhere(between * density) }
    }

    fn observe(&self) -> Observation {
        let (counts, all) = (&self.model.counts, &self.communities.all);
        let inside = all.iter().map(|a| a.pull.ln_weight(a.sums.inside, a.sums.exposure()));
        let of_chance =
            counts.negative.as_ref().map_or(0.0, |own| own.ln_constant - own.exposures.total);
        Observation {
            communities: all.len() as u32,
            largest: all.iter().map(|a| a.sums.size).max().unwrap_or(0),
            ln_likelihood: counts.ln_constant
                + self.model.ln_baseline(self.communities.totals(), &self.prior)
                + inside.sum::<f64>()
                + of_chance
                + self.ln_gain_of_negative(),
            edges_inside: all.iter().map(|a| a.sums.inside).sum::<f64>() * counts.dispersion,
        }
    }

    fn ln_posterior(&mut self) -> f64 {
        let of_groups: f64 = self.communities.sums().map(|sums| self.prior.ln_factor(sums)).sum();
        self.weights.ln(self.communities.all.len())
            + self.ln_baseline()
            + of_groups
            + self.entropy_adrift()
    }

    fn take_acceptance(&mut self) -> Vec<Acceptance> {
        std::mem::replace(&mut self.acceptance, no_acceptance()).to_vec()
    }
}
