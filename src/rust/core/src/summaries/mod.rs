//! From stored draws to answers: everything whose work grows with nodes times draws.

mod agreement;
mod alignment;
mod answer;
mod atoms;
mod borders;
mod circles;
mod complete;
mod connect;
mod copies;
mod degree_check;
mod distance;
mod estimate;
mod local_search;
mod muted;
mod pairs;
mod point_estimate;
mod pooling;
mod predictive;
mod rewiring;
mod sample;
mod shares;
mod tree;

pub use crate::graph::overlaps::Loss;
pub use crate::label::communities;
pub use crate::run::settling::Settling;
pub use crate::search::planted::tree::Merge;
pub use agreement::{Agreement, ChainDistances, Distance};
pub use alignment::{connectivity, support, Reading};
pub use answer::{Answer, Subject};
pub use borders::{border_widths, distinct_groups};
pub use circles::{circles, Circle};
pub use connect::connected_parts;
pub use degree_check::check_degrees;
pub use distance::distances;
pub use estimate::{least_loss, within_sizes};
pub use pairs::{coclustering, Predictor};
pub use point_estimate::{least_expected_loss, most_frequent};
pub use predictive::{Matched, Predictive, Stored};
pub use rewiring::rewire;
pub use sample::Sample;
pub use shares::{drawn_shares, Shares};
pub use tree::community_tree;

use crate::Label;

/// Partitions of the same nodes, each with labels from 0 and none skipped.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Partitions {
    nodes: usize,
    labels: Vec<Label>,
}

impl Partitions {
    /// `labels` holds one partition of `nodes >= 1` nodes after another.
    pub fn new(nodes: usize, labels: Vec<Label>) -> Self {
        Self { nodes, labels }
    }

    pub fn nodes(&self) -> usize {
        self.nodes
    }

    pub fn count(&self) -> usize {
        self.labels.len() / self.nodes
    }

    pub fn get(&self, draw: usize) -> &[Label] {
        &self.labels[draw * self.nodes..][..self.nodes]
    }

    pub fn iter(&self) -> std::slice::ChunksExact<'_, Label> {
        self.labels.chunks_exact(self.nodes)
    }

    /// Each node's labels in all the draws, one node after another.
    fn by_node(&self) -> Vec<Label> {
        const TILE: usize = 64;
        let draws = self.count();
        let mut transposed = vec![0; self.labels.len()];
        for first in (0..self.nodes).step_by(TILE) {
            for (draw, labels) in self.iter().enumerate() {
                for (node, &label) in labels.iter().enumerate().skip(first).take(TILE) {
                    transposed[node * draws + draw] = label;
                }
            }
        }
        transposed
    }
}
