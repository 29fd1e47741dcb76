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

/// Compares estimates of the log posterior mass around two states. The density alone would favour
/// few communities, as it ignores how many partitions resemble one with weak groups.
pub fn adopt_if_better<S: Search>(
    sampler: &mut S,
    mut rival: S,
    random: &mut Random,
    control: &Control,
) -> Cancellable {
    let mut score = |state: &mut S| Ok(state.ln_posterior() + state.entropy(random, control)?);
    if score(&mut rival)? > score(sampler)? {
        *sampler = rival;
    }
    Ok(())
}
