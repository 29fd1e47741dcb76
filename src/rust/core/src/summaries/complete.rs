//! The masses by which edges are predicted.
//!
//! A node's observed degree is a noisy guide to its other pairs, and no guide if it is silent. So where
//! pairs are unobserved, the masses are taken for a sample from one Gamma law, and each is its posterior
//! mean. That of a node of which nothing is seen is the typical one.

use crate::graph::mass::Mass;
use crate::graph::network::{Network, Orientation};
use crate::model::planted::chance::masses;
use crate::model::planted::margins::even_margins;

/// Each side follows the other's masses, which hardly change after so many turns.
const ROUNDS: usize = 5;

/// Weights shape the partition, but only edges are predicted.
pub fn predicting_masses(network: &Network, degree_correction: bool) -> Vec<Mass> {
    let counts = vec![1.0; network.edges.len()];
    if !network.unobserved.are_any() {
        return masses(network, &counts, degree_correction);
    }
    let mut masses = even_margins(&Network { unobserved: Default::default(), ..network.clone() });
    if !degree_correction {
        return masses;
    }

    let mut degrees = [vec![0.0; network.nodes], vec![0.0; network.nodes]];
    for [i, j] in network.edges.iter().map(|ends| ends.map(|end| end as usize)) {
        let forward = network.forward_share([i, j]);
        for (ends, share) in [([i, j], forward), ([j, i], 1.0 - forward)] {
            (0..2).for_each(|side| degrees[side][ends[side]] += share);
        }
    }
    let can_link = masses.clone();
    for side in (0..2 * ROUNDS).map(|turn| turn % 2) {
        let reaches = reaches(network, &masses, side);
        let nodes: Vec<usize> =
            (0..network.nodes).filter(|&node| can_link[node].of_side(side) > 0.0).collect();
        // An undirected edge is one observation, and not two halves.
        let arcs = if network.orientation == Orientation::Undirected { 2.0 } else { 1.0 };
        let seen: Vec<[f64; 2]> =
            nodes.iter().map(|&node| [arcs * degrees[side][node], arcs * reaches[node]]).collect();
        for (node, mean) in nodes.into_iter().zip(posterior_means(&seen)) {
            let Mass { sending, receiving } = &mut masses[node];
            *[sending, receiving][side] = mean;
        }
    }
    masses
}

/// For each node as a sender, or as a receiver: the masses at the far ends of its observed arcs.
fn reaches(network: &Network, masses: &[Mass], side: usize) -> Vec<f64> {
    let far = |node: usize| masses[node].of_side(1 - side);
    let is_silent = network.marked(&network.unobserved.silent);
    let all: f64 = (0..network.nodes).map(far).sum();
    let of_speakers: f64 = (0..network.nodes).filter(|&node| !is_silent[node]).map(far).sum();

    let reach = |node: usize| match (&network.orientation, side, is_silent[node]) {
        (Orientation::Undirected, _, false) => all - far(node),
        (Orientation::Undirected, _, true) | (_, 1, true) => of_speakers,
        (_, 0, true) => 0.0,
        (_, 0, false) => all - far(node),
        _ => of_speakers - far(node),
    };
    let mut reaches: Vec<f64> = (0..network.nodes).map(reach).collect();
    network.unobserved_arcs().for_each(|arc| reaches[arc[side]] -= far(arc[1 - side]));
    reaches.into_iter().map(|reach| reach.max(0.0)).collect()
}

/// Of the rates behind some Poisson counts, each with its exposure. Their law is fitted by its moments.
fn posterior_means(seen: &[[f64; 2]]) -> Vec<f64> {
    let sum = |term: &dyn Fn(f64, f64) -> f64| {
        seen.iter().map(|&[count, exposure]| term(count, exposure)).sum::<f64>()
    };
    let mean = sum(&|count, _| count) / sum(&|_, exposure| exposure).max(f64::MIN_POSITIVE);
    let excess = sum(&|count, exposure| (count - mean * exposure).powi(2) - count);
    // The variance of the rates, over their squared mean.
    let spread = (excess / sum(&|_, exposure| (mean * exposure).powi(2))).max(0.0);
    seen.iter()
        .map(|[count, exposure]| mean * (1.0 + spread * count) / (1.0 + spread * mean * exposure))
        .collect()
}
