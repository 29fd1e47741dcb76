//! Splits and merges offered to every community at once. They are not exact, and serve warm-up.

use crate::control::{Cancellable, Control};
use crate::numerics::random::Random;
use crate::samplers::sides::Division;
use crate::samplers::split_merge::{
    merge_into_larger, present_sides, propose_merge, try_split, SplitMerge,
};
use rand::Rng;

/// Merges whose way back starts from the present split, and not from a launch.
///
/// This dissolves splits that the data do not support, but spares weak groups, which merging whenever
/// the density rises would not.
pub fn merge_eagerly<F: SplitMerge>(
    family: &mut F,
    random: &mut Random,
    control: &Control,
) -> Cancellable {
    for _ in 0..control.tuning.merges_tried * family.communities() {
        control.check()?;
        let a = random.random_range(0..family.communities());
        let proposal = propose_merge(family, a, f64::INFINITY, random);
        let Some(merge) = proposal.filter(|merge| !merge.is_hopeless()) else { continue };
        let sides = present_sides(family, merge.involved, random);
        let present = sides.of_member.clone();
        let mut division = family.division(sides, merge.involved, control)?;
        let ln_q = division.last_scan(Some(&present), random, control)?;
        drop(division);
        if ln_q > merge.ln_q_needed {
            merge_into_larger(family, merge.involved, merge.drawn);
        }
    }
    Ok(())
}

/// Offers each community a split, and says whether any took it.
pub fn split_all<F: SplitMerge>(
    family: &mut F,
    random: &mut Random,
    control: &Control,
) -> Cancellable<bool> {
    split_all_from(family, F::draw_launch, random, control)
}

/// The same with a chosen way to `launch` each split.
pub fn split_all_from<F: SplitMerge>(
    family: &mut F,
    launch: impl Fn(&mut Random) -> F::Launch,
    random: &mut Random,
    control: &Control,
) -> Cancellable<bool> {
    let before = family.communities();
    for a in 0..before {
        let launch = launch(random);
        try_split(family, a, Some(launch), f64::INFINITY, random, control)?;
    }
    Ok(family.communities() > before)
}
