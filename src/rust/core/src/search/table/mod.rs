//! The search under a table of rates.

mod merges;
mod opening;
mod start;

pub use opening::open;
#[cfg(test)]
pub use opening::warm_up;

use super::eager::{merge_eagerly, split_all};
use super::score::{adopt_if_better, entropy_term};
use super::Search;
use crate::control::{Cancellable, Control};
use crate::label::Label;
use crate::model::constraints::Constraints;
use crate::model::table::likelihood::Likelihood;
use crate::numerics::random::Random;
use crate::samplers::partition::{Moves, PartitionSampler};
use crate::samplers::sampler::Sampler;
use crate::tuning::Tuning;

impl<E: Likelihood> Search for PartitionSampler<'_, E> {
    fn restarted(&self, labels: Vec<Label>, constraints: Constraints) -> Self {
        Self::new(self.model, &labels, constraints)
    }

    /// Offers every community the splits and merges that exact iterations seldom get round to.
    fn open_stage(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        for _ in 0..control.tuning.stage_splits {
            split_all(self, random, control)?;
            self.iterate(random, control)?;
        }
        // Eager merges also undo true splits, which exact moves take long to find again.
        let mut merged = self.clone();
        for _ in 0..control.tuning.stage_merges {
            merge_eagerly(&mut merged, random, control)?;
            merged.iterate(random, control)?;
        }
        adopt_if_better(self, merged, random, control)?;
        self.moves = Moves::suited_to(self.model.graph, self.blocks.count());
        Ok(())
    }

    /// Chance goes by the degrees. The rate between is 1 if there is only one community.
    fn may_be_chance(&mut self, tuning: &Tuning) -> bool {
        let ends = 2.0 * self.model.graph.edges() as f64;
        let (mut found, mut expected) = (0.0, 0.0);
        for a in 0..self.blocks.count() {
            let edges = self.blocks.edges_from(a);
            let outward = f64::from(edges.iter().sum::<u32>() - edges[a]);
            let volume = outward + 2.0 * f64::from(edges[a]);
            found += outward;
            expected += volume * (1.0 - volume / ends.max(1.0));
        }
        (found + 1.0) / (expected + 1.0) > tuning.weak_rate
    }

    fn ties(&self, node: usize) -> Vec<(usize, f64)> {
        self.model.graph.neighbours(node).iter().map(|&other| (other as usize, 1.0)).collect()
    }

    fn entropy(&mut self, _: &mut Random, control: &Control) -> Cancellable<f64> {
        let mut entropy = 0.0;
        self.for_each_probability(|share| entropy += entropy_term(share, 1.0), control)?;
        Ok(entropy)
    }

    fn merged_down(
        &self,
        labels: Vec<Label>,
        count: usize,
        constraints: &Constraints,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Vec<Label>> {
        merges::merged_down(self.model, labels, count, constraints, random, control)
    }
}
