//! What a chain needs of a sampler.

use crate::model::table::blocks::Blocks;
use crate::numerics::random::Random;
use crate::numerics::square::Square;
use crate::run::control::{Cancellable, Control};

/// How often one kind of move was proposed and accepted.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Acceptance {
    pub name: &'static str,
    pub proposed: u64,
    pub accepted: u64,
}

impl Acceptance {
    pub fn new(name: &'static str) -> Self {
        Self { name, proposed: 0, accepted: 0 }
    }

    pub fn record(&mut self, accepted: bool) {
        self.proposed += 1;
        self.accepted += u64::from(accepted);
    }
}

pub trait Sampler<E> {
    /// One iteration, which leaves the posterior unchanged.
    fn iterate(&mut self, random: &mut Random, control: &Control) -> Cancellable;

    fn blocks(&self) -> &Blocks<'_, E>;

    /// P, in the labels of [`Sampler::blocks`].
    fn connectivity(&self) -> &Square<f64>;

    /// The counts since the last call.
    fn take_acceptance(&mut self) -> Vec<Acceptance>;
}
