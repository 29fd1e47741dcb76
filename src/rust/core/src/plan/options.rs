//! What the user may say of a fit. `None` leaves a thing to the plan.

use crate::label::Label;
use crate::model::constraints::Constraints;
use crate::search::scale::Scale;
use crate::survey::axes::Components;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PriorKind {
    Diagonal,
    Conjugate,
    Planted,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SamplerKind {
    Partition,
    /// Only for a table of rates, and without constraints.
    Allocation,
}

/// A rule for the weights, whose power may be left open.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum WeightChoice {
    Power(Option<f64>),
    Rank,
    Value,
}

/// Where the chains start.
#[derive(Debug, Clone)]
pub struct Start {
    /// A node without a label is placed by its known label or its neighbours. Some node has one.
    pub labels: Vec<Option<Label>>,
    /// Whether it is dropped if it breaks the constraints, and not refused.
    pub may_drop: bool,
}

#[derive(Debug, Clone)]
pub struct Options {
    pub prior: PriorKind,
    pub degree_correction: Option<bool>,
    pub scale: Option<Scale>,
    pub constraints: Constraints,
    pub delta: Option<f64>,
    pub k_max: Option<usize>,
    /// Positive weights for K = 1, 2, ...
    pub k_prior: Option<Vec<f64>>,

    // Only the planted prior reads these.
    pub weights: Option<WeightChoice>,
    /// φ, to go on with a model that has been fitted.
    pub dispersion: Option<f64>,
    /// Whether exposures level off where a pair is full, and parts are fitted alone. Only the tests
    /// against exact answers turn that off.
    pub mends_chance: bool,
    pub features: Option<Components>,
    /// Whether nodes that link by chance may go into a background.
    pub has_background: bool,

    pub sampler: SamplerKind,
    pub chains: usize,
    pub warmup: Option<usize>,
    pub draws: Option<usize>,
    /// Partitions to store over all chains.
    pub keep: Option<usize>,
    pub start: Option<Start>,
    pub seed: u64,
    pub threads: usize,
    /// The bytes that the fit and a copy of its result may take.
    pub memory: f64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            prior: PriorKind::Diagonal,
            degree_correction: None,
            scale: None,
            constraints: Constraints::default(),
            delta: None,
            k_max: None,
            k_prior: None,
            weights: None,
            dispersion: None,
            mends_chance: true,
            features: None,
            has_background: true,
            sampler: SamplerKind::Partition,
            chains: 4,
            warmup: None,
            draws: None,
            keep: None,
            start: None,
            seed: 0,
            threads: 1,
            memory: f64::INFINITY,
        }
    }
}

impl Options {
    pub(crate) fn is_planted(&self) -> bool {
        self.prior == PriorKind::Planted
    }

    pub(crate) fn corrects_degrees(&self) -> bool {
        self.degree_correction.unwrap_or(self.is_planted())
    }
}
