//! What a chain keeps of its states. Nothing here depends on how a sampler labels them.

use super::sampler::{Acceptance, Sampler};
use crate::graph::groups::communities;
use crate::model::rates::Rates;
use crate::Label;

/// The label-free quantities of one state.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Observation {
    pub communities: u32,
    /// The size of the largest community.
    pub largest: u32,
    pub ln_likelihood: f64,
    pub edges_inside: f64,
}

/// A partition with its rates. The communities are numbered by falling size.
#[derive(Debug, Clone, PartialEq)]
pub struct StoredDraw {
    pub iteration: usize,
    pub labels: Vec<Label>,
    pub rates: Rates,
    pub ln_posterior: f64,
}

impl StoredDraw {
    pub(crate) fn new(iteration: usize, sampler: &mut impl Sampler) -> Self {
        let (labels, old) = by_falling_size(sampler.labels());
        let rates = sampler.rates().reordered(&old);
        Self { iteration, labels, rates, ln_posterior: sampler.ln_posterior() }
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
pub struct Fit {
    pub chains: Vec<Chain>,
    /// The iterations of warm-up that each chain ran.
    pub warmup: usize,
    /// φ, under the planted prior.
    pub dispersion: Option<f64>,
}

/// Renumbers communities by falling size, then by first node, so that equal partitions get equal
/// labels. Also gives the old label of each new one.
pub fn by_falling_size(labels: &[Label]) -> (Vec<Label>, Vec<usize>) {
    let count = communities(labels);
    let mut sizes = vec![0u32; count];
    let mut old = Vec::new();
    for &label in labels {
        let size = &mut sizes[label as usize];
        if *size == 0 {
            old.push(label as usize);
        }
        *size += 1;
    }
    old.sort_by_key(|&label| std::cmp::Reverse(sizes[label]));
    let mut new = vec![0; count];
    for (rank, &label) in old.iter().enumerate() {
        new[label] = rank as Label;
    }
    (labels.iter().map(|&label| new[label as usize]).collect(), old)
}
