//! The search under the planted prior.

mod aside;
mod crossing;
mod opening;
mod regroup;
pub mod tree;
mod weak;

pub use opening::{may_divide, quick_partition, FirstSearch};
pub use weak::share_faint_groups;

use super::score::entropy_term;
use super::Search;
use crate::control::{Cancellable, Control};
use crate::graph::End;
use crate::label::Label;
use crate::model::constraints::Constraints;
use crate::numerics::ln_factorial;
use crate::numerics::random::Random;
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;
use crate::samplers::split_merge::SplitMerge;
use crate::tuning::Tuning;
use tree::{merged_down, Order};

impl Search for PlantedSampler<'_> {
    fn restarted(&self, labels: Vec<Label>, constraints: Constraints) -> Self {
        Self::new(self.model, labels, constraints)
    }

    fn open_stage(&mut self, _: &mut Random, _: &Control) -> Cancellable {
        self.retune();
        Ok(())
    }

    /// Many edges between groups do not make those faint, if the groups are far likelier than none.
    /// Few do not make them clear either, where the negative ties may know better.
    fn may_be_chance(&mut self, tuning: &Tuning) -> bool {
        if !self.is_mixed(tuning) && self.communities.negative.is_none() {
            return false;
        }
        let ln_one_community = self.weights.ln(1) + ln_factorial(self.model.nodes() as f64)
            - self.model.counts.exposures.total;
        let gain = self.ln_posterior() - ln_one_community;
        let count: f64 = self.model.counts.signs().map(|counts| counts.total).sum();
        gain < tuning.clear_gain * count
    }

    fn ties(&self, node: usize) -> Vec<(usize, f64)> {
        let signs = self.model.counts.signs().zip([1.0, -1.0]);
        let of_sign = signs.flat_map(|(counts, sign)| {
            counts.graph.neighbours(node).iter().map(move |link| (link.to(), sign * link.count()))
        });
        of_sign.collect()
    }

    fn entropy(&mut self, random: &mut Random, control: &Control) -> Cancellable<f64> {
        let mut entropy = 0.0;
        if self.communities() == 1 {
            return Ok(entropy);
        }
        for node in 0..self.model.nodes() {
            control.check()?;
            if !self.constraints().known.contains(node) && !self.is_adrift(node) {
                self.for_each_probability(node, random, |share, outcomes| {
                    entropy += entropy_term(share, outcomes)
                });
            }
        }
        Ok(entropy)
    }

    fn merged_down(
        &self,
        labels: Vec<Label>,
        count: usize,
        constraints: &Constraints,
        _: &mut Random,
        control: &Control,
    ) -> Cancellable<Vec<Label>> {
        merged_down(self.model, labels, count, Order::Cheapest, &constraints.known, control)
    }
}
