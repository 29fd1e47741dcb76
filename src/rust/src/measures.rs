//! What a network shows without any draws, by itself or with one partition.

use crate::convert::{
    doubles, integers, labels_from_r, labels_to_r, pairs_from_r, positions_from_r, rows_to_r,
    some_labels_from_r, Checked,
};
use crate::fields::{Fields, FromR};
use crate::job::{checked, start, Job};
use crate::model::{model_from_r, network_from_r, planted_prior_from_r};
use ddsbm_core::summaries::{self, communities, Circle, Merge};
use ddsbm_core::{gaps, heard_counts, shared_neighbours, Label, Model, Network};
use extendr_api::prelude::*;

fn plain_network(nodes: &Robj, edges: &[i32]) -> Checked<Network> {
    let nodes = usize::from_r(nodes)?;
    Ok(Network::new(nodes, pairs_from_r(edges, nodes)?))
}

// Each node's connected component, numbered in order of first appearance.
#[extendr]
fn rust_components(nodes: Robj, edges: &[i32]) -> Job {
    checked(|| {
        let network = plain_network(&nodes, edges)?;
        Ok(start(move |_| Ok(network.components()), |labels| labels_to_r(&labels)))
    })
}

// The `labels`, with each NA taken from the neighbours, or 0 where none is in reach.
#[extendr]
fn rust_spread_labels(labels: &[i32], edges: &[i32]) -> Job {
    checked(|| {
        let network = Network::new(labels.len(), pairs_from_r(edges, labels.len())?);
        let mut labels = some_labels_from_r(labels)?;
        let spread = move |_: &_| {
            network.spread_labels(&mut labels);
            Ok(labels)
        };
        let to_r = |label: &Option<Label>| label.map_or(0, |label| label as i32 + 1);
        Ok(start(spread, move |labels| integers(labels.len(), labels.iter().map(to_r))))
    })
}

// From a matrix with a column of neighbours for each point: the `ends` of one edge after another,
// and their `weights`, or NULL if there are too many.
#[extendr]
fn rust_shared_neighbours(nearest: RMatrix<i32>, most_edges: f64) -> Job {
    checked(|| {
        let positions = positions_from_r(nearest.data(), nearest.ncols())?;
        let with_itself = |(list, point): (&[u32], u32)| {
            let mut list = [list, &[point]].concat();
            list.sort_unstable();
            list.dedup();
            list
        };
        let lists: Vec<Vec<u32>> =
            positions.chunks(nearest.nrows().max(1)).zip(0..).map(with_itself).collect();
        let to_r = |Network { edges, weights, .. }| {
            let ends = edges.iter().flatten().map(|&end| end as i32 + 1);
            list!(ends = integers(2 * edges.len(), ends), weights = weights.unwrap_or_default())
        };
        Ok(start(
            move |control| shared_neighbours(&lists, most_edges as usize, control),
            move |network| network.map_or(Robj::from(()), |network| to_r(network).into()),
        ))
    })
}

// The number of cycles of four edges.
#[extendr]
fn rust_squares(nodes: Robj, edges: &[i32]) -> Job {
    checked(|| {
        let network = plain_network(&nodes, edges)?;
        Ok(start(move |control| network.squares(control), Robj::from))
    })
}

// What each edge counts as under the planted prior, what each node sends and receives, the
// `gaps` that the unobserved pairs take from their products, and the network's density.
#[extendr]
fn rust_counts(network: List, settings: List) -> Job {
    checked(|| {
        let (network, fields) = (network_from_r(network)?, Fields(settings));
        let is_corrected = fields.required("degree_correction")?;
        let prior = planted_prior_from_r(&fields)?;
        Ok(start(
            move |_| {
                let (counts, masses) = heard_counts(&network, is_corrected, prior.weight_rule);
                let gaps: Vec<f64> =
                    gaps(&network, &masses).into_iter().map(|(_, gap)| gap).collect();
                Ok((counts, masses, gaps, network.density()))
            },
            |(counts, masses, gaps, density)| {
                let sending = doubles(masses.len(), masses.iter().map(|mass| mass.sending));
                let receiving = doubles(masses.len(), masses.iter().map(|mass| mass.receiving));
                list!(
                    counts = counts,
                    sending = sending,
                    receiving = receiving,
                    gaps = gaps,
                    density = density
                )
                .into()
            },
        ))
    })
}

fn partitioned(
    network: List,
    settings: List,
    labels: &[i32],
) -> Checked<(Network, Model, Vec<Label>)> {
    let network = network_from_r(network)?;
    let model = model_from_r(&Fields(settings), network.nodes)?;
    let labels = labels_from_r(labels, network.nodes)?;
    Ok((network, model, labels))
}

// The connected part of its group that each node is in.
#[extendr]
fn rust_connected_parts(network: List, settings: List, labels: &[i32]) -> Job {
    checked(|| {
        let (network, model, labels) = partitioned(network, settings, labels)?;
        Ok(start(
            move |_| Ok(summaries::connected_parts(&network, &labels, &model.constraints.known)),
            |parts| labels_to_r(&parts),
        ))
    })
}

// Columns: a community from each of the two branches, and the cost.
#[extendr]
fn rust_community_tree(network: List, settings: List, labels: &[i32]) -> Job {
    checked(|| {
        let (network, model, labels) = partitioned(network, settings, labels)?;
        let row = |&Merge { communities: [a, b], cost }: &Merge| {
            [f64::from(a + 1), f64::from(b + 1), cost]
        };
        Ok(start(
            move |control| summaries::community_tree(&network, &model, &labels, control),
            move |merges| rows_to_r(merges.iter().map(row).collect()),
        ))
    })
}

// For a two-column matrix of different communities.
#[extendr]
fn rust_border_widths(network: List, settings: List, labels: &[i32], pairs: &[i32]) -> Job {
    checked(|| {
        let (network, model, labels) = partitioned(network, settings, labels)?;
        let pairs = pairs_from_r(pairs, communities(&labels))?;
        Ok(start(
            move |control| summaries::border_widths(&network, &model, &labels, &pairs, control),
            Robj::from,
        ))
    })
}

// Each node's group, once the communities that run together are joined.
#[extendr]
fn rust_distinct_groups(network: List, settings: List, labels: &[i32]) -> Job {
    checked(|| {
        let (network, model, labels) = partitioned(network, settings, labels)?;
        Ok(start(
            move |control| summaries::distinct_groups(&network, &model, &labels, control),
            |groups| labels_to_r(&groups),
        ))
    })
}

// Each node's likeliest `second` community, and the `probability` that it is in two.
#[extendr]
fn rust_circles(network: List, settings: List, labels: &[i32]) -> Job {
    checked(|| {
        let (network, model, labels) = partitioned(network, settings, labels)?;
        let to_r = |circles: Vec<Option<Circle>>| {
            let seconds = circles
                .iter()
                .map(|circle| circle.as_ref()?.second.map(|second| second as i32 + 1));
            let chances = circles.iter().map(|circle| circle.map(|circle| circle.probability));
            list!(second = seconds.collect_robj(), probability = chances.collect_robj()).into()
        };
        Ok(start(move |control| summaries::circles(&network, &model, &labels, control), to_r))
    })
}

extendr_module! {
    mod measures;
    fn rust_components;
    fn rust_spread_labels;
    fn rust_shared_neighbours;
    fn rust_squares;
    fn rust_connected_parts;
    fn rust_counts;
    fn rust_circles;
    fn rust_community_tree;
    fn rust_border_widths;
    fn rust_distinct_groups;
}
