//! Completes a given start, which may come from an earlier state of the network.

use super::error::Refusal;
use super::scope::Scope;
use crate::graph::network::Network;
use crate::label::{close_gaps, communities, Label};
use crate::model::constraints::{Constraints, Known};
use crate::plan::options::Start;

/// A label for each node. One without takes that of its known label, or else the commonest of its
/// neighbours. Where no neighbour has one, it waits for them. Those out of reach start in the largest.
pub fn completed(start: &Start, network: &Network, known: &Known) -> Vec<Label> {
    let mut labels = start.labels.clone();
    if labels.contains(&None) {
        place_by_known(&mut labels, known);
        network.spread_labels(&mut labels);
    }
    let mut sizes = vec![0u32; labels.iter().flatten().max().map_or(1, |&last| last as usize + 1)];
    labels.iter().flatten().for_each(|&label| sizes[label as usize] += 1);
    let largest = (0..sizes.len()).rev().max_by_key(|&label| sizes[label]).unwrap_or(0);
    labels.into_iter().map(|label| label.unwrap_or(largest as Label)).collect()
}

fn place_by_known(labels: &mut [Option<Label>], known: &Known) {
    let mut homes = vec![None; known.groups()];
    known.iter().for_each(|(node, group)| homes[group] = homes[group].or(labels[node]));
    let mut unused = labels.iter().flatten().max().map_or(0, |last| last + 1)..;
    for (node, group) in known.iter() {
        homes[group] = homes[group].or_else(|| unused.next());
        labels[node] = labels[node].or(homes[group]);
    }
}

/// The labels of the modelled nodes, from those of all, if they obey the constraints on all.
pub fn checked(
    labels: Vec<Label>,
    scope: &Scope,
    constraints: &Constraints,
    k_max: usize,
) -> Result<Vec<Label>, Refusal> {
    let contradiction = contradiction(&labels, &constraints.known);
    let mut labels = scope.kept(labels);
    let count = close_gaps(&mut labels);
    let k = constraints.count.unwrap_or(count);
    Refusal::StartAboveLimit { count, k_max }.unless(count <= k_max)?;
    Refusal::StartAgainstCount { count, k }.unless(count == k)?;
    constraints
        .sizes
        .broken_by(&labels)
        .map_or(Ok(()), |size| Err(Refusal::StartAgainstSizes { size }))?;
    contradiction.map_or(Ok(labels), |nodes| Err(Refusal::StartAgainstKnown { nodes }))
}

/// Two known nodes that are together by only one of the two.
fn contradiction(labels: &[Label], known: &Known) -> Option<[usize; 2]> {
    let mut first_of_group = vec![None; known.groups()];
    let mut first_of_label = vec![None; communities(labels)];
    known.iter().find_map(|(node, group)| {
        let by_group = *first_of_group[group].get_or_insert(node);
        let by_label = *first_of_label[labels[node] as usize].get_or_insert(node);
        (by_group != by_label).then_some([by_group.min(by_label), node])
    })
}
