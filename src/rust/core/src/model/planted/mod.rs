//! The planted family of models: a rate inside each community, and one between all of them.
//!
//! With S from [`RatePrior::ln_factor`], the posterior is a product over the t communities:
//!
//! ```text
//! p(partition, ω, α, μ | y) ∝ V(t) · ω^O exp(-ω N) · exp(N) · ∏ S_a · p(α) p(μ)
//! ```
//!
//! O and N are the count and the exposure of the *foreground*: the nodes that are not in the background.
//! [Negative ties](negative) add a factor of their own.

pub mod aside;
pub mod background;
pub mod chance;
pub mod counts;
mod dispersion;
pub mod margins;
pub mod negative;
pub mod pull;
pub mod rate_prior;
mod saturation;
pub mod sums;
pub mod weights;

use super::count_prior::{CountPrior, PartitionWeights};
use crate::graph::network::Network;
use counts::Counts;
use rate_prior::{RatePrior, SHAPES};
use sums::Sums;
use weights::WeightRule;

/// δ where 1 is chance.
pub const DEFAULT_GAP: f64 = 0.1;

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct PlantedPrior {
    /// The least gap between a rate inside and that between communities. `None` is a tenth of the
    /// network's density.
    pub delta: Option<f64>,
    pub weight_rule: WeightRule,
    /// φ, for a model that has been fitted. `None` finds it from the network.
    pub dispersion: Option<f64>,
    /// Whether exposures level off where a pair is full. That needs degree correction.
    pub saturates: bool,
}

impl PlantedPrior {
    pub const fn new(weight_rule: WeightRule) -> Self {
        Self { delta: None, weight_rule, dispersion: None, saturates: true }
    }
}

#[derive(Debug)]
pub struct PlantedModel {
    pub counts: Counts,
    /// The nodes, in an order that is quick to sweep.
    pub order: Vec<u32>,
    pub count_prior: CountPrior,
    /// δ where 1 is chance.
    pub gap: f64,
    /// The mean count of a pair, which takes rates to the scale that callers see.
    pub density: f64,
    pub degree_correction: bool,
    pub weight_rule: WeightRule,
    saturates: bool,
}

impl PlantedModel {
    pub fn new(
        network: &Network,
        prior: PlantedPrior,
        degree_correction: bool,
        count_prior: CountPrior,
        threads: usize,
    ) -> Self {
        let density = network.density();
        let gap =
            prior.delta.filter(|_| density > 0.0).map_or(DEFAULT_GAP, |delta| delta / density);
        let counts = Counts::new(network, degree_correction, prior, threads);
        let (order, PlantedPrior { weight_rule, saturates, .. }) =
            (counts.graph.order_by_degree(), prior);
        Self { order, counts, count_prior, gap, density, degree_correction, weight_rule, saturates }
    }

    /// The prior of another `network`, with the same gap where 1 is chance.
    pub fn prior_for(&self, network: &Network) -> PlantedPrior {
        let delta = Some(self.gap * network.density());
        PlantedPrior { delta, saturates: self.saturates, ..PlantedPrior::new(self.weight_rule) }
    }

    /// The same model of other ties among these nodes.
    pub fn of(&self, network: &Network, threads: usize) -> Self {
        let count_prior = self.count_prior.clone();
        Self::new(network, self.prior_for(network), self.degree_correction, count_prior, threads)
    }

    /// The same model of some of the nodes, with any number of communities.
    pub fn of_part(&self, network: &Network) -> Self {
        let count_prior = CountPrior::Geometric { k_max: network.nodes };
        Self::new(network, self.prior_for(network), self.degree_correction, count_prior, 1)
    }

    pub fn nodes(&self) -> usize {
        self.counts.graph.nodes()
    }

    pub fn partition_weights(&self) -> PartitionWeights<'_> {
        PartitionWeights::new(&self.count_prior, self.nodes())
    }

    /// The count and the exposure of all pairs.
    pub fn totals(&self) -> [f64; 2] {
        [self.counts.total, self.counts.exposures.total]
    }

    /// The log-likelihood if all of the `foreground` linked at the rate between communities, up to
    /// [`Counts::ln_constant`].
    pub fn ln_baseline(&self, [count, exposure]: [f64; 2], prior: &RatePrior) -> f64 {
        count * prior.ln_between + (1.0 - prior.between) * exposure - self.counts.exposures.total
    }

    /// Rough estimates of ω, α and μ for these communities, by a few steps of EM.
    pub fn estimate_prior(&self, foreground: [f64; 2], communities: &[Sums]) -> RatePrior {
        let [count, exposure] = between(foreground, communities.iter());
        let between = ((count + 0.5) / (exposure + 1.0)).min(0.9);
        let informative = || communities.iter().filter(|sums| sums.size > 1);
        // The first step takes each community's rate nearly as it is.
        let most = self.nodes() as f64;
        let mut prior = RatePrior::new(between, SHAPES[0], most, self.gap);
        for _ in 0..3 {
            // One made-up community keeps the estimates loose where there are few real ones.
            let (mut number, mut sum, mut ln_sum) = (0.0, 0.0, -0.5);
            for sums in informative() {
                let rate = prior.estimate(sums);
                number += 1.0;
                sum += rate;
                ln_sum += rate.ln() - 0.5 / (prior.shape + sums.inside);
            }
            if number == 0.0 {
                break;
            }
            let spread = (sum / number).ln() - ln_sum / number;
            let shape = (0.5 / spread + 1.0 / 6.0).clamp(SHAPES[0], SHAPES[1]);
            prior = RatePrior::new(between, shape, (sum / number).clamp(1.0, most), self.gap);
        }
        prior
    }
}

/// What the `communities` leave of the count and the exposure of the `foreground`.
pub fn between<'a>(foreground: [f64; 2], communities: impl Iterator<Item = &'a Sums>) -> [f64; 2] {
    let left = communities.fold(foreground, |[count, exposure], sums| {
        [count - sums.inside, exposure - sums.exposure()]
    });
    left.map(|left| left.max(0.0))
}
