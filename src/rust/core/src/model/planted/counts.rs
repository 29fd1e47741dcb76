//! Any network as a count y and an exposure e for each unordered pair of nodes.
//!
//! Both sum to the same total among the nodes that are not muted, so a rate of 1 is "as by chance".
//! Both are divided by the dispersion, which makes the Poisson likelihood a quasi-likelihood.

use super::chance::{gaps, masses, Chance};
use super::dispersion::exclusion;
use super::weights::{edge_counts, WeightRule};
use super::PlantedPrior;
use crate::graph::mass::{scaled, sum_of_products, Mass};
use crate::graph::network::Network;
use crate::graph::{Graph, Link};
use std::borrow::Cow;

#[derive(Debug, Clone)]
pub struct Counts {
    pub graph: Graph<Link>,
    /// The count at each node.
    pub strengths: Vec<f64>,
    /// In proportion to the nodes' counts. Their products are the chance that modularity knows.
    pub masses: Vec<Mass>,
    /// Those products for the listed pairs that are unobserved.
    pub gaps: Graph<Link>,
    pub exposures: Exposures,
    /// M, the sum of all counts.
    pub total: f64,
    pub dispersion: f64,
    /// Σ y ln e, the part of the log-likelihood that no parameter changes.
    pub ln_constant: f64,
    /// The same of the negative ties, if there are any.
    pub negative: Option<Box<Counts>>,
}

/// A pair's exposure is the product of its masses, less any shortfall.
#[derive(Debug, Clone)]
pub struct Exposures {
    pub masses: Vec<Mass>,
    /// Those of the pairs that are full or unobserved, whether they are linked or not.
    pub shortfalls: Graph<Link>,
    pub total: f64,
}

impl Counts {
    pub fn new(
        network: &Network,
        degree_correction: bool,
        prior: PlantedPrior,
        threads: usize,
    ) -> Self {
        let of_edges = edge_counts(network, prior.weight_rule);
        let chance = Chance::new(network, &of_edges, degree_correction, prior.saturates);
        if !network.is_signed() {
            let dispersion = prior.dispersion.unwrap_or_else(|| chance.dispersion());
            return Self::of_one_sign(network, (&of_edges, chance), dispersion, threads);
        }

        let opposed = network.of_negative();
        let of_negative = edge_counts(&opposed, prior.weight_rule);
        let its_chance = Chance::new(&opposed, &of_negative, degree_correction, prior.saturates);
        let own = [chance.dispersion(), its_chance.dispersion()];
        let spreads = [own[0] * chance.total(), own[1] * its_chance.total()];
        let dispersion = prior.dispersion.unwrap_or_else(|| {
            own[0] * exclusion(network, [&chance.plain, &its_chance.plain], spreads)
        });
        let negative = Self::of_one_sign(
            &opposed,
            (&of_negative, its_chance),
            own[1] * dispersion / own[0],
            threads,
        );
        let positive = Self::of_one_sign(network, (&of_edges, chance), dispersion, threads);
        Self { negative: Some(Box::new(negative)), ..positive }
    }

    fn of_one_sign(
        network: &Network,
        (of_edges, chance): (&[f64], Chance),
        dispersion: f64,
        threads: usize,
    ) -> Self {
        let ln_constant = (chance.ln_constant - chance.total() * dispersion.ln()) / dispersion;
        let Chance { plain, masses, shortfalls, .. } = chance;

        let (pairs, counts) = add_directions(network, of_edges);
        let link = |to: u32, count: f64| Link { to, count: (count / dispersion) as f32 };
        let graph = Graph::with_ends(network.nodes, &pairs, threads, |at, to| link(to, counts[at]));
        let [shortfalls, gaps] = [shortfalls, gaps(network, &plain)].map(|listed| {
            let (pairs, amounts): (Vec<_>, Vec<_>) = listed.into_iter().unzip();
            Graph::with_ends(network.nodes, &pairs, 1, |at, to| link(to, amounts[at]))
        });
        let [plain, masses] = [plain, masses].map(|all| scaled(all, dispersion.sqrt().recip()));
        let total = sum_of_products(&masses) - shortfalls.total();
        let exposures = Exposures { masses, shortfalls, total };
        let strengths: Vec<f64> = (0..network.nodes).map(|node| graph.strength(node)).collect();
        Self {
            total: strengths.iter().sum::<f64>() / 2.0,
            strengths,
            graph,
            masses: plain,
            gaps,
            exposures,
            dispersion,
            ln_constant,
            negative: None,
        }
    }

    /// Those of each sign.
    pub fn signs(&self) -> impl Iterator<Item = &Self> {
        std::iter::once(self).chain(self.negative.as_deref())
    }

    /// The graph for a method that knows only counts. An unobserved pair has `chance` times the product of
    /// its masses, and a negative tie counts `against` so many positive ones.
    pub fn as_counts(&self, chance: f64, against: f64) -> Cow<'_, Graph<Link>> {
        let negative =
            self.negative.iter().flat_map(|own| [(&own.graph, -against), (&own.gaps, -against)]);
        self.graph_with(negative.chain([(&self.gaps, chance)]))
    }

    /// The ties of both signs alike.
    pub fn all_ties(&self) -> Cow<'_, Graph<Link>> {
        self.graph_with(self.negative.iter().map(|own| (&own.graph, 1.0)))
    }

    fn graph_with<'a>(
        &'a self,
        others: impl Iterator<Item = (&'a Graph<Link>, f64)>,
    ) -> Cow<'a, Graph<Link>> {
        let mut graphs = vec![(&self.graph, 1.0)];
        graphs.extend(others.filter(|&(graph, factor)| graph.edges() > 0 && factor != 0.0));
        if graphs.len() == 1 {
            return Cow::Borrowed(&self.graph);
        }
        Cow::Owned(Graph::blend(&graphs))
    }
}

/// Each linked pair once, with the sum of its counts.
pub fn add_directions(network: &Network, counts: &[f64]) -> (Vec<[u32; 2]>, Vec<f64>) {
    let (mut pairs, mut sums) =
        (Vec::with_capacity(counts.len()), Vec::with_capacity(counts.len()));
    for ((&ends, &count), is_reply) in network.edges.iter().zip(counts).zip(network.are_replies()) {
        match sums.last_mut() {
            Some(sum) if is_reply => *sum += count,
            _ => {
                pairs.push(ends);
                sums.push(count);
            }
        }
    }
    (pairs, sums)
}

/// What the planted model sees in a network, before the dispersion: each edge's count, and each
/// node's mass.
pub fn counts_and_masses(
    network: &Network,
    degree_correction: bool,
    rule: WeightRule,
) -> (Vec<f64>, Vec<Mass>) {
    let counts = edge_counts(network, rule);
    let masses = masses(network, &counts, degree_correction);
    (counts, masses)
}

/// The same, but a muted node has no mass, and its edges count for next to nothing.
pub fn heard_counts(
    network: &Network,
    degree_correction: bool,
    rule: WeightRule,
) -> (Vec<f64>, Vec<Mass>) {
    let mut counts = edge_counts(network, rule);
    let masses = Chance::new(network, &counts, degree_correction, false).plain;
    for (count, is_muted) in counts.iter_mut().zip(network.touches(&network.muted)) {
        *count *= if is_muted { f64::EPSILON } else { 1.0 };
    }
    (counts, masses)
}
