//! How a posterior is sampled.

use crate::label::Label;
use crate::model::constraints::Constraints;
use crate::model::{Model, Prior};
use crate::numerics::random::streams;
use crate::search::scale::{Pieces, Scale};
use crate::search::{planted, table, Lengths, Opening};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SamplerKind {
    Partition,
    /// Only for a table of rates, and without constraints.
    Allocation,
}

#[derive(Debug, Clone)]
pub struct Settings {
    pub sampler: SamplerKind,
    pub chains: usize,
    pub lengths: Lengths,
    /// Partitions to store over all chains: at most `chains * draws`.
    pub keep: usize,
    /// Labels from 0, none skipped, that obey the model's constraints.
    pub init: Option<Vec<Label>>,
    /// For the planted prior. `None` lets the network choose.
    pub scale: Option<Scale>,
    /// From a fit that differs only in a scale which also cuts the communities. They spare the search.
    pub pieces: Option<Pieces>,
    /// Whether the planted prior may mute the hubs that link at random.
    pub may_mute: bool,
    pub seed: u64,
    pub threads: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            sampler: SamplerKind::Partition,
            chains: 4,
            lengths: Lengths::staged(200, 100, 4, 200),
            keep: 200,
            init: None,
            scale: Some(Scale::Finest),
            pieces: None,
            may_mute: false,
            seed: 0,
            threads: 1,
        }
    }
}

impl Settings {
    pub(crate) fn opening<'a>(&'a self, constraints: &'a Constraints) -> Opening<'a> {
        Opening {
            init: self.init.as_deref().map(|labels| (labels, constraints)),
            iterations: self.lengths.first_stretch(),
            streams: streams(self.seed).take(self.chains).collect(),
            seed: self.seed,
            threads: self.threads,
        }
    }
}

/// The lengths that suit a network of this size. They never depend on the clock.
pub fn default_lengths(nodes: usize, edges: usize, model: &Model, sampler: SamplerKind) -> Lengths {
    match (model.prior, sampler) {
        (Prior::Planted(_), _) => planted::tuning::lengths(nodes, edges),
        (Prior::Table(_), SamplerKind::Allocation) => table::tuning::allocation_lengths(),
        (Prior::Table(_), SamplerKind::Partition) => {
            table::tuning::lengths(nodes, edges, model.constraints.count.is_some())
        }
    }
}
