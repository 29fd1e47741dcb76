//! The sampler for the planted prior. Nothing in it grows with the square of the communities.
//!
//! An iteration splits and merges with the rates inside integrated out, draws those rates and
//! their prior, and sweeps the nodes given the rates.

mod communities;
mod division;
mod rates;
mod split_merge;
mod sweep;

use super::split_merge::{no_acceptance, split_or_merge, Sorting, Tries};
use super::visits::Visits;
use crate::control::{Cancellable, Control};
use crate::graph::tally::Tally;
use crate::model::constraints::Constraints;
use crate::model::count_prior::PartitionWeights;
use crate::model::observation::Observation;
use crate::model::planted::rate_prior::RatePrior;
use crate::model::planted::sums::Sums;
use crate::model::planted::PlantedModel;
use crate::model::rates::Rates;
use crate::numerics::random::Random;
use crate::numerics::Instructions;
use crate::samplers::sampler::{Acceptance, Sampler};
use crate::Label;
use communities::{Communities, Pull};
use sweep::Offers;

pub use sweep::GroupPrior;

#[derive(Debug, Clone)]
pub struct PlantedSampler<'m> {
    pub model: &'m PlantedModel,
    constraints: Constraints,
    pub communities: Communities,
    pub prior: RatePrior,
    pub weights: PartitionWeights<'m>,
    tries: Tries,
    pub visits: Visits<'m>,
    pub acceptance: [Acceptance; 5],
    /// Scratch space: counts towards each community, and what a node may join.
    towards: Tally<f64>,
    offers: Offers,
    instructions: Instructions,
}

impl<'m> PlantedSampler<'m> {
    /// The `labels` skip none, and obey the `constraints` and `k_max`.
    pub fn new(model: &'m PlantedModel, labels: Vec<Label>, constraints: Constraints) -> Self {
        let mut communities = Communities::new(&model.counts, labels);
        let prior = model.estimate_prior(&communities.sums().copied().collect::<Vec<Sums>>());
        for community in &mut communities.all {
            community.pull = Pull::new(prior.estimate(&community.sums), &prior);
        }
        Self {
            model,
            tries: tries_suited_to(model, communities.all.len()),
            visits: Visits::new(&model.order, &constraints.known),
            constraints,
            communities,
            prior,
            weights: model.partition_weights(),
            acceptance: no_acceptance(),
            towards: Tally::default(),
            offers: Offers::default(),
            instructions: Instructions::detect(),
        }
    }

    /// Fits the tries and the visits to the present state. The iterations between two calls are exact.
    pub fn retune(&mut self) {
        self.tries = tries_suited_to(self.model, self.communities.all.len());
        self.visits.schedule(&self.constraints.known);
    }

    /// The log density of the ties and the rates' prior given the partition, up to a constant.
    pub fn ln_density_of_ties(&self) -> f64 {
        let of_groups = self.communities.sums().map(|sums| self.prior.ln_factor_of_ties(sums));
        self.model.counts.total * (self.prior.ln_between - self.prior.between)
            + of_groups.sum::<f64>()
    }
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
        self.update_rates(random);
        self.sweep(random, control)
    }

    fn labels(&self) -> &[Label] {
        &self.communities.labels
    }

    fn rates(&self) -> Rates {
        let (between, density) = (self.prior.between, self.model.density);
        let inside = self.communities.all.iter().map(|a| (a.pull.per_exposure + between) * density);
        Rates::Planted { inside: inside.collect(), between: between * density }
    }

    fn observe(&self) -> Observation {
        let (counts, all) = (&self.model.counts, &self.communities.all);
        let inside = all.iter().map(|a| a.pull.ln_weight(a.sums.inside, a.sums.exposure()));
        Observation {
            communities: all.len() as u32,
            largest: all.iter().map(|a| a.sums.size).max().unwrap_or(0),
            ln_likelihood: counts.ln_constant
                + counts.total * (self.prior.ln_between - self.prior.between)
                + inside.sum::<f64>(),
            edges_inside: all.iter().map(|a| a.sums.inside).sum::<f64>() * counts.dispersion,
        }
    }

    fn ln_posterior(&mut self) -> f64 {
        self.model.ln_posterior(self.communities.sums(), &self.prior, &mut self.weights)
    }

    fn take_acceptance(&mut self) -> Vec<Acceptance> {
        std::mem::replace(&mut self.acceptance, no_acceptance()).to_vec()
    }
}
