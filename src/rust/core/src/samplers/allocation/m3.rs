//! M3: empties two communities and deals their nodes back, one by one in random order.
//!
//! With q(z | P) the probability of dealing z under P, the ratio is
//!
//! ```text
//! q(z | P*) / q(z* | P)  ×  n*₁! n*₂! / (n₁! n₂!)  ×  B(z*) / B(z)
//! ```
//!
//! The paper scores the way back under P. It starts from the proposed state, so it must use P*.

use super::{AllocationSampler, Proposal};
use crate::control::{Cancellable, Control};
use crate::model::table::blocks::Blocks;
use crate::model::table::likelihood::Likelihood;
use crate::numerics::ln_factorial;
use crate::numerics::random::{distinct_pair, Random};
use crate::numerics::square::Square;
use crate::Label;
use rand::seq::SliceRandom;
use rand::Rng;

impl<'m, E: Likelihood> AllocationSampler<'m, E> {
    pub(super) fn propose_m3(
        &mut self,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Proposal<'m, E>> {
        let present = &self.state.blocks;
        if present.count() < 2 {
            return Ok(None);
        }
        let pair = distinct_pair(present.count(), random);
        let mut order = present.members(pair);
        order.shuffle(random);
        let dealer = Dealer { present, pair, order, control };

        let (labels, ln_forward) = dealer
            .deal(&self.state.connectivity, |_, to_second| random.random::<f64>() < to_second)?;
        let mut blocks = present.clone();
        for node in dealer.order.iter().map(|&node| node as usize) {
            control.check()?;
            blocks.move_node(node, labels[node] as usize, &mut self.tally);
        }
        let Some(proposed) = self.with_new_connectivity(blocks, random) else { return Ok(None) };
        let (_, ln_back) =
            dealer.deal(&proposed.connectivity, |node, _| present.label(node) == pair[1])?;

        let ln_sizes = |blocks: &Blocks<E>| {
            pair.iter().map(|&a| ln_factorial(f64::from(blocks.size(a)))).sum::<f64>()
        };
        let ln_ratio = ln_back - ln_forward + ln_sizes(&proposed.blocks) - ln_sizes(present)
            + self.ln_evidence_ratio(&proposed.blocks);
        Ok(Some((proposed, ln_ratio)))
    }
}

struct Dealer<'a, E> {
    present: &'a Blocks<'a, E>,
    pair: [usize; 2],
    order: Vec<u32>,
    control: &'a Control,
}

impl<E: Likelihood> Dealer<'_, E> {
    /// Deals the nodes under `p`. `choose(node, chance)` says whether a node goes to the second
    /// community. Gives the labels and the log probability of those choices.
    fn deal(
        &self,
        p: &Square<f64>,
        mut choose: impl FnMut(usize, f64) -> bool,
    ) -> Cancellable<(Vec<Label>, f64)> {
        let (blocks, pair) = (self.present, self.pair);
        let count = blocks.count();
        let (mut per_edge, per_mass): (Vec<f64>, Vec<f64>) = (0..count)
            .map(|b| pair.map(|a| E::terms(p.get(a, b))))
            .map(|[first, second]| {
                (second[0] - first[0], (second[1] - first[1]) * blocks.kind.pair_scale())
            })
            .unzip();
        // Nodes not yet dealt get a spare label, whose edges count for nothing.
        per_edge.push(0.0);
        let mut labels = blocks.labels().to_vec();
        for &node in &self.order {
            labels[node as usize] = count as Label;
        }
        let bystanders = (0..count).filter(|b| !pair.contains(b));
        let mut baseline: f64 =
            bystanders.map(|b| blocks.totals(b).mass as f64 * per_mass[b]).sum();
        let mut pull = [1.0f64; 2];
        let mut ln_probability = 0.0;
        for node in self.order.iter().map(|&node| node as usize) {
            self.control.check()?;
            let mass = f64::from(blocks.mass(node));
            let neighbours = blocks.graph.neighbours(node).iter();
            let linked: f64 =
                neighbours.map(|&other| per_edge[labels[other as usize] as usize]).sum();
            let weights =
                [pull[0], pull[1] * (mass * baseline + linked).clamp(-600.0, 600.0).exp()];
            let total = weights[0] + weights[1];
            let side = usize::from(choose(node, weights[1] / total));
            ln_probability += (weights[side] / total).ln();
            labels[node] = pair[side] as Label;
            pull[side] += 1.0;
            baseline += mass * per_mass[pair[side]];
        }
        Ok((labels, ln_probability))
    }
}
