//! Whether a graph links points to their nearest neighbours. docs/scales.md describes each test.

use super::fine::Fine;
use crate::control::Cancellable;
use crate::graph::network::{Network, Orientation};
use crate::graph::tally::Tally;
use crate::graph::{groups::Groups, End, Graph, Link};
use crate::label::{communities, Label};
use crate::numerics::random::{distinct_pair, seeded};
use crate::tuning::Tuning;
use std::collections::BTreeSet;

pub fn looks_like_neighbours(fine: &Fine) -> Cancellable<bool> {
    let (network, graph, tuning) = (fine.network, fine.graph, &fine.control.tuning);
    Ok(has_neighbour_directions(network, graph)
        && has_neighbour_degrees(network, graph, tuning)
        && has_even_weights(network, tuning)
        && has_many_triangles(fine, [tuning.high_transitivity, tuning.transitivity_over_blocks])?
        && fine.looseness()? > tuning.loose_beyond_chance)
}

/// The same for a network whose `fine` communities are its parts. A small cloud by itself is too dense,
/// and has too few points, to pass. But together they show a floor to their degrees.
pub fn are_clouds(fine: &Fine) -> Cancellable<bool> {
    let (network, graph, tuning) = (fine.network, fine.graph, &fine.control.tuning);
    let degrees = sorted_degrees(graph);
    let at = |share: usize| degrees.get(degrees.len() / share).copied().unwrap_or(0.0);
    let is_pruned = |weights: &[f64]| may_be_pruned(weights, at(2), tuning);
    // Separate cliques have a floor too, but there all neighbours are alike.
    let is_unlike = |&&[i, j]: &&[u32; 2]| graph.degree(i as usize) != graph.degree(j as usize);
    let has_floor = at(200) == at(20)
        && 2 * network.edges.iter().filter(is_unlike).count() > network.edges.len();
    Ok((has_floor || network.weights.as_deref().is_some_and(is_pruned))
        && has_neighbour_directions(network, graph)
        && has_neighbour_degrees(network, graph, tuning)
        && has_even_weights(network, tuning)
        && has_many_triangles(fine, [f64::INFINITY, tuning.transitivity_over_parts])?)
}

/// Those above 0.
fn sorted_degrees(graph: &Graph<Link>) -> Vec<f64> {
    let degrees = (0..graph.nodes()).map(|node| f64::from(graph.degree(node)));
    let mut degrees: Vec<f64> = degrees.filter(|&degree| degree > 0.0).collect();
    degrees.sort_unstable_by(f64::total_cmp);
    degrees
}

/// Every point names as many neighbours, or one fewer if it named itself. Or the ties are mutual.
fn has_neighbour_directions(network: &Network, graph: &Graph<Link>) -> bool {
    match network.orientation {
        Orientation::Undirected => true,
        Orientation::TwoMode(_) => false,
        Orientation::Directed => {
            let mut sent = vec![0u32; network.nodes];
            network.edges.iter().for_each(|&[from, _]| sent[from as usize] += 1);
            let most = sent.iter().copied().max().unwrap_or(0);
            sent.iter().all(|&arcs| arcs + 1 >= most) || network.edges.len() == 2 * graph.edges()
        }
    }
}

/// Every point has its neighbours. Shared neighbours, which are weighted, have less even degrees. So
/// have schools, but those also have some pupils with few contacts.
fn has_neighbour_degrees(network: &Network, graph: &Graph<Link>, tuning: &Tuning) -> bool {
    let degrees = sorted_degrees(graph);
    let Some(&median) = degrees.get(degrees.len() / 2) else { return false };

    let looks_shared = |weights: &[f64]| {
        variation(&degrees) < tuning.most_degree_variation
            && (degrees[degrees.len() / 50] >= tuning.low_degree * median
                || may_be_pruned(weights, median, tuning))
    };
    degrees[degrees.len() / 200] >= (tuning.least_degree * median).max(tuning.fewest_neighbours)
        || network.weights.as_deref().is_some_and(looks_shared)
}

/// A Jaccard index has one value for each number of shared neighbours, so no more than the `degree`.
fn may_be_pruned(weights: &[f64], degree: f64, tuning: &Tuning) -> bool {
    let least = largest(weights) / tuning.jaccard_range;
    let mut values = BTreeSet::new();
    for &weight in weights {
        values.insert(weight.to_bits());
        if weight < least || values.len() as f64 > degree {
            return false;
        }
    }
    values.len() >= tuning.fewest_jaccard_values
}

fn has_even_weights(network: &Network, tuning: &Tuning) -> bool {
    network
        .weights
        .as_deref()
        .map_or(true, |weights| variation(weights) < tuning.most_weight_variation)
}

fn largest(values: &[f64]) -> f64 {
    values.iter().copied().fold(0.0, f64::max)
}

/// The coefficient of variation of positive values.
fn variation(values: &[f64]) -> f64 {
    let largest = largest(values);
    let shares = || values.iter().map(|value| value / largest);
    let (sum, squares) = (shares().sum::<f64>(), shares().map(|share| share * share).sum::<f64>());
    (values.len() as f64 * squares / (sum * sum) - 1.0).max(0.0).sqrt()
}

/// A point's neighbours are each other's neighbours, more than their communities explain.
/// A transitivity that is `high` will do, or one so many times `over_blocks`.
fn has_many_triangles(fine: &Fine, [high, over_blocks]: [f64; 2]) -> Cancellable<bool> {
    let (graph, tuning) = (fine.graph, &fine.control.tuning);
    let pairs = |count: f64| count * (count - 1.0) / 2.0;
    let density = graph.edges() as f64 / pairs(graph.nodes() as f64);
    let paths_through = |node: usize| pairs(f64::from(graph.degree(node)));
    let step = (0..graph.nodes()).map(paths_through).sum::<f64>() / tuning.paths as f64;
    if density >= tuning.most_density || step == 0.0 {
        return Ok(false);
    }

    // Evenly spaced paths, so that each node is the middle of its share of them.
    let random = &mut seeded(0);
    let (mut due, mut ends) = (0.5 * step, Vec::with_capacity(tuning.paths));
    for middle in 0..graph.nodes() {
        due += paths_through(middle);
        while due >= step {
            due -= step;
            let links = graph.neighbours(middle);
            ends.push(distinct_pair(links.len(), random).map(|end| links[end].to()));
        }
    }
    let is_closed = |&&[a, b]: &&[usize; 2]| graph.neighbours(a).iter().any(|link| link.to() == b);
    let closed = ends.iter().filter(is_closed).count() as f64;
    let by_blocks = || fine.mean(|labels| expected_links(graph, labels, &ends));
    Ok(closed > high * tuning.paths as f64 || closed > over_blocks * by_blocks()?)
}

/// How many of these `pairs` would be linked, given the degrees and the edges between communities.
fn expected_links(graph: &Graph<Link>, labels: &[Label], pairs: &[[usize; 2]]) -> f64 {
    let degree = |node: usize| f64::from(graph.degree(node));
    let mut volumes = vec![0.0; communities(labels)];
    (0..graph.nodes()).for_each(|node| volumes[labels[node] as usize] += degree(node));
    let firsts: Vec<Label> = pairs.iter().map(|&[a, _]| labels[a]).collect();

    let (mut expected, mut edges_to) = (0.0, Tally::default());
    for (members, own_pairs) in Groups::new(labels).iter().zip(Groups::new(&firsts).iter()) {
        edges_to.reset(volumes.len());
        for &node in members {
            edges_to.extend(graph.counts_by(node as usize, labels).map(|(to, _)| (to, 1u32)));
        }
        for &pair in own_pairs {
            let [a, b] = pairs[pair as usize];
            let share = |node: usize| degree(node) / volumes[labels[node] as usize];
            let edges = f64::from(edges_to.get(labels[b] as usize));
            expected += (edges * share(a) * share(b)).min(1.0);
        }
    }
    expected
}
