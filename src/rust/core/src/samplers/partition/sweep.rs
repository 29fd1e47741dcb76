//! The Gibbs sweep: given P, each node that is not alone draws its community.
//!
//! With the node left out of the sizes n_b, and e_b its edges into b, community a has the weight
//! (n_a + 1) ∏_b P_ab^e_b (1 - P_ab)^(n_b - e_b), or its like for another kind of edge.

use super::PartitionSampler;
use crate::control::{Cancellable, Control};
use crate::graph::tally::Tally;
use crate::model::table::blocks::Blocks;
use crate::model::table::likelihood::Likelihood;
use crate::numerics::random::{index_at, Random};
use crate::numerics::square::{upper_triangle, Square};
use crate::numerics::{exp_lanes, lanes, Lanes, LANES, LN_NEGLIGIBLE};
use crate::samplers::split_merge::SWEEP;
use rand::Rng;
use std::f64::consts::LN_2;

impl<E: Likelihood> PartitionSampler<'_, E> {
    /// `terms` gives a rate's log-likelihood for each edge and for each pair, as [`Likelihood::terms`].
    pub fn sweep(
        &mut self,
        terms: impl Fn(f64) -> [f64; 2],
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        if self.blocks.count() == 1 {
            return Ok(());
        }
        let conditionals = Conditionals::new(&self.blocks, &self.connectivity, terms);
        self.moves.instructions.run(
            #[inline(always)]
            || self.sweep_nodes(conditionals, random, control),
        )
    }

    #[inline(always)]
    fn sweep_nodes(
        &mut self,
        mut conditionals: Conditionals,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable {
        let mut moved = 0;
        for node in 0..self.model.graph.nodes() {
            let own = self.blocks.label(node);
            let ln_bound = conditionals.ln_bound_on_leaving(&self.blocks, node);
            if ln_bound < LN_NEGLIGIBLE
                || self.blocks.size(own) == 1
                || self.constraints.known.contains(node)
            {
                continue;
            }
            // Staying takes the lowest uniforms, so the bound can settle the draw without
            // reading the node's edges. Otherwise the same uniform goes on to the full draw.
            let uniform: f64 = random.random();
            if ln_bound < 0.0 && uniform * (1.0 + ln_bound.exp()) < 1.0 {
                continue;
            }
            control.check()?;
            self.blocks.tally_neighbours(node, &mut self.tally);
            let total = conditionals.weigh(&self.blocks, node, &self.tally);
            let stay = std::mem::take(&mut conditionals.weights[own / LANES][own % LANES]);
            if uniform * total < stay {
                continue;
            }
            if let Some(to) = conditionals.community_at(uniform * total - stay) {
                self.blocks.move_tallied(node, to, &self.tally);
                conditionals.note_move(&self.blocks, node, own);
                moved += 1;
            }
        }
        let counts = &mut self.acceptance[SWEEP];
        counts.proposed += self.model.graph.nodes() as u64;
        counts.accepted += moved;
        Ok(())
    }

    /// Visits each probability in the conditionals of the nodes that have any chance of moving.
    pub fn for_each_probability(
        &mut self,
        mut visit: impl FnMut(f64),
        control: &Control,
    ) -> Cancellable {
        let mut conditionals = Conditionals::new(&self.blocks, &self.connectivity, E::terms);
        for node in 0..self.model.graph.nodes() {
            control.check()?;
            if conditionals.ln_bound_on_leaving(&self.blocks, node) > LN_NEGLIGIBLE / 2.0
                && !self.constraints.known.contains(node)
            {
                self.blocks.tally_neighbours(node, &mut self.tally);
                let total = conditionals.weigh(&self.blocks, node, &self.tally);
                conditionals.weights.iter().flatten().for_each(|weight| visit(weight / total));
            }
        }
        Ok(())
    }
}

/// The most that leaving a community can add to a node's log weight, whatever the destination.
#[derive(Clone, Copy)]
struct LeavingGain {
    per_edge_inside: f64,
    per_edge_outside: f64,
    per_squared_mass: f64,
}

/// The tables from which any node's conditional follows. Rows are padded to whole lanes.
struct Conditionals {
    width: usize,
    per_edge: Vec<Lanes>,
    per_mass: Vec<Lanes>,
    /// ln(n_a + 1); minus infinity in the padding.
    ln_sizes: Vec<Lanes>,
    /// Σ_b mass_b per_mass[b][a], kept up as nodes move.
    baseline: Vec<Lanes>,
    highest_baseline: f64,
    leaving: Vec<LeavingGain>,
    /// Bounds ln Σ_a (n_a + 1) - ln n_own, once ln(n_own + 1) is taken away.
    ln_all_sizes: f64,
    weights: Vec<Lanes>,
}

#[inline(always)]
fn at(row: &[Lanes], a: usize) -> f64 {
    row[a / LANES][a % LANES]
}

#[inline(always)]
fn add_scaled(sum: &mut [Lanes], factor: f64, row: &[Lanes]) {
    for (sum, row) in sum.iter_mut().zip(row) {
        *sum = lanes(|i| sum[i] + factor * row[i]);
    }
}

#[inline(always)]
fn highest(row: &[Lanes]) -> f64 {
    let larger = |a: f64, b: f64| if a > b { a } else { b };
    let tops =
        row.iter().fold([f64::NEG_INFINITY; LANES], |top, next| lanes(|i| larger(top[i], next[i])));
    larger(larger(tops[0], tops[1]), larger(tops[2], tops[3]))
}

impl Conditionals {
    fn new<E: Likelihood>(
        blocks: &Blocks<E>,
        p: &Square<f64>,
        terms: impl Fn(f64) -> [f64; 2],
    ) -> Self {
        let count = blocks.count();
        let width = (count + LANES - 1) / LANES;
        let mut per_edge = vec![[0.0; LANES]; count * width];
        let mut per_mass = per_edge.clone();
        for (a, b) in upper_triangle(count) {
            let [edge, pair] = terms(p.get(a, b));
            for (row, column) in [(a, b), (b, a)] {
                per_edge[row * width + column / LANES][column % LANES] = edge;
                per_mass[row * width + column / LANES][column % LANES] =
                    pair * blocks.kind.pair_scale();
            }
        }
        let mut ln_sizes = vec![[f64::NEG_INFINITY; LANES]; width];
        let mut baseline = ln_sizes.clone();
        for a in 0..count {
            ln_sizes[a / LANES][a % LANES] = f64::from(blocks.size(a) + 1).ln();
            baseline[a / LANES][a % LANES] = 0.0;
        }
        for (b, row) in per_mass.chunks(width).enumerate() {
            add_scaled(&mut baseline, blocks.totals(b).mass as f64, row);
        }
        Self {
            width,
            leaving: leaving_gains(&per_edge, &per_mass, width),
            per_edge,
            per_mass,
            ln_sizes,
            highest_baseline: highest(&baseline),
            baseline,
            ln_all_sizes: ((blocks.graph.nodes() + count) as f64).ln() + LN_2,
            weights: vec![[0.0; LANES]; width],
        }
    }

    /// An upper bound on the log odds that the node leaves, from its degrees alone.
    #[inline(always)]
    fn ln_bound_on_leaving<E: Likelihood>(&self, blocks: &Blocks<E>, node: usize) -> f64 {
        let own = blocks.label(node);
        let gain = self.leaving[own];
        let mass = f64::from(blocks.mass(node));
        let inside = blocks.degree_inside(node);
        self.ln_all_sizes - at(&self.ln_sizes, own)
            + mass
                * (self.highest_baseline - at(&self.baseline, own) + mass * gain.per_squared_mass)
            + f64::from(inside) * gain.per_edge_inside
            + f64::from(blocks.graph.degree(node) - inside) * gain.per_edge_outside
    }

    /// Fills `weights` for the node, and gives their sum.
    #[inline(always)]
    fn weigh<E: Likelihood>(&mut self, blocks: &Blocks<E>, node: usize, tally: &Tally) -> f64 {
        let own = blocks.label(node);
        let mass = f64::from(blocks.mass(node));
        let own_row = &self.per_mass[own * self.width..][..self.width];
        for (((weight, ln_size), baseline), own_row) in
            self.weights.iter_mut().zip(&self.ln_sizes).zip(&self.baseline).zip(own_row)
        {
            // A mass of 0 must not meet the padding's infinity.
            let finite = |value: f64| if value > f64::MIN { value } else { 0.0 };
            *weight = lanes(|i| ln_size[i] + mass * (finite(baseline[i]) - mass * own_row[i]));
        }
        for (b, edges) in tally.iter() {
            add_scaled(
                &mut self.weights,
                f64::from(edges),
                &self.per_edge[b * self.width..][..self.width],
            );
        }
        let top = highest(&self.weights);
        let mut sums = [0.0; LANES];
        for weight in &mut self.weights {
            *weight = exp_lanes(lanes(|i| weight[i] - top));
            sums = lanes(|i| sums[i] + weight[i]);
        }
        // The node's own community was weighed with the node still in it.
        let stay = &mut self.weights[own / LANES][own % LANES];
        let excess = *stay / f64::from(blocks.size(own) + 1);
        *stay -= excess;
        (sums[0] + sums[1]) + (sums[2] + sums[3]) - excess
    }

    /// The community at which the running sum of weights passes `target`.
    #[inline(always)]
    fn community_at(&self, mut target: f64) -> Option<usize> {
        for (index, four) in self.weights.iter().enumerate() {
            let sum = (four[0] + four[1]) + (four[2] + four[3]);
            if target < sum {
                return Some(index * LANES + index_at(four, target));
            }
            target -= sum;
        }
        None
    }

    #[inline(always)]
    fn note_move<E: Likelihood>(&mut self, blocks: &Blocks<E>, node: usize, from: usize) {
        let mass = f64::from(blocks.mass(node));
        for (a, change) in [(from, -mass), (blocks.label(node), mass)] {
            add_scaled(&mut self.baseline, change, &self.per_mass[a * self.width..][..self.width]);
            self.ln_sizes[a / LANES][a % LANES] = f64::from(blocks.size(a) + 1).ln();
        }
        self.highest_baseline = highest(&self.baseline);
    }
}

fn leaving_gains(per_edge: &[Lanes], per_mass: &[Lanes], width: usize) -> Vec<LeavingGain> {
    let count = per_edge.len() / width;
    let best_edge: Vec<f64> = per_edge
        .chunks(width)
        .map(|row| (0..count).map(|a| at(row, a)).fold(f64::MIN, f64::max))
        .collect();
    let gains = per_edge.chunks(width).zip(per_mass.chunks(width)).enumerate().map(
        |(own, (edge, mass))| {
            let most = |gain: &dyn Fn(usize) -> f64| {
                (0..count).filter(|&a| a != own).map(gain).fold(f64::MIN, f64::max)
            };
            LeavingGain {
                per_edge_inside: most(&|a| at(edge, a) - at(edge, own)),
                per_edge_outside: most(&|b| best_edge[b] - at(edge, b)),
                per_squared_mass: most(&|a| at(mass, own) - at(mass, a)),
            }
        },
    );
    gains.collect()
}

#[cfg(test)]
#[path = "sweep_tests.rs"]
mod tests;
