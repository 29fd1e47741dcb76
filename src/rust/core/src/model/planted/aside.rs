//! What rough sums leave aside between sets of nodes: unobserved pairs, and negative ties.

use super::counts::Counts;
use super::pull::Pull;
use super::sums::{Across, Sums};
use crate::control::{Cancellable, Control};
use crate::graph::louvain::condense;
use crate::graph::mass::{scaled, totals, Mass};
use crate::graph::tally::Tally;
use crate::graph::{Graph, Link};
use crate::Label;

/// By joining two sets, the negative ties gain the link of `repulsion` between them, and the product
/// of their `masses`.
pub struct Aside {
    gaps: Graph<Link>,
    repulsion: Graph<Link>,
    pub masses: Vec<Mass>,
}

impl Aside {
    /// With each node as a set, and the `pull` of a community on negative ties. `None` if the network
    /// has neither kind.
    pub fn new(counts: &Counts, pull: Pull) -> Option<Self> {
        let nodes = counts.graph.nodes();
        let (repulsion, masses) = match &counts.negative {
            Some(negative) => (
                Graph::blend(&[
                    (&negative.graph, pull.per_count),
                    (&negative.gaps, pull.per_exposure),
                ]),
                scaled(negative.masses.clone(), (-pull.per_exposure).sqrt()),
            ),
            None if counts.gaps.edges() == 0 => return None,
            None => (
                Graph::with_ends(nodes, &[], 1, |_, _| Link::default()),
                vec![Mass::default(); nodes],
            ),
        };
        Some(Self { gaps: counts.gaps.clone(), repulsion, masses })
    }

    /// The same between the `clusters`, whose `sums` lose the exposure of the gaps inside.
    pub fn condense(
        &mut self,
        clusters: &[Label],
        sums: &mut [Sums],
        control: &Control,
    ) -> Cancellable {
        self.remove_gaps(clusters, sums);
        self.gaps = condense(&self.gaps, clusters, control)?.0;
        self.repulsion = condense(&self.repulsion, clusters, control)?.0;
        self.masses = totals(&self.masses, clusters, sums.len());
        Ok(())
    }

    pub fn remove_gaps(&self, clusters: &[Label], sums: &mut [Sums]) {
        for (set, &own) in clusters.iter().enumerate() {
            let inside = self.gaps.weighted_sum(set, |to| f64::from(clusters[to] == own));
            sums[own as usize].surplus += inside / 2.0;
        }
    }

    /// From a `set` to each of the `count` clusters: its repulsion as a count, and its gaps as a shortfall.
    pub fn gather(
        &self,
        set: usize,
        (clusters, count): (&[Label], usize),
        tally: &mut Tally<Across>,
    ) {
        tally.reset(count);
        tally.extend(
            self.repulsion.counts_by(set, clusters).map(|(a, sum)| (a, Across::count(sum))),
        );
        tally
            .extend(self.gaps.counts_by(set, clusters).map(|(a, sum)| (a, Across::shortfall(sum))));
    }
}
