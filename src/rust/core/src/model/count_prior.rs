//! The prior on K, the number of communities with the empty ones counted.

use crate::numerics::{ln_add, ln_choose, ln_factorial, LN_NEGLIGIBLE};

#[derive(Debug, Clone)]
pub enum CountPrior {
    /// The paper's p(K), in proportion to 1 / K!.
    Poisson { k_max: usize },
    /// Positive weights for K = 1, 2, ...
    Weights(Vec<f64>),
}

impl CountPrior {
    pub fn k_max(&self) -> usize {
        match self {
            Self::Poisson { k_max } => *k_max,
            Self::Weights(weights) => weights.len(),
        }
    }

    /// ln p(K), up to a constant.
    pub fn ln_weight(&self, k: usize) -> f64 {
        match self {
            Self::Poisson { .. } => -ln_factorial(k as f64),
            Self::Weights(weights) => weights[k - 1].ln(),
        }
    }

    /// ln V(t) = ln Σ_k p(k) k! / (k - t)! Γ(k) / Γ(n + k), up to a constant: the prior weight
    /// of a partition into `used` communities, with the empty ones summed out.
    pub fn ln_partition_weight(&self, nodes: usize, used: usize) -> f64 {
        let mut total = f64::NEG_INFINITY;
        for k in used..=self.k_max() {
            let labellings = ln_factorial(k as f64) - ln_factorial((k - used) as f64);
            let term =
                self.ln_weight(k) + labellings - ln_choose((nodes + k - 1) as f64, nodes as f64);
            total = ln_add(total, term);
            // Poisson terms fall ever faster, so k_max costs nothing; other weights may rise again.
            if matches!(self, Self::Poisson { .. }) && term - total < LN_NEGLIGIBLE {
                break;
            }
        }
        total
    }
}

/// ln V(t), worked out for each t when first needed.
#[derive(Debug, Clone)]
pub struct PartitionWeights<'m> {
    prior: &'m CountPrior,
    nodes: usize,
    known: Vec<Option<f64>>,
}

impl<'m> PartitionWeights<'m> {
    pub fn new(prior: &'m CountPrior, nodes: usize) -> Self {
        Self { prior, nodes, known: Vec::new() }
    }

    pub fn ln(&mut self, used: usize) -> f64 {
        if self.known.len() <= used {
            self.known.resize(used + 1, None);
        }
        *self.known[used].get_or_insert_with(|| self.prior.ln_partition_weight(self.nodes, used))
    }
}
