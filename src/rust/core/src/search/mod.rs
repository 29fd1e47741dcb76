//! Whatever need not be exact: it brings a chain to where the posterior is, and then stops.
//!
//! Search calls the parts of the exact moves, which know nothing of it.

pub mod background;
pub mod closed;
pub mod constrain;
pub mod divide;
mod eager;
pub mod faint;
pub mod features;
pub mod planted;
pub mod scale;
mod score;
pub mod sizes;
pub mod table;

use crate::control::{Cancellable, Control};
use crate::label::Label;
use crate::model::constraints::Constraints;
use crate::numerics::random::Random;
use crate::samplers::split_merge::SplitMerge;
use crate::tuning::Tuning;

/// A given start, with the constraints that it obeys.
pub type Init<'a> = Option<(&'a [Label], &'a Constraints)>;

/// A chain after its opening.
pub struct Opened<S> {
    pub sampler: S,
    pub random: Random,
    /// The iterations of warm-up that its search counts as.
    pub spent: usize,
    /// Whether its groups are so faint that any greedy or eager move would wipe them out.
    pub is_faint: bool,
}

impl<S> Opened<S> {
    pub fn new(sampler: S, random: Random, spent: usize) -> Self {
        Self { sampler, random, spent, is_faint: false }
    }
}

/// What the opening of a fit's chains is given.
#[derive(Clone)]
pub struct Opening<'a> {
    pub init: Init<'a>,
    pub iterations: usize,
    /// One for each chain.
    pub streams: Vec<Random>,
    pub seed: u64,
    pub threads: usize,
}

/// What the search that both families share needs of each.
pub trait Search: SplitMerge + Sized {
    /// A sampler of the same model. The `labels` skip none, and obey `constraints` and `k_max`.
    fn restarted(&self, labels: Vec<Label>, constraints: Constraints) -> Self;

    /// Opens a later stage of warm-up, and may change the moves of the iterations.
    fn open_stage(&mut self, random: &mut Random, control: &Control) -> Cancellable;

    /// Whether so much of the count lies between the communities that noise could have made them.
    fn may_be_chance(&mut self, tuning: &Tuning) -> bool;

    /// Whether the groups may be false, or hide others that greedy and eager moves would wipe out.
    /// Every part of the search asks that here.
    fn is_weak(&mut self, tuning: &Tuning) -> bool {
        f64::from(self.size(self.largest())) > tuning.nearly_all * self.labels().len() as f64
            || self.may_be_chance(tuning)
    }

    /// The community with the most nodes.
    fn largest(&self) -> usize {
        (0..self.communities()).max_by_key(|&a| self.size(a)).unwrap_or(0)
    }

    /// The far end of each of the node's ties, with its count. That of a negative tie is below 0.
    fn ties(&self, node: usize) -> Vec<(usize, f64)>;

    /// By its positive ties.
    fn neighbours(&self, node: usize) -> Vec<usize> {
        self.ties(node)
            .into_iter()
            .filter(|&(_, count)| count > 0.0)
            .map(|(other, _)| other)
            .collect()
    }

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
