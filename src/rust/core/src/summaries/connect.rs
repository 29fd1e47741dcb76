//! Makes each community connected, as Leiden's are.
//!
//! A community falls into *parts*, which its own edges connect. Its largest is its main part, and so
//! is any with a known node. The others are strays.

use crate::control::{Cancellable, Control};
use crate::graph::louvain::condense;
use crate::graph::network::Network;
use crate::graph::spread::spread_labels;
use crate::graph::{Graph, Link};
use crate::label::{by_falling_size, communities, Label};
use crate::model::constraints::Known;
use crate::model::planted::weights::{edge_counts, WeightRule};

/// Each node's part, numbered in order of first appearance. Nodes with one known label count as linked.
pub fn connected_parts(network: &Network, labels: &[Label], known: &Known) -> Vec<Label> {
    let links = network.edges.iter().copied().chain(known.links());
    let inside: Vec<[u32; 2]> =
        links.filter(|&[i, j]| labels[i as usize] == labels[j as usize]).collect();
    Graph::new(network.nodes, &inside).components()
}

/// A stray joins the community that it is tied to most, so communities grow outwards from their main
/// parts. In a component of the network without a main part, the largest part becomes one.
///
/// Also gives the number of nodes in the strays that have joined one.
pub fn connect(
    network: &Network,
    labels: &[Label],
    known: &Known,
    control: &Control,
) -> Cancellable<(Vec<Label>, usize)> {
    let parts = connected_parts(network, labels, known);
    if communities(&parts) == communities(labels) {
        return Ok((labels.to_vec(), 0));
    }
    let weights = edge_counts(network, WeightRule::Value);
    let link = |edge: usize, to| Link { to, count: weights[edge] as f32 };
    let graph = Graph::with_ends(network.nodes, &network.edges, 1, link);
    let (ties, _) = condense(&graph, &parts, control)?;

    let mut homes = main_parts(&ties, &parts, labels, known);
    let strays = parts.iter().filter(|&&part| homes[part as usize].is_none()).count();
    spread_labels(&ties, &mut homes);
    let joined: Vec<Label> = parts.iter().filter_map(|&part| homes[part as usize]).collect();
    Ok((by_falling_size(&joined).0, strays))
}

/// For each part: itself if it is a main one, and else `None`.
fn main_parts(
    ties: &Graph<Link>,
    parts: &[Label],
    labels: &[Label],
    known: &Known,
) -> Vec<Option<Label>> {
    let mut community_of = vec![0; ties.nodes()];
    parts.iter().zip(labels).for_each(|(&part, &label)| community_of[part as usize] = label);
    let largest_first = by_falling_size(parts).1;

    let mut homes = vec![None; ties.nodes()];
    known.communities(parts).for_each(|part| homes[part] = Some(part as Label));
    let mut is_served = vec![false; communities(labels)];
    for &part in &largest_first {
        if !std::mem::replace(&mut is_served[community_of[part] as usize], true) {
            homes[part] = Some(part as Label);
        }
    }

    let components = ties.components();
    let mut is_served = vec![false; communities(&components)];
    homes.iter().flatten().for_each(|&part| is_served[components[part as usize] as usize] = true);
    for &part in &largest_first {
        if !std::mem::replace(&mut is_served[components[part] as usize], true) {
            homes[part] = Some(part as Label);
        }
    }
    homes
}

#[test]
fn a_stray_joins_the_community_that_it_is_tied_to_most() {
    // Two triangles, a path of two that hangs from both, a leaf of that, and a separate edge.
    let triangles = [[0, 1], [0, 2], [1, 2], [3, 4], [3, 5], [4, 5]];
    let edges = [&triangles[..], &[[0, 6], [3, 6], [6, 7], [7, 8], [9, 10]]].concat();
    let weights = (0..edges.len()).map(|edge| if edge == 7 { 3.0 } else { 1.0 }).collect();
    let network = Network { weights: Some(weights), ..Network::new(11, edges) };
    let connected = |rest: [Label; 5]| {
        let labels = [&[0, 0, 0, 1, 1, 1], &rest[..]].concat();
        connect(&network, &labels, &Known::default(), &Control::default()).unwrap()
    };
    assert_eq!(connected([2, 0, 1, 0, 1]), (vec![0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3], 3));
    assert_eq!(connected([2, 0, 1, 2, 2]), (vec![1, 1, 1, 0, 0, 0, 0, 0, 0, 2, 2], 3));
}
