//! The draws of all chains, as far as an answer needs them.

use super::{communities, Partitions};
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

    /// The number of communities in each stored draw.
    pub(super) fn stored_counts(&self) -> Vec<usize> {
        self.partitions.iter().map(communities).collect()
    }
}
