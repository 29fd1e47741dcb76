//! The planted sampler for nodes with features. The number of groups is fixed.
//!
//! An iteration draws the rates and sweeps the nodes, with the features' prior in place of that on
//! sizes. Now and then it also draws one group's coefficients, which costs a pass over the nodes
//! however many groups there are.

pub mod contest;
pub mod regression;

use super::planted::PlantedSampler;
use super::sampler::{Acceptance, Sampler};
use crate::control::{Cancellable, Control};
use crate::model::observation::Observation;
use crate::model::rates::Rates;
use crate::numerics::random::Random;
use crate::Label;
use regression::Regression;

/// A step of the coefficients costs about as much as so many sweeps.
const SWEEPS_FOR_A_STEP: usize = 3;

#[derive(Debug, Clone)]
pub struct FeatureSampler<'m> {
    pub ties: PlantedSampler<'m>,
    pub regression: Regression<'m>,
    iterations: usize,
    steps: Acceptance,
}

impl<'m> FeatureSampler<'m> {
    /// The constraints of `ties` fix its number of groups, which is that of the `regression`.
    pub fn new(ties: PlantedSampler<'m>, regression: Regression<'m>) -> Self {
        Self { ties, regression, iterations: 0, steps: Acceptance::new("coefficients") }
    }

    pub fn sweep(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        self.ties.update_rates(random);
        self.ties.sweep_under(&self.regression, random, control)
    }
}

impl Sampler for FeatureSampler<'_> {
    fn iterate(&mut self, random: &mut Random, control: &Control) -> Cancellable {
        if self.iterations % SWEEPS_FOR_A_STEP == 0 {
            let group = self.iterations / SWEEPS_FOR_A_STEP % self.regression.groups.len();
            self.steps.record(self.regression.step(group, self.ties.labels(), random));
        }
        self.iterations += 1;
        self.sweep(random, control)
    }

    fn labels(&self) -> &[Label] {
        self.ties.labels()
    }

    fn background(&self) -> Vec<u32> {
        self.ties.background()
    }

    fn rates(&self) -> Rates {
        self.ties.rates()
    }

    fn observe(&self) -> Observation {
        self.ties.observe()
    }

    fn ln_posterior(&mut self) -> f64 {
        self.ties.ln_density_of_ties() + self.regression.ln_density(self.ties.labels())
    }

    fn take_acceptance(&mut self) -> Vec<Acceptance> {
        let mut counts = self.ties.take_acceptance();
        let none = Acceptance::new(self.steps.name);
        counts.push(std::mem::replace(&mut self.steps, none));
        counts
    }
}
