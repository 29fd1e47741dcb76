//! Distances between stored partitions.

use super::Partitions;
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::overlaps::Overlaps;
use crate::threads::in_runs;

/// The variation of information and the adjusted Rand index of each of these pairs of partitions.
pub fn distances(
    partitions: &Partitions,
    pairs: &[[u32; 2]],
    threads: usize,
    control: &Control,
) -> Cancellable<Vec<[f64; 2]>> {
    let scratch = || (Overlaps::default(), None::<(u32, Groups)>);
    in_runs(pairs.len(), threads, scratch, |(overlaps, grouped), pair| {
        control.check()?;
        // Pairs tend to come in runs with one second partition.
        let [first, second] = pairs[pair];
        let kept = grouped.take().filter(|(draw, _)| *draw == second);
        let (_, groups) = grouped
            .insert(kept.unwrap_or_else(|| (second, Groups::new(partitions.get(second as usize)))));
        overlaps.count(groups, partitions.get(first as usize), |_| 1);
        Ok([overlaps.variation_of_information(), overlaps.adjusted_rand()])
    })
}
