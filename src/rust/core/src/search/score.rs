//! The score by which a search chooses between two states.

use super::Search;
use crate::control::{Cancellable, Control};
use crate::numerics::random::Random;

/// A smaller probability adds nothing to an entropy that is worth its logarithm.
const NEGLIGIBLE: f64 = 1e-9;

/// What a probability adds to an entropy, if it is spread evenly over so many `outcomes`.
#[inline]
pub fn entropy_term(probability: f64, outcomes: f64) -> f64 {
    if probability > NEGLIGIBLE {
        -probability * (probability / outcomes).ln()
    } else {
        0.0
    }
}

/// An estimate of the log posterior mass around a state. The density alone would favour few
/// communities, as it ignores how many partitions resemble one with weak groups.
pub fn score<S: Search>(state: &mut S, random: &mut Random, control: &Control) -> Cancellable<f64> {
    Ok(state.ln_posterior() + state.entropy(random, control)?)
}

/// About how much the score of one state varies.
pub fn score_noise<S: Search>(state: &S) -> f64 {
    (state.labels().len() as f64).sqrt()
}

/// The score where faint groups are at stake, most of whose entropy the score misses.
pub fn hopeful_score<S: Search>(
    state: &mut S,
    random: &mut Random,
    control: &Control,
) -> Cancellable<f64> {
    Ok(state.ln_posterior() + control.tuning.hopeful_entropy * state.entropy(random, control)?)
}

pub fn adopt_if_better<S: Search>(
    sampler: &mut S,
    mut rival: S,
    random: &mut Random,
    control: &Control,
) -> Cancellable {
    if score(&mut rival, random, control)? > score(sampler, random, control)? {
        *sampler = rival;
    }
    Ok(())
}
