//! The draws of all chains, as far as an answer needs them.

use super::{communities, Partitions};
use crate::label::{close_gaps, Label};
use crate::model::observation::Observation;

#[derive(Debug, Clone, PartialEq)]
pub struct Sample {
    /// For each chain, every iteration after warm-up. None is empty.
    pub traces: Vec<Vec<Observation>>,
    /// The stored draws, one chain after another.
    pub partitions: Partitions,
    /// The chain of each stored draw.
    pub chains: Vec<usize>,
    pub ln_posteriors: Vec<f64>,
}

impl Sample {
    /// For each number of communities, the iterations that have it.
    pub(super) fn iterations_by_count(&self) -> Vec<usize> {
        let counts = || self.traces.iter().flatten().map(|state| state.communities as usize);
        let mut iterations = vec![0; counts().max().unwrap_or(0) + 1];
        counts().for_each(|count| iterations[count] += 1);
        iterations
    }

    /// The same draws of some of the nodes, of which there is at least one.
    pub(super) fn of_nodes(&self, nodes: &[usize]) -> Self {
        let of_draw = |labels: &[Label]| {
            let mut kept: Vec<Label> = nodes.iter().map(|&node| labels[node]).collect();
            close_gaps(&mut kept);
            kept
        };
        Self {
            partitions: Partitions::new(
                nodes.len(),
                self.partitions.iter().flat_map(of_draw).collect(),
            ),
            traces: self.traces.clone(),
            chains: self.chains.clone(),
            ln_posteriors: self.ln_posteriors.clone(),
        }
    }

    /// The number of communities in each stored draw.
    pub(super) fn stored_counts(&self) -> Vec<usize> {
        self.partitions.iter().map(communities).collect()
    }
}
