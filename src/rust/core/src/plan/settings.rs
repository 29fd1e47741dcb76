//! How a posterior is sampled.

use super::lengths::Lengths;
use super::options::{Options, SamplerKind};
use crate::label::Label;
use crate::model::constraints::Constraints;
use crate::numerics::random::{seeded, streams};
use crate::search::scale::Scale;
use crate::search::Opening;
use crate::survey::{Size, Survey};
use crate::tuning::Tuning;
use rand::Rng;

#[derive(Debug, Clone, PartialEq)]
pub struct Settings {
    pub sampler: SamplerKind,
    pub chains: usize,
    pub lengths: Lengths,
    /// Partitions to store over all chains: at most `chains * draws`.
    pub keep: usize,
    /// Labels from 0, none skipped, that obey the model's constraints.
    pub init: Option<Vec<Label>>,
    pub seed: u64,
    pub threads: usize,
}

impl Settings {
    pub(crate) fn new(
        options: &Options,
        size: Size,
        init: Option<Vec<Label>>,
        tuning: &Tuning,
    ) -> Self {
        let Options { sampler, chains, seed, threads, .. } = *options;
        let lengths = Lengths::new(options, size, tuning);
        let keep = options.keep.unwrap_or_else(|| default_keep(size.nodes, chains, tuning));
        let keep = keep.min(chains.saturating_mul(lengths.draws));
        Self { sampler, chains, lengths, keep, init, seed, threads }
    }

    /// Without the iterations that a first search has shown to be of no use.
    pub(crate) fn trimmed(
        mut self,
        options: &Options,
        (size, survey): (Size, Survey),
        scale: Scale,
        tuning: &Tuning,
    ) -> Self {
        let size = size.nodes + size.linked_pairs;
        if !survey.is_weak && self.init.is_none() {
            self.lengths = self.lengths.with_most_stages(tuning.stages_if_clear.iterations(size));
        }
        if scale != Scale::Finest && options.draws.is_none() {
            let in_all = options.keep.unwrap_or(0).max(tuning.fewest_draws);
            let asked = (in_all + self.chains - 1) / self.chains;
            let enough = tuning.draws_given_groups.iterations(size).max(asked);
            self.lengths.draws = self.lengths.draws.min(enough);
            self.keep = self.keep.min(self.chains * self.lengths.draws);
        }
        self
    }

    /// For the part with this `number`. Two parts that are alike must not draw alike.
    pub(crate) fn of_part(self, number: usize, threads: usize) -> Self {
        let seed = seeded(self.seed ^ (number as u64 + 1).reverse_bits()).random();
        Self { seed, threads, ..self }
    }

    /// The least iterations of all chains.
    pub(crate) fn steps(&self) -> u64 {
        (self.chains * (self.lengths.least + self.lengths.draws)) as u64
    }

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

fn default_keep(nodes: usize, chains: usize, tuning: &Tuning) -> usize {
    let cheap = (tuning.cheap_labels / nodes as f64).max(tuning.enough_stored);
    let wanted = cheap.min(tuning.most_stored).min(tuning.most_labels / nodes as f64);
    chains * (wanted as usize / chains).max(tuning.fewest_stored_of_chain)
}
