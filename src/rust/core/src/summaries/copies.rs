//! Nodes that are copies of one row. The draws place each by its own edges, but nothing tells them apart.

use super::shares::Shares;
use crate::graph::groups::Groups;
use crate::graph::tally::Tally;
use crate::label::{by_falling_size, communities, Label};
use crate::model::constraints::Known;

/// The sets of two or more copies. A known node has a label of its own.
pub fn sets_of_copies(copies: &[u32], known: &Known) -> Vec<Vec<usize>> {
    let free = |members: &[u32]| -> Vec<usize> {
        members.iter().map(|&node| node as usize).filter(|&node| !known.contains(node)).collect()
    };
    let groups = Groups::new(copies);
    groups.iter().filter(|members| members.len() > 1).map(free).collect()
}

/// The `labels`, with each of the `sets` in the community that has most of it. The last nodes of a
/// community stay if their number `is_given`.
pub fn with_copies_together(
    sets: &[Vec<usize>],
    mut labels: Vec<Label>,
    is_given: bool,
) -> Vec<Label> {
    let mut sizes: Vec<u32> =
        Groups::new(&labels).iter().map(|members| members.len() as u32).collect();
    let mut tally = Tally::default();
    for set in sets {
        tally.reset(sizes.len());
        tally.extend(set.iter().map(|&node| (labels[node], 1u32)));
        let is_needed = |a: usize, count: u32| is_given && count == sizes[a];
        let most = tally.iter().max_by_key(|&(a, count)| (is_needed(a, count), count, sizes[a]));
        let Some((home, _)) = most else { continue };
        for &node in set {
            let own = labels[node] as usize;
            if !is_given || sizes[own] > 1 {
                (sizes[own], labels[node]) = (sizes[own] - 1, home as Label);
                sizes[home] += 1;
            }
        }
    }
    by_falling_size(&labels).0
}

/// Gives each node of the `sets` their mean shares.
pub fn pool_shares(sets: &[Vec<usize>], labels: &[Label], shares: &mut [Shares]) {
    let (count, mut tally) = (communities(labels), Tally::default());
    for set in sets {
        tally.reset(count);
        set.iter().for_each(|&node| tally.extend(shares[node].iter().copied()));
        let pooled: Shares =
            tally.iter().map(|(a, sum)| (a as Label, sum / set.len() as f64)).collect();
        set.iter().for_each(|&node| shares[node].clone_from(&pooled));
    }
}
