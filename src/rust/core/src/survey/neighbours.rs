//! Whether a graph links points to their nearest neighbours. docs/scales.md describes each test.

use super::fine::Fine;
use crate::control::Cancellable;
use crate::graph::dimension::walk_dimension;
use crate::graph::network::{Network, Orientation};
use crate::graph::subgraphs::Subgraphs;
use crate::graph::tally::Tally;
use crate::graph::{groups::Groups, End, Graph, Link};
use crate::label::{communities, Label};
use crate::numerics::random::{distinct_pair, seeded};
use crate::tuning::Tuning;
use std::collections::BTreeSet;

pub fn looks_like_neighbours(fine: &Fine) -> Cancellable<bool> {
    let (network, graph, tuning) = (fine.network, fine.graph, &fine.control.tuning);
    let is_cloud = || {
        Ok(has_many_triangles(fine, [tuning.high_transitivity, tuning.transitivity_over_blocks])?
            && fine.looseness()? > tuning.loose_beyond_chance)
    };
    Ok(has_neighbour_directions(network, graph)
        && has_neighbour_degrees(network, graph, tuning)
        && has_even_weights(network, tuning)
        && is_sparse(graph, tuning)
        && (is_cloud()? || is_lattice(fine)?))
}

/// The same for a network whose `fine` communities are its parts. A small cloud by itself is too dense,
/// and has too few points, to pass. But together they show a floor to their degrees.
pub fn are_clouds(fine: &Fine) -> Cancellable<bool> {
    let (network, graph, tuning) = (fine.network, fine.graph, &fine.control.tuning);
    let degrees = degrees_above_0(graph);
    // Separate cliques have a floor too, but there all neighbours are alike.
    let is_unlike = |&&[i, j]: &&[u32; 2]| graph.degree(i as usize) != graph.degree(j as usize);
    let has_floor = degrees.at(0.005) == degrees.at(0.05)
        && 2 * network.edges.iter().filter(is_unlike).count() > network.edges.len();
    Ok((has_floor || has_shared_weights(network, &degrees, tuning))
        && has_neighbour_directions(network, graph)
        && has_neighbour_degrees(network, graph, tuning)
        && has_even_weights(network, tuning)
        && is_sparse(graph, tuning)
        && has_many_triangles(fine, [f64::INFINITY, tuning.transitivity_over_parts])?)
}

/// The tests go by quantiles, so that a few nodes or edges more or less change nothing.
struct Quantiles(Vec<f64>);

impl Quantiles {
    fn of(values: impl Iterator<Item = f64>) -> Self {
        let mut values: Vec<f64> = values.collect();
        values.sort_unstable_by(f64::total_cmp);
        Self(values)
    }

    /// 0 if there are no values.
    fn at(&self, share: f64) -> f64 {
        self.0.get((share * self.0.len() as f64) as usize).copied().unwrap_or(0.0)
    }
}

fn degrees_above_0(graph: &Graph<Link>) -> Quantiles {
    let degrees = (0..graph.nodes()).map(|node| f64::from(graph.degree(node)));
    Quantiles::of(degrees.filter(|&degree| degree > 0.0))
}

/// Nearly every point names as many neighbours, give or take one. Or the ties are mutual.
fn has_neighbour_directions(network: &Network, graph: &Graph<Link>) -> bool {
    match network.orientation {
        Orientation::Undirected => true,
        Orientation::TwoMode(_) => false,
        Orientation::Directed => {
            let mut sent = vec![0.0; network.nodes];
            network.edges.iter().for_each(|&[from, _]| sent[from as usize] += 1.0);
            let sent = Quantiles::of(sent.into_iter());
            sent.at(0.9) - sent.at(0.1) <= 1.0 || network.edges.len() == 2 * graph.edges()
        }
    }
}

/// Every point has its neighbours. Shared neighbours have less even degrees, as schools do, and show in
/// their weights.
fn has_neighbour_degrees(network: &Network, graph: &Graph<Link>, tuning: &Tuning) -> bool {
    let degrees = degrees_above_0(graph);
    let is_shared = has_shared_weights(network, &degrees, tuning);
    let least = if is_shared { tuning.least_shared_degree } else { tuning.least_degree };
    degrees.at(0.02) >= (least * degrees.at(0.5)).max(tuning.fewest_neighbours)
}

/// A weight is then a function of the number or the ranks of the neighbours that are shared, and so has
/// no more values than a point has edges.
fn has_shared_weights(network: &Network, degrees: &Quantiles, tuning: &Tuning) -> bool {
    let (mut values, most) = (BTreeSet::new(), degrees.at(0.5) as usize);
    let are_few = network.weights.iter().flatten().all(|weight| {
        values.insert(weight.to_bits());
        values.len() <= most
    });
    are_few && values.len() >= tuning.fewest_shared_values
}

fn has_even_weights(network: &Network, tuning: &Tuning) -> bool {
    let weights = Quantiles::of(network.weights.iter().flatten().copied());
    weights.at(0.9) <= tuning.most_weight_spread * weights.at(0.5)
}

fn pairs(count: f64) -> f64 {
    count * (count - 1.0) / 2.0
}

fn is_sparse(graph: &Graph<Link>, tuning: &Tuning) -> bool {
    (graph.edges() as f64) < tuning.most_density * pairs(graph.nodes() as f64)
}

/// A lattice need have no triangles, and its nodes are too alike to be loose. But its tiles are flat.
/// So are very sparse blocks, which lack its squares.
fn is_lattice(fine: &Fine) -> Cancellable<bool> {
    let dimension = fine.mean(|labels| {
        let groups = Groups::new(labels);
        let largest = groups.iter().max_by_key(|members| members.len()).unwrap_or_default();
        walk_dimension(Subgraphs::new(fine.graph).among(largest))
    })?;
    Ok(dimension < fine.control.tuning.flat_dimension
        && 2.0 * fine.network.squares(fine.control)? > fine.graph.nodes() as f64)
}

/// A point's neighbours are each other's neighbours, more than their communities explain.
/// A transitivity that is `high` will do, or one so many times `over_blocks`.
fn has_many_triangles(fine: &Fine, [high, over_blocks]: [f64; 2]) -> Cancellable<bool> {
    let (graph, tuning) = (fine.graph, &fine.control.tuning);
    let paths_through = |node: usize| pairs(f64::from(graph.degree(node)));
    let step = (0..graph.nodes()).map(paths_through).sum::<f64>() / tuning.paths as f64;
    if step == 0.0 {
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
