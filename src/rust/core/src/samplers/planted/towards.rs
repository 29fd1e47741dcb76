//! What lies between one node and each community.

use super::communities::{Communities, BACKGROUND};
use crate::graph::tally::Tally;
use crate::graph::{Graph, Link};
use crate::model::planted::counts::Counts;
use crate::model::planted::sums::Across;
use crate::Label;

/// Nodes in the background are left out. A community is *touched* if it has a count or a shortfall.
#[derive(Debug, Clone, Default)]
pub struct Towards(Tally<Across>);

impl Towards {
    #[inline(always)]
    pub fn gather(
        &mut self,
        counts: &Counts,
        communities: &Communities,
        nodes: impl IntoIterator<Item = usize>,
    ) {
        self.0.reset(communities.all.len());
        for node in nodes {
            let of_links = heard(&counts.graph, node, communities);
            self.0.extend(of_links.map(|(a, count)| (a, Across::count(count))));
            let of_full_pairs = heard(&counts.exposures.shortfalls, node, communities);
            self.0
                .extend(of_full_pairs.map(|(a, shortfall)| (a, Across { count: 0.0, shortfall })));
        }
    }

    #[inline(always)]
    pub fn get(&self, a: usize) -> Across {
        self.0.get(a)
    }

    #[inline(always)]
    pub fn touches(&self, a: usize) -> bool {
        self.0.has(a)
    }

    /// The number of touched communities.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = (usize, Across)> + '_ {
        self.0.iter()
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
