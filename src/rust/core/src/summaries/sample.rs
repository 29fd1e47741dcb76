//! The draws of all chains, as far as an answer needs them.

use super::{communities, Partitions};
use crate::label::Label;
use crate::model::observation::Observation;
use crate::run::record::{Chain, Run};

#[derive(Debug, Clone, PartialEq)]
pub struct Sample {
    /// For each chain, every iteration after warm-up. None is empty.
    pub traces: Vec<Vec<Observation>>,
    /// The stored draws, one chain after another.
    pub partitions: Partitions,
    /// The nodes that each has in the background.
    pub backgrounds: Vec<Vec<u32>>,
    /// The chain of each stored draw.
    pub chains: Vec<usize>,
    pub ln_posteriors: Vec<f64>,
    /// The part that each node was fitted in. Empty if the network was fitted as one.
    pub parts: Vec<Label>,
}

impl Sample {
    pub(crate) fn of(run: &Run, nodes: usize) -> Self {
        let stored = || run.chains.iter().flat_map(|chain| &chain.stored);
        let of_chain = |(number, chain): (usize, &Chain)| vec![number; chain.stored.len()];
        Self {
            traces: run.chains.iter().map(|chain| chain.trace.clone()).collect(),
            partitions: Partitions::new(
                nodes,
                stored().map(|draw| &draw.labels[..]).collect::<Vec<_>>().concat(),
            ),
            backgrounds: stored().map(|draw| draw.background.clone()).collect(),
            chains: run.chains.iter().enumerate().flat_map(of_chain).collect(),
            ln_posteriors: stored().map(|draw| draw.ln_posterior).collect(),
            parts: run.parts.clone(),
        }
    }

    /// For each number of communities, the iterations that have it.
    pub(super) fn iterations_by_count(&self) -> Vec<usize> {
        let counts = || self.traces.iter().flatten().map(|state| state.communities as usize);
        let mut iterations = vec![0; counts().max().unwrap_or(0) + 1];
        counts().for_each(|count| iterations[count] += 1);
        iterations
    }

    /// Each node's share of the stored draws in which it is in the background.
    pub(super) fn background_shares(&self) -> Vec<f64> {
        let mut draws = vec![0; self.partitions.nodes()];
        self.backgrounds.iter().flatten().for_each(|&node| draws[node as usize] += 1);
        draws.into_iter().map(|draws| f64::from(draws) / self.partitions.count() as f64).collect()
    }

    /// The number of communities in each stored draw.
    pub(super) fn stored_counts(&self) -> Vec<usize> {
        self.partitions.iter().map(communities).collect()
    }
}
