//! Kinds of edge. The samplers see the likelihood only through [`Likelihood`].

mod bernoulli;
mod poisson;
#[cfg(test)]
mod tests;

pub use bernoulli::Bernoulli;
pub use poisson::DegreeCorrected;

use crate::graph::Graph;
use crate::numerics::random::{ln_uniform, Random};
use rand::Rng;

/// The data on one entry of P: the paper's O and N.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Block {
    pub edges: f64,
    pub pairs: f64,
}

impl Block {
    /// An estimate of the entry that stays strictly between 0 and 1.
    #[inline]
    pub fn rate(self) -> f64 {
        (self.edges.min(self.pairs) + 1.0) / (self.pairs + 2.0)
    }
}

/// Keeps an entry of P where its logarithms are finite.
#[inline]
pub fn interior(p: f64) -> f64 {
    p.clamp(1e-300, 1.0 - f64::EPSILON / 2.0)
}

/// A likelihood whose log is `edges * per_edge(p) + pairs * per_pair(p)` in each block, and
/// concave in p. A pair of nodes counts as the product of their masses times `pair_scale`.
pub trait Likelihood: Copy + Send + Sync {
    fn new(nodes: usize, edges: usize) -> Self;

    /// Masses are whole numbers, so that sums of them never drift.
    fn mass(degree: u32) -> u32;

    fn pair_scale(self) -> f64;

    /// `[per_edge(p), per_pair(p)]`.
    fn terms(p: f64) -> [f64; 2];

    /// The part of the log-likelihood that no parameter changes.
    fn ln_constant(self, graph: &Graph) -> f64;

    /// The variance of one pair's count.
    fn variance(p: f64) -> f64;

    /// The log of the likelihood's integral over its whole range.
    fn ln_total(block: Block) -> f64;

    /// The log of the share of that integral below `ceiling`.
    fn ln_share_below(block: Block, ceiling: f64) -> f64;

    /// A draw in proportion to the likelihood over its whole range, given at least one edge.
    fn draw_unbounded(block: Block, random: &mut Random) -> f64;

    /// The quantile of p below `ceiling`, given no edges among `pairs > 0` pairs.
    fn quantile_without_edges(pairs: f64, ceiling: f64, share: f64) -> f64;

    #[inline]
    fn ln_likelihood(block: Block, p: f64) -> f64 {
        let [per_edge, per_pair] = Self::terms(p);
        block.edges * per_edge + block.pairs * per_pair
    }

    /// The derivative of the log-likelihood in p.
    #[inline]
    fn slope(block: Block, p: f64) -> f64 {
        (block.edges - block.pairs * p) / Self::variance(p)
    }

    /// The log of the likelihood's integral from 0 to `ceiling`.
    #[inline]
    fn ln_integral(block: Block, ceiling: f64) -> f64 {
        Self::ln_total(block) + Self::ln_share_below(block, ceiling)
    }

    /// A draw from (0, `ceiling`) in proportion to the likelihood.
    #[inline]
    fn draw_below(block: Block, ceiling: f64, random: &mut Random) -> f64 {
        if block.pairs == 0.0 {
            return interior(ceiling * random.random::<f64>());
        }
        if block.edges == 0.0 {
            return interior(Self::quantile_without_edges(block.pairs, ceiling, random.random()));
        }
        let mode = block.edges / block.pairs;
        if ceiling < mode - 0.5 * (Self::variance(mode) / block.pairs).sqrt() {
            return draw_under_tangent::<Self>(block, interior(ceiling), random);
        }
        loop {
            let p = Self::draw_unbounded(block, random);
            if p <= ceiling {
                return interior(p);
            }
        }
    }
}

/// Rejection under the tangent to the log-likelihood at a ceiling below its mode.
fn draw_under_tangent<E: Likelihood>(block: Block, ceiling: f64, random: &mut Random) -> f64 {
    let slope = E::slope(block, ceiling).min(f64::MAX);
    let top = E::ln_likelihood(block, ceiling);
    loop {
        let drop = truncated_exponential_quantile(slope, ceiling, random.random());
        let p = interior(ceiling - drop);
        if ln_uniform(random) <= E::ln_likelihood(block, p) - top + slope * drop {
            return p;
        }
    }
}

fn truncated_exponential_quantile(rate: f64, ceiling: f64, share: f64) -> f64 {
    -(share * (-rate * ceiling).exp_m1()).ln_1p() / rate
}
