//! The prior on K, the number of communities with the empty ones counted.

use crate::numerics::{ln_add, ln_choose, ln_factorial, series};

#[derive(Debug, Clone)]
pub enum CountPrior {
    /// The paper's p(K), in proportion to 1 / K!.
    Poisson { k_max: usize },
    /// In proportion to 2^-K, which lets a large network have many communities.
    Geometric { k_max: usize },
    /// Positive weights for K = 1, 2, ...
    Weights(Vec<f64>),
}

impl CountPrior {
    pub fn k_max(&self) -> usize {
        match self {
            Self::Poisson { k_max } | Self::Geometric { k_max } => *k_max,
            Self::Weights(weights) => weights.len(),
        }
    }

    /// ln p(K), up to a constant.
    pub fn ln_weight(&self, k: usize) -> f64 {
        match self {
            Self::Poisson { .. } => -ln_factorial(k as f64),
            Self::Geometric { .. } => -(k as f64) * std::f64::consts::LN_2,
            Self::Weights(weights) => weights[k - 1].ln(),
        }
    }

    /// ln V(t) = ln Σ_k p(k) k! / (k - t)! Γ(k) / Γ(n + k), up to a constant: the prior weight
    /// of a partition into `used` communities, with the empty ones summed out.
    pub fn ln_partition_weight(&self, nodes: usize, used: usize) -> f64 {
        let ln_term = |k: usize| {
            let labellings = ln_factorial(k as f64) - ln_factorial((k - used) as f64);
            self.ln_weight(k) + labellings - ln_choose((nodes + k - 1) as f64, nodes as f64)
        };
        let k_max = self.k_max();
        // Given weights may rise again anywhere. The others' terms have one peak, so k_max costs nothing.
        if matches!(self, Self::Weights(_)) || used > k_max {
            return (used..=k_max).map(ln_term).fold(f64::NEG_INFINITY, ln_add);
        }
        let to_next = |k: usize| {
            let (k, nodes, used) = (k as f64, nodes as f64, used as f64);
            let prior = if matches!(self, Self::Poisson { .. }) { 1.0 } else { (k + 1.0) / 2.0 };
            prior * k / ((k + 1.0 - used) * (nodes + k))
        };
        let (mut peak, mut beyond) = (used, k_max);
        while peak < beyond {
            let middle = (peak + beyond) / 2;
            if to_next(middle) > 1.0 {
                peak = middle + 1;
            } else {
                beyond = middle;
            }
        }
        let above = series((k_max - peak) as f64, |i| to_next(peak + i as usize));
        let below = series((peak - used) as f64, |i| 1.0 / to_next(peak - 1 - i as usize));
        ln_term(peak) + (above + below - 1.0).ln()
    }
}

/// ln V(t), worked out for each t when first needed.
#[derive(Debug, Clone)]
pub struct PartitionWeights<'m> {
    prior: &'m CountPrior,
    nodes: usize,
    known: Vec<Option<f64>>,
    /// The last t of [`PartitionWeights::one_more`], and its value.
    last: (usize, f64),
}

impl<'m> PartitionWeights<'m> {
    pub fn new(prior: &'m CountPrior, nodes: usize) -> Self {
        Self { prior, nodes, known: Vec::new(), last: (usize::MAX, 0.0) }
    }

    #[inline]
    pub fn ln(&mut self, used: usize) -> f64 {
        match self.known.get(used) {
            Some(&Some(known)) => known,
            _ => self.work_out(used),
        }
    }

    /// ln V(t + 1) / V(t).
    #[inline]
    pub fn ln_one_more(&mut self, used: usize) -> f64 {
        self.ln(used + 1) - self.ln(used)
    }

    /// V(t + 1) / V(t), which a sweep asks of the same t at nearly every node.
    #[inline]
    pub fn one_more(&mut self, used: usize) -> f64 {
        if self.last.0 != used {
            self.last = (used, self.ln_one_more(used).exp());
        }
        self.last.1
    }

    #[cold]
    fn work_out(&mut self, used: usize) -> f64 {
        if self.known.len() <= used {
            self.known.resize(used + 1, None);
        }
        *self.known[used].insert(self.prior.ln_partition_weight(self.nodes, used))
    }
}

#[test]
fn summing_outwards_from_the_peak_equals_summing_every_term() {
    for (nodes, k_max) in [(7, 7), (300, 40), (5_000, 5_000)] {
        for prior in [CountPrior::Poisson { k_max }, CountPrior::Geometric { k_max }] {
            for used in [1, 2, k_max / 3, k_max / 2, k_max] {
                let ln_term = |k: usize| {
                    let ln_factorial = |count: usize| ln_factorial(count as f64);
                    prior.ln_weight(k) + ln_factorial(k) - ln_factorial(k - used)
                        + ln_factorial(k - 1)
                        - ln_factorial(nodes + k - 1)
                };
                let all = (used..=k_max).map(ln_term).fold(f64::NEG_INFINITY, ln_add);
                let found = prior.ln_partition_weight(nodes, used) - ln_factorial(nodes as f64);
                assert!((found - all).abs() < 1e-7, "{nodes}, {used}: {found} against {all}");
            }
        }
    }
}
