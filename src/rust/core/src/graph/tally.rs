//! Counts by group that cost only as much as the groups touched, to fill and to clear.

use std::ops::Add;

#[derive(Debug, Clone, Default)]
pub struct Tally<T = u32> {
    counts: Vec<T>,
    touched: Vec<u32>,
    used: usize,
    /// Kept apart from the counts, so that noting a group need not wait for their sums.
    is_touched: Vec<bool>,
}

impl<T: Copy + Default + Add<Output = T>> Tally<T> {
    /// Empties the tally, and makes room for groups below `groups`.
    #[inline(always)]
    pub fn reset(&mut self, groups: usize) {
        for &group in &self.touched[..self.used] {
            self.counts[group as usize] = T::default();
            self.is_touched[group as usize] = false;
        }
        self.used = 0;
        if self.touched.len() <= groups {
            self.counts.resize(groups, T::default());
            self.is_touched.resize(groups, false);
            self.touched.resize(groups + 1, 0);
        }
    }

    /// Adds each amount to its group.
    #[inline]
    pub fn extend(&mut self, amounts: impl Iterator<Item = (u32, T)>) {
        let mut used = self.used;
        for (group, amount) in amounts {
            // No branch here: whether a group is new cannot be predicted.
            self.touched[used] = group;
            used += usize::from(!std::mem::replace(&mut self.is_touched[group as usize], true));
            self.counts[group as usize] = self.counts[group as usize] + amount;
        }
        self.used = used;
    }

    #[inline]
    pub fn get(&self, group: usize) -> T {
        self.counts[group]
    }

    #[inline]
    pub fn has(&self, group: usize) -> bool {
        self.is_touched[group]
    }

    #[inline]
    pub fn total(&self) -> T {
        self.iter().fold(T::default(), |total, (_, count)| total + count)
    }

    /// The number of groups with a count.
    #[inline]
    pub fn len(&self) -> usize {
        self.used
    }

    /// The groups with a count, in order of first appearance.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (usize, T)> + '_ {
        self.touched[..self.used].iter().map(|&group| (group as usize, self.counts[group as usize]))
    }
}
