//! The paper's family of models, with a table of rates: one for each pair of communities.

pub mod blocks;
pub mod likelihood;
pub mod prior;

use crate::graph::Graph;
use crate::model::count_prior::{CountPrior, PartitionWeights};
use crate::model::observation::Observation;
use crate::model::table::blocks::Blocks;
use crate::model::table::likelihood::{Block, Likelihood};
use crate::model::table::prior::TablePrior;
use crate::numerics::ln_factorial;
use crate::numerics::square::{upper_triangle, Square};

#[derive(Debug)]
pub struct TableModel<'g, E> {
    pub graph: &'g Graph,
    pub likelihood: E,
    pub prior: TablePrior,
    pub count_prior: CountPrior,
    ln_constant: f64,
}

impl<'g, E: Likelihood> TableModel<'g, E> {
    pub fn new(graph: &'g Graph, prior: TablePrior, count_prior: CountPrior) -> Self {
        let likelihood = E::new(graph.nodes(), graph.edges());
        Self { graph, likelihood, prior, count_prior, ln_constant: likelihood.ln_constant(graph) }
    }

    pub fn partition_weights(&self) -> PartitionWeights<'_> {
        PartitionWeights::new(&self.count_prior, self.graph.nodes())
    }

    pub fn observe(&self, blocks: &Blocks<E>, p: &Square<f64>) -> Observation {
        let all = 0..blocks.count();
        Observation {
            communities: blocks.occupied() as u32,
            largest: all.clone().map(|a| blocks.size(a)).max().unwrap_or(0),
            ln_likelihood: self.ln_likelihood(blocks, p),
            edges_inside: all.map(|a| f64::from(blocks.edges_from(a)[a])).sum(),
        }
    }

    /// ln p(A | z, P).
    pub fn ln_likelihood(&self, blocks: &Blocks<E>, p: &Square<f64>) -> f64 {
        let of_block = |(a, b)| E::ln_likelihood(blocks.block(a, b), p.get(a, b));
        self.ln_constant + upper_triangle(blocks.count()).map(of_block).sum::<f64>()
    }

    /// One community's own factor in the posterior: n_a! times its likelihood and prior at P_aa.
    #[inline]
    pub fn ln_community(&self, size: u32, block: Block, inside: f64) -> f64 {
        ln_factorial(f64::from(size))
            + E::ln_likelihood(block, inside)
            + self.prior.ln_diagonal_density(inside)
    }

    /// ln p(partition, diagonal of P | A), up to a constant. Empty communities are left out.
    pub fn ln_posterior(
        &self,
        blocks: &Blocks<E>,
        p: &Square<f64>,
        weights: &mut PartitionWeights,
    ) -> f64 {
        let factor = |(a, b): (usize, usize)| {
            if blocks.size(a) == 0 || blocks.size(b) == 0 {
                0.0
            } else if a == b {
                self.ln_community(blocks.size(a), blocks.block(a, a), p.get(a, a))
            } else {
                self.prior.ln_between::<E>(blocks.block(a, b), p.get(a, a), p.get(b, b))
            }
        };
        weights.ln(blocks.occupied()) + upper_triangle(blocks.count()).map(factor).sum::<f64>()
    }
}

/// The paper's theory allows K of the order √n, which keeps the table in proportion to the nodes.
/// Real networks need the factor.
pub fn usual_k_max(nodes: usize) -> usize {
    ((3.0 * (nodes as f64).sqrt()).ceil() as usize).min(nodes)
}
