//! What lies between one node and each community.

use super::communities::{Communities, BACKGROUND};
use crate::graph::tally::Tally;
use crate::graph::{Graph, Link};
use crate::model::planted::counts::Counts;
use crate::model::planted::sums::Across;
use crate::Label;

/// Nodes in the background are left out. A community is *touched* if it has a count or a shortfall,
/// of either sign. All of those are in the `positive` tally.
#[derive(Debug, Clone, Default)]
pub struct Towards {
    pub positive: Tally<Across>,
    pub negative: Tally<Across>,
}

impl Towards {
    #[inline(always)]
    pub fn gather(
        &mut self,
        counts: &Counts,
        communities: &Communities,
        nodes: impl IntoIterator<Item = usize> + Clone,
    ) {
        fill(&mut self.positive, counts, communities, nodes.clone());
        if let Some(negative) = &counts.negative {
            fill(&mut self.negative, negative, communities, nodes);
            self.positive
                .extend(self.negative.iter().map(|(a, _)| (a as Label, Across::default())));
        }
    }

    #[inline(always)]
    pub fn get(&self, a: usize) -> Across {
        self.positive.get(a)
    }

    #[inline(always)]
    pub fn touches(&self, a: usize) -> bool {
        self.positive.has(a)
    }

    /// The number of touched communities.
    #[inline(always)]
    pub fn len(&self) -> usize {
        self.positive.len()
    }

    #[inline(always)]
    pub fn iter(&self) -> impl Iterator<Item = (usize, Across)> + '_ {
        self.positive.iter()
    }
}

#[inline(always)]
fn fill(
    tally: &mut Tally<Across>,
    counts: &Counts,
    communities: &Communities,
    nodes: impl IntoIterator<Item = usize>,
) {
    tally.reset(communities.all.len());
    for node in nodes {
        let of_links = heard(&counts.graph, node, communities);
        tally.extend(of_links.map(|(a, count)| (a, Across::count(count))));
        let of_shortfalls = heard(&counts.exposures.shortfalls, node, communities);
        tally.extend(of_shortfalls.map(|(a, shortfall)| (a, Across::shortfall(shortfall))));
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
