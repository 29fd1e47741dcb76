//! Swaps two nodes, where the limits on size keep each of them from moving alone.
//!
//! A random node of community a is offered a community b. If its ties favour that, it joins b, and one
//! node goes the other way: itself, or one of a few random members of b. Each of those states is weighed
//! by its posterior, times the chance that it would have led to the same choice.

use super::sweep::GroupPrior;
use super::PlantedSampler;
use crate::control::{Cancellable, Control};
use crate::graph::End;
use crate::numerics::random::{ln_uniform, weighted_index, Random};
use rand::seq::IndexedRandom;
use rand::Rng;

/// The members that may go the other way. Most members of a large community would not.
const CANDIDATES: usize = 12;

impl PlantedSampler<'_> {
    pub(super) fn swap_nodes(
        &mut self,
        prior: &impl GroupPrior,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        let (sizes, nodes) = (self.constraints.sizes, self.model.nodes());
        let is_at_limit = |size: usize| size == sizes.most || (size == sizes.least && size > 1);
        if !self.communities.sums().any(|sums| is_at_limit(sums.size as usize)) {
            return Ok(());
        }
        for _ in 0..nodes {
            control.check()?;
            let node = random.random_range(0..nodes);
            let a = self.communities.labels[node] as usize;
            let b = self.communities.labels[self.draw_host(node, random)] as usize;
            if self.may_move(node, b) || !self.may_leave(node) {
                continue;
            }
            if ln_uniform(random) < -self.ln_odds(node, [a, b], prior) {
                self.exchange(node, [a, b], prior, random);
            }
        }
        Ok(())
    }

    fn exchange(
        &mut self,
        node: usize,
        [a, b]: [usize; 2],
        prior: &impl GroupPrior,
        random: &mut Random,
    ) {
        let members = self.communities.members(b).choose_multiple(random, CANDIDATES);
        let candidates: Vec<usize> = members.map(|&member| member as usize).chain([node]).collect();
        let size = self.communities.members(b).len();
        self.shift(node, b);

        let ln_weight = |&candidate: &usize| {
            if !self.may_leave(candidate) {
                return f64::NEG_INFINITY;
            }
            self.ln_odds(candidate, [a, b], prior).min(0.0)
                + self.chance_of_host(candidate, b, size).ln()
        };
        let ln_weights: Vec<f64> = candidates.iter().map(ln_weight).collect();
        let top = ln_weights.iter().copied().fold(f64::MIN, f64::max);
        let weights: Vec<f64> =
            ln_weights.iter().map(|ln_weight| (ln_weight - top).exp()).collect();
        self.shift(candidates[weighted_index(&weights, random)], a);
    }

    /// Whether another node could take its place.
    fn may_leave(&self, node: usize) -> bool {
        let is_needed = self.constraints.count.is_some() && self.communities.is_last(node);
        !(is_needed || self.is_alone(node) || self.constraints.known.contains(node))
    }

    /// The node's log odds of the first community against the second, given all else.
    fn ln_odds(&mut self, node: usize, communities: [usize; 2], prior: &impl GroupPrior) -> f64 {
        self.towards.gather(&self.model.counts, &self.communities, [node]);
        let [first, second] = communities.map(|a| {
            let (offer, others) = self.offer(node, a, self.towards.get(a), prior);
            let (factor, exponent) = if self.communities.is_in_background(node) {
                prior.weight(node, a, others)
            } else {
                (offer.factor, offer.exponent)
            };
            factor.ln() + exponent
        });
        first - second
    }

    /// Takes a node to another community. One in the background stays there.
    pub(super) fn shift(&mut self, node: usize, to: usize) {
        self.towards.gather(&self.model.counts, &self.communities, [node]);
        self.move_node(node, to, !self.communities.is_in_background(node));
    }

    /// A neighbour or any node, with equal chances.
    fn draw_host(&self, node: usize, random: &mut Random) -> usize {
        let neighbour =
            self.model.counts.graph.neighbours(node).choose(random).filter(|_| random.random());
        neighbour.map_or_else(|| random.random_range(0..self.model.nodes()), |link| link.to())
    }

    /// The chance that its host is in the community `b`, of this `size`.
    fn chance_of_host(&self, node: usize, b: usize, size: usize) -> f64 {
        let (links, by_size) =
            (self.model.counts.graph.neighbours(node), size as f64 / self.model.nodes() as f64);
        if links.is_empty() {
            return by_size;
        }
        let inside =
            links.iter().filter(|link| self.communities.labels[link.to()] as usize == b).count();
        (by_size + inside as f64 / links.len() as f64) / 2.0
    }
}
