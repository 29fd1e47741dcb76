//! How two partitions overlap, and how far apart that makes them.

use super::groups::Groups;
use super::tally::Tally;
use crate::label::{communities, Label};

/// A distance of the form Σ f(n_a) + Σ f(n_b) - 2 Σ f(n_ab), over the sizes of two partitions'
/// communities and of their overlaps.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Loss {
    /// f(n) = n ln n: the variation of information, times the number of nodes.
    VariationOfInformation,
    /// f(n) = n (n - 1) / 2: the pairs of nodes on which the partitions disagree.
    Binder,
}

impl Loss {
    pub fn term(self, size: u32) -> f64 {
        let size = f64::from(size);
        match self {
            Self::VariationOfInformation => size * size.max(1.0).ln(),
            Self::Binder => size * (size - 1.0) / 2.0,
        }
    }
}

/// The sizes of the overlaps between the communities of two partitions.
#[derive(Debug, Default)]
pub struct Overlaps {
    cells: Vec<([Label; 2], u32)>,
    /// The sizes of the communities, in the first and in the second partition.
    sizes: [Vec<u32>; 2],
    tally: Tally,
}

impl Overlaps {
    pub(crate) fn count(
        &mut self,
        first: &Groups,
        second: &[Label],
        weight: impl Fn(usize) -> u32,
    ) {
        let shape = [first.count(), communities(second)];
        for (sizes, count) in self.sizes.iter_mut().zip(shape) {
            sizes.clear();
            sizes.resize(count, 0);
        }
        self.cells.clear();
        for (a, members) in first.iter().enumerate() {
            self.tally.reset(shape[1]);
            self.tally
                .extend(members.iter().map(|&node| (second[node as usize], weight(node as usize))));
            for (b, size) in self.tally.iter() {
                self.cells.push(([a as Label, b as Label], size));
                self.sizes[0][a] += size;
                self.sizes[1][b] += size;
            }
        }
    }

    /// Each overlap that is not empty, with its community in the first and the second partition.
    pub(crate) fn iter(&self) -> impl Iterator<Item = ([usize; 2], u32)> + '_ {
        self.cells.iter().map(|&(pair, size)| (pair.map(|label| label as usize), size))
    }

    /// Σ f over the overlaps.
    pub(crate) fn sum(&self, term: impl Fn(u32) -> f64) -> f64 {
        self.cells.iter().map(|&(_, size)| term(size)).sum()
    }

    /// Adds `share` to each community of the first partition that has a counterpart in the second:
    /// one with a Jaccard index of a half or more.
    pub(crate) fn add_support(&self, share: f64, support: &mut [f64]) {
        let mut last = usize::MAX;
        for ([a, b], size) in self.iter() {
            if a != last && 3 * size >= self.sizes[0][a] + self.sizes[1][b] {
                support[a] += share;
                last = a;
            }
        }
    }

    /// For each community of one partition, the community of the other that holds most of it.
    pub(crate) fn best_matches(&self, side: usize) -> Vec<usize> {
        let mut best = vec![(0, 0); self.sizes[side].len()];
        for (pair, size) in self.iter() {
            if size > best[pair[side]].1 {
                best[pair[side]] = (pair[1 - side], size);
            }
        }
        best.into_iter().map(|(other, _)| other).collect()
    }

    fn margin_sums(&self, loss: Loss) -> [f64; 2] {
        [0, 1].map(|side| self.sizes[side].iter().map(|&size| loss.term(size)).sum())
    }

    fn nodes(&self) -> u32 {
        self.sizes[0].iter().sum()
    }

    /// In nats.
    pub fn variation_of_information(&self) -> f64 {
        let loss = Loss::VariationOfInformation;
        let [first, second] = self.margin_sums(loss);
        (first + second - 2.0 * self.sum(|size| loss.term(size))).max(0.0) / f64::from(self.nodes())
    }

    /// Hubert and Arabie's index. Equal partitions get 1, even where chance would give the same.
    pub fn adjusted_rand(&self) -> f64 {
        let [first, second] = self.margin_sums(Loss::Binder);
        let both = self.sum(|size| Loss::Binder.term(size));
        if first == both && second == both {
            return 1.0;
        }
        let chance = first * second / Loss::Binder.term(self.nodes());
        (both - chance) / (0.5 * (first + second) - chance)
    }
}
