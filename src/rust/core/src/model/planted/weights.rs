//! How the weights of edges become counts.

use crate::graph::network::Network;
use std::collections::BTreeMap;

/// A weight counts at least this share of the largest, so that it survives in 32 bits.
const LEAST_SHARE: f64 = 1e-20;

/// How weights become counts, before these are scaled to a mean of 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WeightScale {
    /// A power of the weight, as near to 1 as leaves no edge worth more than two plain ones.
    Power,
    /// A weight's rank among all weights, with ties averaged.
    Rank,
    Value,
}

/// With a mean of 1.
pub fn edge_counts(network: &Network, scale: WeightScale) -> Vec<f64> {
    let Some(weights) = &network.weights else { return vec![1.0; network.edges.len()] };
    let mut counts = match scale {
        WeightScale::Power => powers(weights),
        WeightScale::Rank => ranks(weights),
        WeightScale::Value => {
            let largest = weights.iter().copied().fold(0.0, f64::max);
            weights.iter().map(|weight| (weight / largest).max(LEAST_SHARE)).collect()
        }
    };
    let mean = counts.iter().sum::<f64>() / counts.len() as f64;
    counts.iter_mut().for_each(|count| *count /= mean);
    counts
}

fn ranks(weights: &[f64]) -> Vec<f64> {
    // Positive numbers sort as their bits do.
    let mut sorted: Vec<(u64, u32)> = weights.iter().map(|w| w.to_bits()).zip(0..).collect();
    sorted.sort_unstable();
    let mut ranks = vec![0.0; weights.len()];
    let mut start = 0;
    while start < sorted.len() {
        let ties = sorted[start..].iter().take_while(|tie| tie.0 == sorted[start].0).count();
        for &(_, edge) in &sorted[start..start + ties] {
            ranks[edge as usize] = start as f64 + (ties + 1) as f64 / 2.0;
        }
        start += ties;
    }
    ranks
}

/// Weights are capped at this quantile, so that a few outliers cannot set the scale.
const CAP_QUANTILE: f64 = 0.99;
/// The most plain edges that the heaviest is worth. At 3, random graphs get false communities.
const MOST_WORTH: f64 = 2.0;

fn powers(weights: &[f64]) -> Vec<f64> {
    let Some(last) = weights.len().checked_sub(1) else { return Vec::new() };
    let mut shares = weights.to_vec();
    let cap =
        *shares.select_nth_unstable_by((CAP_QUANTILE * last as f64) as usize, f64::total_cmp).1;
    for (share, weight) in shares.iter_mut().zip(weights) {
        *share = (weight / cap).clamp(f64::MIN_POSITIVE, 1.0);
    }
    let power = largest_power(&shares);
    shares.into_iter().map(|share| share.powf(power).max(LEAST_SHARE)).collect()
}

/// The largest p up to 1 at which y = share^p has Σ y ≤ `MOST_WORTH` Σ y². As Σ y² / Σ y is about
/// the dispersion, by which counts are divided, that bounds the worth of a share of 1.
fn largest_power(shares: &[f64]) -> f64 {
    // Shares that agree in their first 10 bits are pooled, so a try costs little however many.
    let mut pools: BTreeMap<u64, [f64; 2]> = BTreeMap::new();
    for share in shares {
        let [count, sum] = pools.entry(share.to_bits() >> 42).or_default();
        *count += 1.0;
        *sum += share;
    }
    let is_allowed = |power: f64| {
        let excess = pools.values().map(|&[count, sum]| {
            let y = (sum / count).powf(power);
            count * y * (1.0 - MOST_WORTH * y)
        });
        excess.sum::<f64>() <= 0.0
    };
    if is_allowed(1.0) {
        return 1.0;
    }
    let (mut allowed, mut refused) = (0.0, 1.0);
    while refused - allowed > 1e-7 {
        let middle = (allowed + refused) / 2.0;
        *(if is_allowed(middle) { &mut allowed } else { &mut refused }) = middle;
    }
    allowed
}
