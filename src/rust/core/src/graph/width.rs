//! The width of the border between two groups of nodes.
//!
//! A real border is a valley: less crosses it than crosses a parallel cut through either group. A
//! border through one cloud of points is as wide as the cloud.

use super::subgraphs::Subgraphs;
use super::{Graph, Link};
use crate::control::{Cancellable, Control};
use crate::numerics::random::seeded;
use rand::Rng;

/// The steps that spread the two sides' values, until they order the nodes by their distance from
/// the border.
const STEPS: usize = 20;
/// The rounds of those steps that leave of random values only their slowest change across a group.
const ROUNDS_TO_HALVE: usize = 10;
/// The share of its own value that a node keeps in a step.
const LAZINESS: f32 = 0.3;
/// The least share of a group's count in either half. The draws wear a smaller part of a cloud away.
const LEAST_HALF: f64 = 0.3;

/// The counts across a border, and across the largest parallel cut on each side of it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Border {
    pub across: f64,
    pub largest_cuts: [f64; 2],
}

impl Border {
    /// From 0 for groups without a link, to 1 for two halves of one.
    pub fn width(&self) -> f64 {
        let [first, second] = self.largest_cuts;
        if self.across > 0.0 {
            self.across / (first * second).sqrt()
        } else {
            0.0
        }
    }
}

/// Measures borders in one graph, each at the cost of the two groups' edges.
pub struct Ruler<'g> {
    pub subgraphs: Subgraphs<'g>,
}

impl<'g> Ruler<'g> {
    pub fn new(graph: &'g Graph<Link>) -> Self {
        Self { subgraphs: Subgraphs::new(graph) }
    }

    /// Neither group is empty.
    pub fn border(&mut self, first: &[u32], second: &[u32]) -> Border {
        let union = self.subgraphs.among(&[first, second].concat());
        let sides = (0..union.nodes()).map(|at| if at < first.len() { 1.0 } else { -1.0 });
        let values = spread(&union, sides.collect());
        let mut order: Vec<u32> = (0..union.nodes() as u32).collect();
        let (before, after) = order.split_at_mut(first.len());
        for side in [before, after] {
            side.sort_unstable_by(|&a, &b| values[b as usize].total_cmp(&values[a as usize]));
        }

        let cuts = cuts_along(&union, &order);
        let border = first.len() - 1;
        let largest = |cuts: &[f64]| cuts.iter().copied().fold(0.0, f64::max);
        Border {
            across: cuts[border],
            largest_cuts: [largest(&cuts[..=border]), largest(&cuts[border..])],
        }
    }

    /// The two sides of a group's best normalised cut, across the direction in which it is longest.
    /// It has two `members` or more. Nearly the same members give nearly the same sides.
    pub fn halves(&mut self, members: &[u32], control: &Control) -> Cancellable<[Vec<u32>; 2]> {
        let group = self.subgraphs.among(members);
        let noise = |&node: &u32| seeded(node.into()).random::<f32>() - 0.5;
        let mut values: Vec<f32> = members.iter().map(noise).collect();
        for _ in 0..ROUNDS_TO_HALVE {
            control.check()?;
            values = spread(&group, values);
            let largest =
                values.iter().fold(f32::MIN_POSITIVE, |most, value| value.abs().max(most));
            values.iter_mut().for_each(|value| *value /= largest);
        }
        let mut order: Vec<u32> = (0..members.len() as u32).collect();
        order.sort_unstable_by(|&a, &b| values[a as usize].total_cmp(&values[b as usize]));

        let whole: f64 = (0..members.len()).map(|at| group.strength(at)).sum();
        let (mut passed, mut best) = (0.0, (f64::INFINITY, members.len() / 2));
        for (size, across) in (1..members.len()).zip(cuts_along(&group, &order)) {
            passed += group.strength(order[size - 1] as usize);
            let normalised = across / (passed * (whole - passed));
            if passed.min(whole - passed) >= LEAST_HALF * whole && normalised < best.0 {
                best = (normalised, size);
            }
        }
        let (first, second) = order.split_at(best.1);
        Ok([first, second].map(|side| side.iter().map(|&at| members[at as usize]).collect()))
    }
}

/// Averages the `values` over neighbours, again and again.
fn spread(graph: &Graph<Link>, mut values: Vec<f32>) -> Vec<f32> {
    let nodes = graph.nodes();
    let strengths: Vec<f32> = (0..nodes).map(|node| graph.strength(node) as f32).collect();
    let mut next = values.clone();
    for _ in 0..STEPS {
        for node in (0..nodes).filter(|&node| strengths[node] > 0.0) {
            let around = graph.weighted_sum(node, |to| values[to].into()) as f32;
            next[node] = LAZINESS * values[node] + (1.0 - LAZINESS) * around / strengths[node];
        }
        // Centred, so that the differences do not drown in what all nodes share.
        let mean = (next.iter().map(|&value| f64::from(value)).sum::<f64>() / nodes as f64) as f32;
        next.iter_mut().for_each(|value| *value -= mean);
        values.copy_from_slice(&next);
    }
    values
}

/// The count across the cut after each node of this `order`.
fn cuts_along(graph: &Graph<Link>, order: &[u32]) -> Vec<f64> {
    let (mut signs, mut across) = (vec![1.0; order.len()], 0.0);
    let pass = |&node: &u32| {
        across += graph.weighted_sum(node as usize, |to| signs[to]);
        signs[node as usize] = -1.0;
        across
    };
    order.iter().map(pass).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A grid of 20 columns and 6 rows, in which only the first `rows` cross its middle.
    fn width_of_middle(rows: u32) -> f64 {
        let nodes = || (0..120u32).map(|node| (node, node / 6, node % 6));
        let down = nodes().filter(|&(_, _, row)| row < 5).map(|(node, ..)| [node, node + 1]);
        let right = nodes().filter(|&(_, column, row)| column < 19 && (column != 9 || row < rows));
        let edges: Vec<[u32; 2]> = down.chain(right.map(|(node, ..)| [node, node + 6])).collect();
        let graph = Graph::with_ends(120, &edges, 1, |_, to| Link { to, count: 1.0 });
        let all: Vec<u32> = (0..120).collect();
        Ruler::new(&graph).border(&all[..60], &all[60..]).width()
    }

    #[test]
    fn a_cut_through_a_grid_is_wide_and_a_neck_is_narrow() {
        // A cut in the middle of a column also severs at least one edge down.
        assert!((0.7..=6.0 / 7.0).contains(&width_of_middle(6)));
        assert!((0.05..=1.0 / 6.0).contains(&width_of_middle(1)));
        assert_eq!(width_of_middle(0), 0.0);
    }
}
