//! The random generator, and draws that several modules share.

use rand::{Rng, SeedableRng};
use rand_distr::Exp1;

pub type Random = rand_xoshiro::Xoshiro256PlusPlus;

pub fn seeded(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

/// Streams that never overlap, so that a chain's draws depend on its number and the seed alone.
pub fn streams(seed: u64) -> impl Iterator<Item = Random> {
    std::iter::successors(Some(seeded(seed)), |previous| {
        let mut next = previous.clone();
        next.jump();
        Some(next)
    })
}

/// The log of a uniform draw: a Metropolis move is accepted when its log ratio exceeds this.
pub fn ln_uniform(random: &mut Random) -> f64 {
    -random.sample::<f64, _>(Exp1)
}

/// An index drawn in proportion to `weights`.
pub fn weighted_index(weights: &[f64], random: &mut Random) -> usize {
    index_at(weights, random.random::<f64>() * weights.iter().sum::<f64>())
}

/// The index at which the running sum of `weights` passes `target`.
pub fn index_at(weights: &[f64], mut target: f64) -> usize {
    for (index, &weight) in weights.iter().enumerate() {
        if target < weight {
            return index;
        }
        target -= weight;
    }
    // Rounding can leave a sliver past the last weight.
    weights.iter().rposition(|&weight| weight > 0.0).unwrap_or(0)
}

/// An ordered pair of different indices below `count`.
pub fn distinct_pair(count: usize, random: &mut Random) -> [usize; 2] {
    let first = random.random_range(0..count);
    [first, (first + random.random_range(1..count)) % count]
}
