//! Distances between stored partitions.

use super::Partitions;
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::overlaps::Overlaps;
use crate::threads::on_threads;

/// The variation of information and the adjusted Rand index of each of these pairs of partitions.
pub fn distances(
    partitions: &Partitions,
    pairs: &[[u32; 2]],
    threads: usize,
    control: &Control,
) -> Cancellable<Vec<[f64; 2]>> {
    let shares: Vec<_> = pairs.chunks(pairs.len() / threads + 1).collect();
    let found = on_threads(shares, threads, |_, pairs| {
        let mut overlaps = Overlaps::default();
        let mut grouped: Option<(u32, Groups)> = None;
        let compare = |&[first, second]: &[u32; 2]| {
            control.check()?;
            // Pairs tend to come in runs with one second partition.
            let kept = grouped.take().filter(|(draw, _)| *draw == second);
            let (_, groups) = grouped.insert(
                kept.unwrap_or_else(|| (second, Groups::new(partitions.get(second as usize)))),
            );
            overlaps.count(groups, partitions.get(first as usize), |_| 1);
            Ok([overlaps.variation_of_information(), overlaps.adjusted_rand()])
        };
        pairs.iter().map(compare).collect::<Cancellable<Vec<_>>>()
    })?;
    Ok(found.concat())
}
