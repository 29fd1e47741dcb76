//! Any network as a count y and an exposure e for each unordered pair of nodes.
//!
//! Both sum to the same total among the nodes that are not muted, so a rate of 1 is "as by chance".
//! Both are divided by the dispersion, which makes the Poisson likelihood a quasi-likelihood.

use super::chance::{masses, Chance};
use super::weights::{edge_counts, WeightRule};
use super::PlantedPrior;
use crate::graph::mass::{scaled, sum_of_products, Mass};
use crate::graph::network::Network;
use crate::graph::{Graph, Link};

#[derive(Debug, Clone)]
pub struct Counts {
    pub graph: Graph<Link>,
    /// The count at each node.
    pub strengths: Vec<f64>,
    /// In proportion to the nodes' counts. Their products are the chance that modularity knows.
    pub masses: Vec<Mass>,
    pub exposures: Exposures,
    /// M, the sum of all counts.
    pub total: f64,
    pub dispersion: f64,
    /// Σ y ln e, the part of the log-likelihood that no parameter changes.
    pub ln_constant: f64,
}

/// A pair's exposure is the product of its masses, less any shortfall.
#[derive(Debug, Clone)]
pub struct Exposures {
    pub masses: Vec<Mass>,
    /// The few pairs that have one, whether they are linked or not.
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
        let dispersion = prior.dispersion.unwrap_or_else(|| chance.dispersion());
        let ln_constant = (chance.ln_constant - chance.total() * dispersion.ln()) / dispersion;
        let Chance { plain, masses, shortfalls, .. } = chance;

        let (pairs, counts) = add_directions(network, &of_edges);
        let link = |to: u32, count: f64| Link { to, count: (count / dispersion) as f32 };
        let graph = Graph::with_ends(network.nodes, &pairs, threads, |at, to| link(to, counts[at]));
        let (pairs, amounts): (Vec<_>, Vec<_>) = shortfalls.into_iter().unzip();
        let shortfalls = Graph::with_ends(network.nodes, &pairs, 1, |at, to| link(to, amounts[at]));
        let [plain, masses] = [plain, masses].map(|all| scaled(all, dispersion.sqrt().recip()));
        let total = sum_of_products(&masses) - shortfalls.total();
        let exposures = Exposures { masses, shortfalls, total };
        let strengths: Vec<f64> = (0..network.nodes).map(|node| graph.strength(node)).collect();
        Self {
            total: strengths.iter().sum::<f64>() / 2.0,
            strengths,
            graph,
            masses: plain,
            exposures,
            dispersion,
            ln_constant,
        }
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
