//! GS: relabels one random node, in proportion to B(z*) p(z* | K).
//!
//! That proposal cancels everything but the prior of P, so the move's own ratio is 1.

use super::{AllocationSampler, Proposal};
use crate::model::table::blocks::Totals;
use crate::model::table::likelihood::{Block, Likelihood};
use crate::numerics::random::{weighted_index, Random};
use rand::Rng;

impl<'m, E: Likelihood> AllocationSampler<'m, E> {
    pub(super) fn propose_gs(&mut self, random: &mut Random) -> Proposal<'m, E> {
        let node = random.random_range(0..self.model.graph.nodes());
        let mut blocks = self.state.blocks.clone();
        let count = blocks.count();
        // Park the node in a community of its own, so that the others are counted without it.
        let parked = blocks.push_community();
        blocks.move_node(node, parked, &mut self.tally);

        let ln_weight = |a: usize| {
            let joined: Totals = blocks.totals(a) + blocks.totals(parked);
            let gain = |b: usize| {
                let edges = blocks.edges_from(a)[b] + blocks.edges_from(parked)[b];
                let with_node: Block = if a == b {
                    joined.block_within(edges, blocks.kind)
                } else {
                    joined.block_between(blocks.totals(b), edges, blocks.kind)
                };
                E::ln_integral(with_node, 1.0) - E::ln_integral(blocks.block(a, b), 1.0)
            };
            f64::from(joined.size).ln() + (0..count).map(gain).sum::<f64>()
        };
        let mut weights: Vec<f64> = (0..count).map(ln_weight).collect();
        let top = weights.iter().copied().fold(f64::MIN, f64::max);
        for weight in &mut weights {
            *weight = (*weight - top).exp();
        }
        blocks.move_tallied(node, weighted_index(&weights, random), &self.tally);
        blocks.remove_empty(parked);
        Some((self.with_new_connectivity(blocks, random)?, 0.0))
    }
}
