//! How far the partitions of different chains are from each other.

use super::distance::distances;
use super::sample::Sample;
use crate::control::{Cancellable, Control};
use crate::numerics::square::Square;
use crate::tuning::Tuning;

/// The means over pairs of stored partitions. They are NaN where there is no such pair.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Distance {
    pub variation_of_information: f64,
    pub adjusted_rand: f64,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Agreement {
    pub within: Distance,
    pub between: Distance,
    /// Whether the chains are clearly further from each other than from themselves.
    pub differ: bool,
}

/// The mean distances between the draws of each two chains.
pub struct ChainDistances {
    /// The chains that are compared.
    chains: Vec<usize>,
    variations: Square<f64>,
    pub agreement: Agreement,
}

impl ChainDistances {
    pub fn of(sample: &Sample, threads: usize, control: &Control) -> Cancellable<Self> {
        let mut chains = sample.chains.clone();
        chains.dedup();
        chains.truncate(control.tuning.compared_chains);
        let draws = compared_draws(sample, &chains, &control.tuning);
        let pairs: Vec<[u32; 2]> = (0..draws.len())
            .flat_map(|second| (0..second).map(move |first| [first, second]))
            .map(|pair| pair.map(|at| draws[at] as u32))
            .collect();
        let found = distances(&sample.partitions, &pairs, threads, control)?;

        let count = chains.len();
        let mut sums = vec![[0.0; 3]; count * count];
        for (pair, [variation, rand]) in pairs.iter().zip(found) {
            let [a, b] =
                pair.map(|draw| chains.partition_point(|&at| at < sample.chains[draw as usize]));
            let [variations, rands, pairs] = sums[a * count + b];
            sums[a * count + b] = [variations + variation, rands + rand, pairs + 1.0];
        }
        let [variations, rands] = [0, 1].map(|which| {
            Square::from_fn(count, |a, b| {
                let sums = sums[a.min(b) * count + a.max(b)];
                sums[which] / sums[2]
            })
        });
        let agreement = agreement(&variations, &rands, &control.tuning);
        Ok(Self { chains, variations, agreement })
    }

    /// A chain's mean distance from all, or infinity if it was not compared.
    pub fn remoteness(&self, chain: usize) -> f64 {
        let Ok(a) = self.chains.binary_search(&chain) else { return f64::INFINITY };
        // The least of NaN and a number is the number.
        mean((0..self.chains.len()).map(|b| self.variations.get(a, b))).min(f64::INFINITY)
    }

    /// Whether the draws of two chains are as near as those of one.
    pub fn are_near(&self, chains: [usize; 2], tuning: &Tuning) -> bool {
        let [Ok(a), Ok(b)] = chains.map(|chain| self.chains.binary_search(&chain)) else {
            return false;
        };
        let within = self.agreement.within.variation_of_information;
        a == b || !is_far(self.variations.get(a, b), within, tuning)
    }
}

/// As many of each chain as are cheap to compare, from its first to its last.
fn compared_draws(sample: &Sample, chains: &[usize], tuning: &Tuning) -> Vec<usize> {
    let affordable = (tuning.comparing_work / sample.partitions.nodes() as f64).sqrt();
    let steps = (affordable.min(tuning.compared_draws) as usize / chains.len()).max(2) - 1;
    let of_chain = |&chain: &usize| {
        let first = sample.chains.partition_point(|&other| other < chain);
        let span = sample.chains.partition_point(|&other| other <= chain) - first - 1;
        (0..=steps).map(move |step| first + (2 * step * span + steps) / (2 * steps))
    };
    let mut draws: Vec<usize> = chains.iter().flat_map(of_chain).collect();
    draws.dedup();
    draws
}

fn agreement(variations: &Square<f64>, rands: &Square<f64>, tuning: &Tuning) -> Agreement {
    let count = variations.size();
    let distance = |cells: Vec<[usize; 2]>| Distance {
        variation_of_information: mean(cells.iter().map(|&[a, b]| variations.get(a, b))),
        adjusted_rand: mean(cells.iter().map(|&[a, b]| rands.get(a, b))),
    };
    let within = distance((0..count).map(|a| [a, a]).collect());
    let between = distance((0..count).flat_map(|b| (0..b).map(move |a| [a, b])).collect());
    let differ = is_far(between.variation_of_information, within.variation_of_information, tuning);
    Agreement { within, between, differ }
}

fn is_far(between: f64, within: f64, tuning: &Tuning) -> bool {
    between - within > tuning.far_nats.max(tuning.far_share * within)
}

/// Of the values that are numbers.
fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let numbers: Vec<f64> = values.filter(|value| !value.is_nan()).collect();
    numbers.iter().sum::<f64>() / numbers.len() as f64
}
