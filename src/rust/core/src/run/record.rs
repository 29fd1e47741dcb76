//! What a chain keeps of its states. Nothing here depends on how a sampler labels them.

use crate::label::by_falling_size;
use crate::model::observation::Observation;
use crate::model::rates::Rates;
use crate::samplers::sampler::{Acceptance, Sampler};
use crate::Label;

/// A partition with its rates. The communities are numbered by falling size.
#[derive(Debug, Clone, PartialEq)]
pub struct StoredDraw {
    pub iteration: usize,
    pub labels: Vec<Label>,
    /// The nodes that are in the background, in order.
    pub background: Vec<u32>,
    pub rates: Rates,
    pub ln_posterior: f64,
}

impl StoredDraw {
    pub(crate) fn new(iteration: usize, sampler: &mut impl Sampler) -> Self {
        let (labels, old) = by_falling_size(sampler.labels());
        let rates = sampler.rates().reordered(&old);
        Self {
            iteration,
            labels,
            background: sampler.background(),
            rates,
            ln_posterior: sampler.ln_posterior(),
        }
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Chain {
    /// An entry for each iteration after warm-up.
    pub trace: Vec<Observation>,
    pub stored: Vec<StoredDraw>,
    pub acceptance: Vec<Acceptance>,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Run {
    pub chains: Vec<Chain>,
    /// The iterations of warm-up that each chain ran.
    pub warmup: usize,
    /// Whether a resolution has joined no pieces, so that no higher one can give more groups.
    pub is_fully_divided: bool,
    /// The part that each node was fitted in. Empty if the network was fitted as one.
    pub parts: Vec<Label>,
    /// The nodes that were held in the background, in order.
    pub held: Vec<u32>,
}
