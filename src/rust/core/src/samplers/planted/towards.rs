//! What lies between one node and each community.

use super::communities::{Communities, BACKGROUND};
use crate::graph::tally::Tally;
use crate::graph::{Graph, Link};
use crate::model::planted::counts::Counts;
use crate::model::planted::sums::Across;
use crate::Label;

/// Nodes in the background are left out. A community is *touched* if it has a count or a shortfall.
#[derive(Debug, Clone, Default)]
pub struct Towards {
    counts: Tally<f64>,
    shortfalls: Tally<f64>,
}

impl Towards {
    #[inline(always)]
    pub fn gather(
        &mut self,
        counts: &Counts,
        communities: &Communities,
        nodes: impl IntoIterator<Item = usize>,
    ) {
        self.counts.reset(communities.all.len());
        self.shortfalls.reset(communities.all.len());
        for node in nodes {
            self.counts.extend(heard(&counts.graph, node, communities));
            self.shortfalls.extend(heard(&counts.exposures.shortfalls, node, communities));
        }
        self.counts.extend(self.shortfalls.iter().map(|(a, _)| (a as Label, 0.0)));
    }

    #[inline(always)]
    pub fn get(&self, a: usize) -> Across {
        Across { count: self.counts.get(a), shortfall: self.shortfalls.get(a) }
    }

    #[inline(always)]
    pub fn touches(&self, a: usize) -> bool {
        self.counts.has(a)
    }

    /// The number of touched communities.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.counts.len()
    }

    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = (usize, Across)> + '_ {
        self.counts
            .iter()
            .map(|(a, count)| (a, Across { count, shortfall: self.shortfalls.get(a) }))
    }

    #[inline(always)]
    pub fn total(&self) -> Across {
        self.iter().fold(Across::default(), |total, (_, across)| total + across)
    }
}

#[inline(always)]
fn heard<'a>(
    graph: &'a Graph<Link>,
    node: usize,
    communities: &'a Communities,
) -> impl Iterator<Item = (Label, f64)> + 'a {
    graph.counts_by(node, &communities.heard).filter(|&(a, _)| a != BACKGROUND)
}
