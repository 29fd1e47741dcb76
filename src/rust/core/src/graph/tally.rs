//! Counts by group that cost only as much as the groups touched, to fill and to clear.

#[derive(Debug, Clone, Default)]
pub struct Tally {
    counts: Vec<u32>,
    touched: Vec<u32>,
    used: usize,
}

impl Tally {
    /// Empties the tally, and makes room for groups below `groups`.
    #[inline]
    pub fn reset(&mut self, groups: usize) {
        for &group in &self.touched[..self.used] {
            self.counts[group as usize] = 0;
        }
        self.used = 0;
        if self.touched.len() <= groups {
            self.counts.resize(groups, 0);
            self.touched.resize(groups + 1, 0);
        }
    }

    /// Adds each positive amount to its group.
    #[inline]
    pub fn extend(&mut self, amounts: impl Iterator<Item = (u32, u32)>) {
        let mut used = self.used;
        for (group, amount) in amounts {
            // No branch here: whether a group is new cannot be predicted.
            let count = &mut self.counts[group as usize];
            self.touched[used] = group;
            used += usize::from(*count == 0);
            *count += amount;
        }
        self.used = used;
    }

    #[inline]
    pub fn get(&self, group: usize) -> u32 {
        self.counts[group]
    }

    /// The groups with a count, in order of first appearance.
    #[inline]
    pub fn iter(&self) -> impl Iterator<Item = (usize, u32)> + '_ {
        self.touched[..self.used].iter().map(|&group| (group as usize, self.counts[group as usize]))
    }
}
