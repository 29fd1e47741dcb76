//! What a chain keeps of its states. Nothing here depends on how a sampler labels them.

use crate::model::table::blocks::Blocks;
use crate::model::table::likelihood::Likelihood;
use crate::numerics::square::Square;
use crate::run::sampler::Acceptance;
use crate::Label;

/// Label-free quantities, one of each for every iteration after warm-up.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Trace {
    pub communities: Vec<Label>,
    pub ln_likelihood: Vec<f64>,
    /// The size of the largest community.
    pub largest: Vec<u32>,
    pub edges_inside: Vec<u32>,
}

impl Trace {
    pub fn push<E: Likelihood>(&mut self, blocks: &Blocks<E>, ln_likelihood: f64) {
        let all = 0..blocks.count();
        self.communities.push(blocks.occupied() as Label);
        self.ln_likelihood.push(ln_likelihood);
        self.largest.push(all.clone().map(|a| blocks.size(a)).max().unwrap_or(0));
        self.edges_inside.push(all.map(|a| blocks.edges_from(a)[a]).sum());
    }
}

/// A partition with its P, in the labels of [`by_falling_size`].
#[derive(Debug, Clone, PartialEq)]
pub struct StoredDraw {
    pub iteration: usize,
    pub labels: Vec<Label>,
    pub connectivity: Square<f64>,
    pub ln_posterior: f64,
}

impl StoredDraw {
    pub fn new(iteration: usize, labels: &[Label], p: &Square<f64>, ln_posterior: f64) -> Self {
        let (labels, old) = by_falling_size(labels);
        let connectivity = Square::from_fn(old.len(), |a, b| p.get(old[a], old[b]));
        Self { iteration, labels, connectivity, ln_posterior }
    }
}

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Chain {
    pub trace: Trace,
    pub stored: Vec<StoredDraw>,
    pub acceptance: Vec<Acceptance>,
}

/// Renumbers communities by falling size, then by first node, so that equal partitions get equal
/// labels. Also gives the old label of each new one.
pub fn by_falling_size(labels: &[Label]) -> (Vec<Label>, Vec<usize>) {
    let count = labels.iter().max().map_or(0, |&last| usize::from(last) + 1);
    let mut sizes = vec![0u32; count];
    let mut old = Vec::new();
    for &label in labels {
        let size = &mut sizes[usize::from(label)];
        if *size == 0 {
            old.push(usize::from(label));
        }
        *size += 1;
    }
    old.sort_by_key(|&label| std::cmp::Reverse(sizes[label]));
    let mut new = vec![0; count];
    for (rank, &label) in old.iter().enumerate() {
        new[label] = rank as Label;
    }
    (labels.iter().map(|&label| new[usize::from(label)]).collect(), old)
}
