//! Posterior means for pairs of nodes. These need no matching of labels between draws.

use super::Partitions;
use crate::model::simulate::Nodes;
use crate::model::table::likelihood::Likelihood;
use crate::numerics::square::Square;
use crate::run::control::{Cancellable, Control};
use crate::Label;

/// The share of draws in which two nodes are together. Each node is a step of `control`.
pub fn coclustering(partitions: &Partitions, control: &Control) -> Cancellable<Square<f64>> {
    let histories = Histories::new(partitions);
    pair_matrix(partitions.nodes(), 1.0, control, |i, j| {
        let together = histories.of(i).iter().zip(histories.of(j)).map(|(a, b)| u32::from(a == b));
        f64::from(together.sum::<u32>()) / histories.draws as f64
    })
}

/// Posterior mean edge probabilities.
pub struct Predictor<'a, E> {
    histories: Histories,
    connectivity: &'a [Square<f64>],
    nodes: &'a Nodes<E>,
}

impl<'a, E: Likelihood> Predictor<'a, E> {
    pub fn new(
        partitions: &Partitions,
        connectivity: &'a [Square<f64>],
        nodes: &'a Nodes<E>,
    ) -> Self {
        Self { histories: Histories::new(partitions), connectivity, nodes }
    }

    /// A node is never linked to itself.
    pub fn probability(&self, i: usize, j: usize) -> f64 {
        if i == j {
            return 0.0;
        }
        let pairs = self.nodes.pairs(i, j);
        let draws = self.histories.of(i).iter().zip(self.histories.of(j)).zip(self.connectivity);
        let chances =
            draws.map(|((&a, &b), p)| E::edge_probability(p.get(a.into(), b.into()), pairs));
        chances.sum::<f64>() / self.histories.draws as f64
    }

    /// Each node is a step of `control`.
    pub fn matrix(&self, control: &Control) -> Cancellable<Square<f64>> {
        pair_matrix(self.nodes.degrees.len(), 0.0, control, |i, j| self.probability(i, j))
    }
}

/// Each node's labels over the draws, side by side in memory.
struct Histories {
    draws: usize,
    labels: Vec<Label>,
}

impl Histories {
    fn new(partitions: &Partitions) -> Self {
        Self { draws: partitions.count(), labels: partitions.by_node() }
    }

    fn of(&self, node: usize) -> &[Label] {
        &self.labels[node * self.draws..][..self.draws]
    }
}

fn pair_matrix(
    nodes: usize,
    diagonal: f64,
    control: &Control,
    value: impl Fn(usize, usize) -> f64,
) -> Cancellable<Square<f64>> {
    let mut matrix = Square::new(nodes);
    for i in 0..nodes {
        matrix.set(i, i, diagonal);
        // Each node takes the half of the circle that follows it, so all steps are equally long.
        for j in (1..=nodes / 2).map(|offset| (i + offset) % nodes) {
            control.check()?;
            matrix.set(i, j, value(i, j));
        }
        control.advance(1)?;
    }
    Ok(matrix)
}
