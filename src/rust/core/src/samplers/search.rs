//! What the warm-ups of both families share: restarts, and a score to compare their ends.

use super::split_merge::SplitMerge;
use crate::model::constraints::Constraints;
use crate::numerics::random::Random;
use crate::run::control::{Cancellable, Control};
use crate::Label;

pub trait Search: SplitMerge + Sized {
    /// A sampler of the same model. The `labels` skip none, and obey `constraints` and `k_max`.
    fn restarted(&self, labels: Vec<Label>, constraints: Constraints) -> Self;

    fn neighbours(&self, node: usize) -> Vec<usize>;

    /// The summed entropy of the nodes' conditionals: about the log of the number of partitions
    /// that are as good as the present one.
    fn entropy(&mut self, random: &mut Random, control: &Control) -> Cancellable<f64>;

    /// The `labels`, with the cheapest merges made until `count` communities are left. Communities
    /// with known nodes stay apart.
    fn merged_down(
        &self,
        labels: Vec<Label>,
        count: usize,
        constraints: &Constraints,
        random: &mut Random,
        control: &Control,
    ) -> Cancellable<Vec<Label>>;
}

/// Compares estimates of the log posterior mass around two states. The density alone would favour
/// few communities, as it ignores how many partitions resemble one with weak groups.
pub fn adopt_if_better<S: Search>(
    sampler: &mut S,
    mut rival: S,
    random: &mut Random,
    control: &Control,
) -> Cancellable {
    let mut score = |state: &mut S| Ok(state.ln_posterior() + state.entropy(random, control)?);
    if score(&mut rival)? > score(sampler)? {
        *sampler = rival;
    }
    Ok(())
}
