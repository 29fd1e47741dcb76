//! Distances between partitions.

use super::communities;
use crate::graph::tally::Tally;
use crate::Label;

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
    tally: Tally,
    shape: [usize; 2],
}

impl Overlaps {
    pub fn count(&mut self, first: &[Label], second: &[Label], weights: impl Iterator<Item = u32>) {
        self.shape = [communities(first), communities(second)];
        self.tally.reset(self.shape[0] * self.shape[1]);
        let width = self.shape[1] as u32;
        let cells = first.iter().zip(second).map(|(&a, &b)| a * width + b);
        self.tally.extend(cells.zip(weights));
    }

    pub fn count_nodes(&mut self, first: &[Label], second: &[Label]) {
        self.count(first, second, std::iter::repeat(1));
    }

    /// Each overlap that is not empty, with its community in the first and the second partition.
    pub fn iter(&self) -> impl Iterator<Item = ([usize; 2], u32)> + '_ {
        self.tally.iter().map(|(cell, size)| ([cell / self.shape[1], cell % self.shape[1]], size))
    }

    /// Σ f over the overlaps.
    pub fn sum(&self, term: impl Fn(u32) -> f64) -> f64 {
        self.tally.iter().map(|(_, size)| term(size)).sum()
    }

    /// For each community of one partition, the community of the other that holds most of it.
    pub fn best_matches(&self, side: usize) -> Vec<usize> {
        let mut best = vec![(0, 0); self.shape[side]];
        for (pair, size) in self.iter() {
            if size > best[pair[side]].1 {
                best[pair[side]] = (pair[1 - side], size);
            }
        }
        best.into_iter().map(|(other, _)| other).collect()
    }

    fn margin_sums(&self, loss: Loss) -> [f64; 2] {
        [0, 1].map(|side| {
            let mut sizes = vec![0; self.shape[side]];
            for (pair, size) in self.iter() {
                sizes[pair[side]] += size;
            }
            sizes.into_iter().map(|size| loss.term(size)).sum()
        })
    }

    fn nodes(&self) -> u32 {
        self.tally.iter().map(|(_, size)| size).sum()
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
