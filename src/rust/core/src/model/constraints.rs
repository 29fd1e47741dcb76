//! What a posterior is conditioned on, beside the network.

use super::sizes::Sizes;
use crate::Label;
use std::collections::BTreeMap;
use std::sync::Arc;

/// Nodes with one label are together, and nodes with different labels apart.
#[derive(Debug, Clone, Default)]
pub struct Known {
    /// Empty if no node is known.
    labels: Arc<Vec<Option<Label>>>,
    /// One node of each label.
    leaders: Arc<Vec<u32>>,
}

impl Known {
    /// `labels` has an entry for each node. They start from 0 and skip none.
    pub fn new(labels: Vec<Option<Label>>) -> Self {
        let count = labels.iter().flatten().max().map_or(0, |&last| last as usize + 1);
        let mut leaders = vec![0; count];
        for (node, label) in labels.iter().enumerate() {
            if let Some(label) = label {
                leaders[*label as usize] = node as u32;
            }
        }
        Self { labels: Arc::new(labels), leaders: Arc::new(leaders) }
    }

    /// Whether it is as [`Known::new`] asks, for so many nodes.
    pub(crate) fn is_sound(&self, nodes: usize) -> bool {
        let leads =
            |(label, &node): (usize, &u32)| self.labels[node as usize] == Some(label as Label);
        [0, nodes].contains(&self.labels.len()) && self.leaders.iter().enumerate().all(leads)
    }

    /// Empty if no node is known.
    pub(crate) fn labels(&self) -> &[Option<Label>] {
        &self.labels
    }

    /// Each known node with one node of its label, if that is another.
    pub(crate) fn links(&self) -> impl Iterator<Item = [u32; 2]> + '_ {
        let links = self.iter().map(|(node, label)| [node as u32, self.leaders[label]]);
        links.filter(|[node, leader]| node != leader)
    }

    /// Those of some nodes, numbered anew.
    pub(crate) fn among(&self, nodes: &[u32]) -> Self {
        if self.groups() == 0 {
            return Self::default();
        }
        let mut numbers = BTreeMap::new();
        let renumber = |&node: &u32| {
            let next = numbers.len() as Label;
            self.labels[node as usize].map(|label| *numbers.entry(label).or_insert(next))
        };
        Self::new(nodes.iter().map(renumber).collect())
    }

    /// The most communities that so many `nodes` can make.
    pub(crate) fn most_groups(&self, nodes: usize) -> usize {
        nodes - self.iter().count() + self.groups()
    }

    /// The nodes of each label.
    pub(crate) fn sizes(&self) -> Vec<usize> {
        let mut sizes = vec![0; self.groups()];
        self.iter().for_each(|(_, label)| sizes[label] += 1);
        sizes
    }

    pub(crate) fn groups(&self) -> usize {
        self.leaders.len()
    }

    #[inline]
    pub(crate) fn contains(&self, node: usize) -> bool {
        matches!(self.labels.get(node), Some(Some(_)))
    }

    /// Each known node, with its label.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        let labels = self.labels.iter().enumerate();
        labels.filter_map(|(node, label)| label.map(|label| (node, label as usize)))
    }

    /// The community of each label, in a partition that obeys them.
    pub(crate) fn communities<'a>(
        &'a self,
        partition: &'a [Label],
    ) -> impl Iterator<Item = usize> + 'a {
        self.leaders.iter().map(|&node| partition[node as usize] as usize)
    }
}

#[derive(Debug, Clone, Default)]
pub struct Constraints {
    /// The number of communities, none of them empty. It is at least that of the known labels,
    /// and leaves a node for each further community.
    pub count: Option<usize>,
    pub known: Known,
    /// Only the planted prior takes them.
    pub sizes: Sizes,
}

impl Constraints {
    /// Without limits on size.
    pub fn new(count: Option<usize>, known: Known) -> Self {
        Self { count, known, sizes: Sizes::default() }
    }

    pub(crate) fn are_any(&self) -> bool {
        self.fewest_groups() > 0 || self.sizes.are_any()
    }

    /// The number of communities that they call for, or 0.
    pub(crate) fn fewest_groups(&self) -> usize {
        self.count.unwrap_or(0).max(self.known.groups())
    }
}
