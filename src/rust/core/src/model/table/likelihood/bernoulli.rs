//! The paper's edges: each pair is linked with probability P[z_i, z_j].

use super::{Block, Likelihood};
use crate::graph::Graph;
use crate::numerics::gamma::draw_gamma;
use crate::numerics::random::Random;
use crate::numerics::{ln_choose, ln_complement, ln_incomplete_beta};

/// A block's likelihood is p^O (1 - p)^(N - O).
#[derive(Debug, Clone, Copy)]
pub struct Bernoulli;

impl Likelihood for Bernoulli {
    fn new(_: usize, _: usize) -> Self {
        Self
    }

    #[inline]
    fn mass(_: u32) -> u32 {
        1
    }

    #[inline]
    fn pair_scale(self) -> f64 {
        1.0
    }

    #[inline]
    fn terms(p: f64) -> [f64; 2] {
        let per_pair = ln_complement(p);
        [p.ln() - per_pair, per_pair]
    }

    fn ln_constant(self, _: &Graph) -> f64 {
        0.0
    }

    #[inline]
    fn variance(p: f64) -> f64 {
        p * (1.0 - p)
    }

    #[inline]
    fn ln_total(block: Block) -> f64 {
        -(block.pairs + 1.0).ln() - ln_choose(block.pairs, block.edges)
    }

    #[inline]
    fn ln_share_below(block: Block, ceiling: f64) -> f64 {
        ln_incomplete_beta(ceiling, block.edges + 1.0, block.pairs - block.edges + 1.0)
    }

    #[inline]
    fn draw_unbounded(block: Block, random: &mut Random) -> f64 {
        let linked = draw_gamma(block.edges + 1.0, random);
        linked / (linked + draw_gamma(block.pairs - block.edges + 1.0, random))
    }

    #[inline]
    fn quantile_without_edges(pairs: f64, ceiling: f64, share: f64) -> f64 {
        let below = -((pairs + 1.0) * ln_complement(ceiling)).exp_m1();
        -(ln_complement(share * below) / (pairs + 1.0)).exp_m1()
    }
}
