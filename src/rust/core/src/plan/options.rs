//! What the user may say of a fit. `None` leaves a thing to the plan.

use crate::label::Label;
use crate::model::constraints::Constraints;
use crate::search::scale::Scale;
use crate::survey::axes::Components;
use crate::survey::Survey;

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

/// What the search of one fit leaves for another that differs only in a scale which also cuts.
#[derive(Debug, Clone)]
pub struct Searched {
    pub survey: Survey,
    /// For each chain, those of the modelled nodes.
    pub pieces: Vec<Vec<Label>>,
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
    pub features: Option<Components>,
    /// Whether hubs that link at random may take the place of the network's muted nodes.
    pub may_mute: bool,
    pub searched: Option<Searched>,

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
            features: None,
            may_mute: true,
            searched: None,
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

    pub(crate) fn is_constrained(&self) -> bool {
        self.constraints.count.is_some() || self.constraints.known.groups() > 0
    }
}
