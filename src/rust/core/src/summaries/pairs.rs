//! Posterior means for pairs of nodes. These need no matching of labels between draws.

use super::{Partitions, Predictive};
use crate::control::{Cancellable, Control};
use crate::model::edge_law::EdgeLaw;
use crate::model::rates::Rates;
use crate::Label;

/// The share of draws in which two nodes are together, for all pairs. Each node is a step of
/// `control`.
pub fn coclustering(partitions: &Partitions, control: &Control) -> Cancellable<Vec<f64>> {
    let histories = Histories::new(partitions);
    pair_matrix(partitions.nodes(), 1.0, control, |i, j| {
        let together = histories.of(i).iter().zip(histories.of(j)).map(|(a, b)| u32::from(a == b));
        [f64::from(together.sum::<u32>()) / histories.draws as f64; 2]
    })
}

/// Posterior mean edge probabilities.
pub struct Predictor<'a> {
    nodes: usize,
    histories: Histories,
    rates: &'a [Rates],
    law: &'a EdgeLaw,
}

impl<'a> Predictor<'a> {
    pub fn new(Predictive { partitions, law, rates }: &'a Predictive) -> Self {
        Self { nodes: partitions.nodes(), histories: Histories::new(partitions), rates, law }
    }

    /// A node is never linked to itself.
    pub fn probability(&self, i: usize, j: usize) -> f64 {
        if i == j {
            return 0.0;
        }
        let draws = self.histories.of(i).iter().zip(self.histories.of(j)).zip(self.rates);
        let chances = draws
            .map(|((&a, &b), rates)| self.law.probability(i, j, rates.get(a as usize, b as usize)));
        chances.sum::<f64>() / self.histories.draws as f64
    }

    /// By column, with an arc's sender in the rows. Each node is a step of `control`.
    pub fn matrix(&self, control: &Control) -> Cancellable<Vec<f64>> {
        pair_matrix(self.nodes, 0.0, control, |i, j| {
            let forward = self.probability(i, j);
            [forward, if self.law.is_directed() { self.probability(j, i) } else { forward }]
        })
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

/// `values(i, j)` gives the entries at row i, column j and at row j, column i.
fn pair_matrix(
    nodes: usize,
    diagonal: f64,
    control: &Control,
    values: impl Fn(usize, usize) -> [f64; 2],
) -> Cancellable<Vec<f64>> {
    let mut cells = vec![diagonal; nodes * nodes];
    for i in 0..nodes {
        // Each node takes the half of the circle that follows it, so all steps are equally long.
        for j in (1..=nodes / 2).map(|offset| (i + offset) % nodes) {
            control.check()?;
            [cells[j * nodes + i], cells[i * nodes + j]] = values(i, j);
        }
        control.advance(1)?;
    }
    Ok(cells)
}
