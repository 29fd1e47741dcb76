//! Degree-corrected edges: A_ij ~ Poisson(θ_i θ_j P[z_i, z_j]), θ = degree / mean degree.

use super::{truncated_exponential_quantile, Block, Likelihood};
use crate::graph::Graph;
use crate::numerics::gamma::{draw_gamma, ln_lower_gamma};
use crate::numerics::ln_factorial;
use crate::numerics::random::Random;

/// A block's likelihood is p^O exp(-N p), where N sums θ_i θ_j and may be 0 or below O.
#[derive(Debug, Clone, Copy)]
pub struct DegreeCorrected {
    pair_scale: f64,
}

impl Likelihood for DegreeCorrected {
    fn new(nodes: usize, edges: usize) -> Self {
        // Without edges every mass is 0, and any scale serves.
        let mean_degree = 2.0 * edges.max(1) as f64 / nodes as f64;
        Self { pair_scale: 1.0 / (mean_degree * mean_degree) }
    }

    #[inline]
    fn mass(degree: u32) -> u32 {
        degree
    }

    #[inline]
    fn pair_scale(self) -> f64 {
        self.pair_scale
    }

    #[inline]
    fn terms(p: f64) -> [f64; 2] {
        [p.ln(), -p]
    }

    fn ln_constant(self, graph: &Graph) -> f64 {
        let degrees = (0..graph.nodes()).map(|node| f64::from(graph.degree(node)));
        let unit = self.pair_scale.sqrt();
        degrees.filter(|&degree| degree > 0.0).map(|degree| degree * (degree * unit).ln()).sum()
    }

    #[inline]
    fn variance(p: f64) -> f64 {
        p
    }

    // Without pairs the likelihood is flat, and its range is taken as (0, 1).
    #[inline]
    fn ln_total(block: Block) -> f64 {
        if block.pairs == 0.0 {
            return 0.0;
        }
        ln_factorial(block.edges) - (block.edges + 1.0) * block.pairs.ln()
    }

    #[inline]
    fn ln_share_below(block: Block, ceiling: f64) -> f64 {
        if block.pairs == 0.0 {
            return ceiling.ln();
        }
        ln_lower_gamma(block.pairs * ceiling, block.edges + 1.0)
    }

    #[inline]
    fn draw_unbounded(block: Block, random: &mut Random) -> f64 {
        draw_gamma(block.edges + 1.0, random) / block.pairs
    }

    #[inline]
    fn quantile_without_edges(pairs: f64, ceiling: f64, share: f64) -> f64 {
        truncated_exponential_quantile(pairs, ceiling, share)
    }
}
