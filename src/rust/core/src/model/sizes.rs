//! Limits on the size of every community.

use super::constraints::Known;
use crate::graph::groups::Groups;
use crate::Label;
use std::ops::RangeInclusive;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Sizes {
    /// At least 1.
    pub least: usize,
    pub most: usize,
}

impl Default for Sizes {
    fn default() -> Self {
        Self { least: 1, most: usize::MAX }
    }
}

impl Sizes {
    #[inline]
    pub(crate) fn are_any(self) -> bool {
        self != Self::default()
    }

    pub(crate) fn allow(self, size: usize) -> bool {
        (self.least..=self.most).contains(&size)
    }

    /// The first size in the `labels` that is beyond them.
    pub(crate) fn broken_by(self, labels: &[Label]) -> Option<usize> {
        Groups::new(labels).iter().map(<[u32]>::len).find(|&size| !self.allow(size))
    }

    /// The numbers of communities that so many `nodes` can make. There may be none.
    pub(crate) fn counts(self, nodes: usize, known: &Known) -> RangeInclusive<usize> {
        let taken: usize = known.sizes().iter().map(|&size| size.max(self.least)).sum();
        let most = nodes.checked_sub(taken).map_or(0, |free| known.groups() + free / self.least);
        known.groups().max((nodes - 1) / self.most + 1)..=most
    }

    /// Brings the `labels` within them, by the moves that lose least of the nodes' `affinities` to the
    /// communities. The number of those stays, and is one of [`Sizes::counts`].
    pub(crate) fn repair(
        self,
        labels: &mut [Label],
        known: &Known,
        affinities: &[Vec<(Label, f64)>],
    ) {
        let mut sizes: Vec<usize> = Groups::new(labels).iter().map(<[u32]>::len).collect();
        let moves = moves_by_loss(labels, known, affinities);
        let mut has_moved = vec![false; labels.len()];

        // Those above a bound give nodes to those below it.
        for bound in [self.most, self.least] {
            let mut takers: Vec<usize> = (0..sizes.len()).filter(|&a| sizes[a] < bound).collect();
            takers.sort_by_key(|&a| std::cmp::Reverse(sizes[a]));
            for &(node, wanted) in &moves {
                while takers.last().is_some_and(|&a| sizes[a] >= bound) {
                    takers.pop();
                }
                let from = labels[node] as usize;
                let Some(to) = wanted.or(takers.last().copied()) else { continue };
                if sizes[from] > bound && sizes[to] < bound && !has_moved[node] {
                    (sizes[from], sizes[to]) = (sizes[from] - 1, sizes[to] + 1);
                    (labels[node], has_moved[node]) = (to as Label, true);
                }
            }
            has_moved.fill(false);
        }
    }
}

/// Each free node with each community that it has an affinity to, and with `None` for any other.
fn moves_by_loss(
    labels: &[Label],
    known: &Known,
    affinities: &[Vec<(Label, f64)>],
) -> Vec<(usize, Option<usize>)> {
    let mut moves = Vec::new();
    for (node, own) in affinities.iter().enumerate().filter(|&(node, _)| !known.contains(node)) {
        let at_home = own.iter().find(|&&(a, _)| a == labels[node]).map_or(0.0, |&(_, home)| home);
        let others = own.iter().filter(|&&(a, _)| a != labels[node]);
        moves.extend(others.map(|&(a, affinity)| (at_home - affinity, node, Some(a as usize))));
        moves.push((at_home, node, None));
    }
    moves.sort_by(|first, second| first.0.total_cmp(&second.0));
    moves.into_iter().map(|(_, node, to)| (node, to)).collect()
}

#[test]
fn a_repair_moves_the_nodes_that_lose_least() {
    let mut labels = [0, 0, 0, 0, 0, 1, 1, 1, 2];
    let mut affinities: Vec<_> = labels.iter().map(|&own| vec![(own, 1.0)]).collect();
    affinities[1].push((2, 0.5));
    affinities[3].push((2, 0.9));
    affinities[4].push((2, 0.1));
    Sizes { least: 3, most: 4 }.repair(&mut labels, &Known::default(), &affinities);
    assert_eq!(labels, [0, 2, 0, 2, 0, 1, 1, 1, 2]);
}
