//! What a chain needs of a sampler.

use crate::control::{Cancellable, Control};
use crate::model::observation::Observation;
use crate::model::rates::Rates;
use crate::numerics::random::Random;
use crate::Label;

/// How often one kind of move was proposed and accepted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Acceptance {
    pub name: &'static str,
    pub proposed: u64,
    pub accepted: u64,
}

impl Acceptance {
    pub(crate) fn new(name: &'static str) -> Self {
        Self { name, proposed: 0, accepted: 0 }
    }

    pub(crate) fn record(&mut self, accepted: bool) {
        self.proposed += 1;
        self.accepted += u64::from(accepted);
    }

    pub(crate) fn add_all(totals: &mut [Self], counts: &[Self]) {
        for (total, count) in totals.iter_mut().zip(counts) {
            total.proposed += count.proposed;
            total.accepted += count.accepted;
        }
    }
}

pub trait Sampler {
    /// One iteration, which leaves the posterior unchanged.
    fn iterate(&mut self, random: &mut Random, control: &Control) -> Cancellable;

    fn labels(&self) -> &[Label];

    /// The nodes that are in the background, in order.
    fn background(&self) -> Vec<u32> {
        Vec::new()
    }

    /// In the communities of [`Sampler::labels`].
    fn rates(&self) -> Rates;

    fn observe(&self) -> Observation;

    /// The log density of the state, up to a constant.
    fn ln_posterior(&mut self) -> f64;

    /// The counts since the last call.
    fn take_acceptance(&mut self) -> Vec<Acceptance>;
}
