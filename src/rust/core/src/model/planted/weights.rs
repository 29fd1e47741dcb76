//! How the weights of edges become counts.

use crate::graph::network::Network;
use std::collections::BTreeMap;

/// A weight counts at least this share of the largest, so that it survives in 32 bits.
const LEAST_SHARE: f64 = 1e-20;

/// How weights become counts, before these are scaled to a mean of 1.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum WeightRule {
    /// A power of the weight, as near to `most` as leaves no edge worth more than two plain ones.
    Power {
        most: f64,
    },
    /// A weight's rank among all weights, with ties averaged.
    Rank,
    Value,
}

/// With a mean of 1.
pub fn edge_counts(network: &Network, rule: WeightRule) -> Vec<f64> {
    let mut counts = match (&network.weights, rule) {
        (None, _) => vec![1.0; network.edges.len()],
        (Some(weights), WeightRule::Power { most }) => powers(weights, most),
        (Some(weights), WeightRule::Rank) => ranks(weights),
        (Some(weights), WeightRule::Value) => {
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

/// Weights are capped at this quantile, so that a few outliers cannot dwarf the rest.
const CAP_QUANTILE: f64 = 0.99;
/// The most plain edges that the heaviest is worth. At 3, random graphs get false communities.
const MOST_WORTH: f64 = 2.0;

/// Edges for each node that are enough to show a network's groups.
const ENOUGH_EDGES: f64 = 5.0;

fn powers(weights: &[f64], most: f64) -> Vec<f64> {
    let shares = capped_shares(weights);
    let pools = Pools::of(&shares);
    let power = largest_power(most, |power| pools.has_no_heavy_edge(power));
    shares.into_iter().map(|share| share.powf(power).max(LEAST_SHARE)).collect()
}

/// The power for a new fit. It also leaves the light edges their say, unless the heavy ones are
/// half of all, or are enough by themselves.
pub fn bounded_power(network: &Network) -> f64 {
    let Some(weights) = &network.weights else { return 1.0 };
    let pools = Pools::of(&capped_shares(weights));
    let fewest = (weights.len() as f64 / 2.0).min(ENOUGH_EDGES * network.nodes as f64);
    let tamed = |most: f64| largest_power(most, |power| pools.has_no_heavy_edge(power));
    // A lower power can make the heavy edges worth too much again, as it lowers the dispersion.
    tamed(largest_power(tamed(1.0), |power| effective_edges(pools.counts(power)) >= fewest))
}

/// (Σ y)² / Σ y², from numbers of edges and the count y of each: so many equal edges would vary as
/// much.
pub fn effective_edges(counts: impl Iterator<Item = [f64; 2]>) -> f64 {
    let (mut sum, mut squares) = (0.0, 0.0);
    for [edges, count] in counts {
        sum += edges * count;
        squares += edges * count * count;
    }
    sum * sum / squares
}

fn capped_shares(weights: &[f64]) -> Vec<f64> {
    let Some(last) = weights.len().checked_sub(1) else { return Vec::new() };
    let mut shares = weights.to_vec();
    let cap =
        *shares.select_nth_unstable_by((CAP_QUANTILE * last as f64) as usize, f64::total_cmp).1;
    for (share, weight) in shares.iter_mut().zip(weights) {
        *share = (weight / cap).clamp(f64::MIN_POSITIVE, 1.0);
    }
    shares
}

/// The number and the sum of the shares that agree in their first 10 bits, so that a try of a power
/// costs little however many they are.
struct Pools(BTreeMap<u64, [f64; 2]>);

impl Pools {
    fn of(shares: &[f64]) -> Self {
        let mut pools: BTreeMap<u64, [f64; 2]> = BTreeMap::new();
        for share in shares {
            let [edges, sum] = pools.entry(share.to_bits() >> 42).or_default();
            *edges += 1.0;
            *sum += share;
        }
        Self(pools)
    }

    /// Each pool's number of edges, and their count y = share^power.
    fn counts(&self, power: f64) -> impl Iterator<Item = [f64; 2]> + '_ {
        self.0.values().map(move |&[edges, sum]| [edges, (sum / edges).powf(power)])
    }

    /// Whether Σ y ≤ `MOST_WORTH` Σ y². As Σ y² / Σ y is about the dispersion, by which counts are
    /// divided, that bounds the worth of a share of 1.
    fn has_no_heavy_edge(&self, power: f64) -> bool {
        let excess = self.counts(power).map(|[edges, y]| edges * y * (1.0 - MOST_WORTH * y));
        excess.sum::<f64>() <= 0.0
    }
}

/// Found by bisection, as 0 is always allowed.
fn largest_power(most: f64, is_allowed: impl Fn(f64) -> bool) -> f64 {
    if is_allowed(most) {
        return most;
    }
    let (mut allowed, mut refused) = (0.0, most);
    while refused - allowed > 1e-7 {
        let middle = (allowed + refused) / 2.0;
        *(if is_allowed(middle) { &mut allowed } else { &mut refused }) = middle;
    }
    allowed
}
