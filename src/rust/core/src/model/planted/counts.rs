//! Any network as a count y and an exposure e for each unordered pair of nodes.
//!
//! Both sum to the same total, so a rate of 1 is "as by chance". Both are divided by the
//! dispersion, which makes the Poisson likelihood a quasi-likelihood.

use super::weights::{edge_counts, WeightRule};
use super::PlantedPrior;
use crate::graph::mass::Mass;
use crate::graph::network::{Network, Orientation};
use crate::graph::{End, Graph, Link};

#[derive(Debug, Clone)]
pub struct Counts {
    pub graph: Graph<Link>,
    pub masses: Vec<Mass>,
    /// M, the sum of all counts, and of all exposures.
    pub total: f64,
    pub dispersion: f64,
    /// Σ y ln e, the part of the log-likelihood that no parameter changes.
    pub ln_constant: f64,
}

impl Counts {
    pub fn new(
        network: &Network,
        degree_correction: bool,
        prior: PlantedPrior,
        threads: usize,
    ) -> Self {
        let (of_edges, mut masses) =
            counts_and_masses(network, degree_correction, prior.weight_rule);
        let (pairs, counts) = add_directions(&network.edges, &of_edges);
        drop(of_edges);
        let dispersion = prior
            .dispersion
            .unwrap_or_else(|| dispersion(&pairs, &counts, &masses, network.density()));
        let graph = Graph::with_ends(network.nodes, &pairs, threads, |pair, to| Link {
            to,
            count: (counts[pair] / dispersion) as f32,
        });
        let unit = dispersion.sqrt().recip();
        for mass in &mut masses {
            *mass = Mass { sending: mass.sending * unit, receiving: mass.receiving * unit };
        }
        let (mut total, mut ln_constant) = (0.0, 0.0);
        for (node, mass) in masses.iter().enumerate() {
            for link in graph.neighbours(node).iter().filter(|link| link.to() < node) {
                total += link.count();
                ln_constant += link.count() * mass.exposure(masses[link.to()]).ln();
            }
        }
        Self { graph, masses, total, dispersion, ln_constant }
    }
}

/// Scaled so that the exposures of all pairs sum to the number of edges.
pub fn masses(network: &Network, counts: &[f64], degree_correction: bool) -> Vec<Mass> {
    let mut masses = vec![Mass::default(); network.nodes];
    for (&[from, to], count) in network.edges.iter().zip(counts) {
        masses[from as usize].sending += count;
        masses[to as usize].receiving += count;
    }
    for (node, mass) in masses.iter_mut().enumerate() {
        let both = if degree_correction { mass.sending + mass.receiving } else { 1.0 };
        let (sending, receiving) = match &network.orientation {
            Orientation::Directed if degree_correction => continue,
            Orientation::TwoMode(is_first) if is_first[node] => (both, 0.0),
            Orientation::TwoMode(_) => (0.0, both),
            _ => (both, both),
        };
        *mass = Mass { sending, receiving };
    }
    let (mut earlier, mut exposure) = (Mass::default(), 0.0);
    for &mass in &masses {
        exposure += mass.exposure(earlier);
        earlier = earlier + mass;
    }
    let unit = if exposure > 0.0 { (counts.len() as f64 / exposure).sqrt() } else { 0.0 };
    let scaled =
        |mass: Mass| Mass { sending: mass.sending * unit, receiving: mass.receiving * unit };
    masses.into_iter().map(scaled).collect()
}

/// Each linked pair once, with the sum of its counts.
pub fn add_directions(edges: &[[u32; 2]], counts: &[f64]) -> (Vec<[u32; 2]>, Vec<f64>) {
    let (mut pairs, mut sums) = (Vec::with_capacity(edges.len()), Vec::with_capacity(edges.len()));
    for (&[from, to], &count) in edges.iter().zip(counts) {
        match sums.last_mut() {
            Some(sum) if pairs.last() == Some(&[to, from]) => *sum += count,
            _ => {
                pairs.push([from, to]);
                sums.push(count);
            }
        }
    }
    (pairs, sums)
}

/// φ = Σ (y - e)² / M over all pairs, with the numerator held between
/// max(0.01, 1 - 4 × density) Σ y² and Σ y².
///
/// Without the density in that floor, one node linked to all others would pull φ far below 1, and a
/// sparse random graph would fall into many communities.
fn dispersion(pairs: &[[u32; 2]], counts: &[f64], masses: &[Mass], density: f64) -> f64 {
    if pairs.is_empty() {
        return 1.0;
    }
    let (mut total, mut squares, mut products) = (0.0, 0.0, 0.0);
    for (&[i, j], &count) in pairs.iter().zip(counts) {
        total += count;
        squares += count * count;
        products += count * masses[i as usize].exposure(masses[j as usize]);
    }
    // Σ e² over the pairs, from three running sums over the earlier nodes.
    let (mut earlier, mut exposure_squares) = ([0.0; 3], 0.0);
    for &Mass { sending, receiving } in masses {
        let own = [sending * sending, sending * receiving, receiving * receiving];
        exposure_squares += own[0] * earlier[2] + 2.0 * own[1] * earlier[1] + own[2] * earlier[0];
        earlier = [0, 1, 2].map(|term| earlier[term] + own[term]);
    }
    let floor = (1.0 - 4.0 * density).max(0.01);
    (squares - 2.0 * products + exposure_squares).clamp(floor * squares, squares) / total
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
