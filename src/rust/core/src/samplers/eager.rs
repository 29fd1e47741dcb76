//! Splits and merges offered to every community at once. They are not exact, and serve warm-up.

use super::split_merge::{try_merge, try_split, SplitMerge, WayBack};
use crate::numerics::random::Random;
use crate::run::control::{Cancellable, Control};
use rand::Rng;

/// Dissolves splits that the data do not support, but spares weak groups, which merging whenever
/// the density rises would not.
pub fn merge_eagerly<F: SplitMerge>(
    family: &mut F,
    random: &mut Random,
    control: &Control,
) -> Cancellable {
    for _ in 0..2 * family.communities() {
        control.check()?;
        let a = random.random_range(0..family.communities());
        try_merge(family, a, WayBack::Eager, f64::INFINITY, random, control)?;
    }
    Ok(())
}

/// Offers each community a split, from `launch` or a random one, and says whether any took it.
pub fn split_all<F: SplitMerge>(
    family: &mut F,
    launch: Option<F::Launch>,
    random: &mut Random,
    control: &Control,
) -> Cancellable<bool> {
    let before = family.communities();
    for a in 0..before {
        let launch = launch.unwrap_or_else(|| F::draw_launch(random));
        try_split(family, a, Some(launch), f64::INFINITY, random, control)?;
    }
    Ok(family.communities() > before)
}
