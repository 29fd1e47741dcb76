//! Gives the separate components of a network groups of their own.
//!
//! No scale joins what has no edge between it. But the draws would let the nodes of a small component
//! wander from group to group, as so few edges cannot hold them.

use crate::graph::groups::Groups;
use crate::graph::overlaps::Overlaps;
use crate::graph::spread::spread_labels;
use crate::graph::{Graph, Link};
use crate::label::{close_gaps, communities, Label};
use crate::model::constraints::{Constraints, Known};
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;
use crate::samplers::split_merge::SplitMerge;

/// Each of the `components` that is one group is closed: no node leaves it, and none joins.
pub fn with_separate_groups<'m>(
    sampler: PlantedSampler<'m>,
    components: &[Label],
) -> PlantedSampler<'m> {
    if communities(components) == 1 {
        return sampler;
    }
    let (graph, known) = (&sampler.model.counts.graph, &sampler.constraints().known);
    let labels = within_components(graph, sampler.labels(), components, known);
    let (labels, closed) = with_closed_last(labels, components, known);

    let constraints = Constraints { count: Some(communities(&labels)), known: known.clone() };
    let mut sampler = PlantedSampler::new(sampler.model, labels, constraints);
    sampler.closed = closed;
    sampler.retune();
    sampler
}

/// A group belongs to the component that has most of it. Its other nodes follow their neighbours,
/// unless they are known. A component that is left without any group gets a new one.
fn within_components(
    graph: &Graph<Link>,
    labels: &[Label],
    components: &[Label],
    known: &Known,
) -> Vec<Label> {
    let mut overlaps = Overlaps::default();
    overlaps.count(&Groups::new(labels), components, |_| 1);
    let owners = overlaps.best_matches(0);
    let stays = |node: usize| {
        owners[labels[node] as usize] == components[node] as usize || known.contains(node)
    };
    let mut kept: Vec<_> =
        (0..labels.len()).map(|node| stays(node).then(|| labels[node])).collect();
    spread_labels(graph, &mut kept);

    let or_new = |(label, component): (Option<Label>, &Label)| {
        label.unwrap_or(owners.len() as Label + component)
    };
    let mut labels: Vec<Label> = kept.into_iter().zip(components).map(or_new).collect();
    close_gaps(&mut labels);
    labels
}

/// Gives the last labels to the groups that are whole components and have no known node, and counts
/// those.
fn with_closed_last(
    labels: Vec<Label>,
    components: &[Label],
    known: &Known,
) -> (Vec<Label>, usize) {
    let (groups, whole) = (Groups::new(&labels), Groups::new(components));
    let is_closed = |&group: &usize| {
        let members = groups.of(group);
        members == whole.of(components[members[0] as usize] as usize)
            && !members.iter().any(|&node| known.contains(node as usize))
    };
    let (closed, open): (Vec<usize>, Vec<usize>) = (0..groups.count()).partition(is_closed);

    let mut new = vec![0; groups.count()];
    open.iter().chain(&closed).zip(0..).for_each(|(&group, label)| new[group] = label);
    (labels.into_iter().map(|group| new[group as usize]).collect(), closed.len())
}

#[test]
fn a_component_without_two_groups_of_its_own_is_one_closed_group() {
    // An edge, a path of six, and a path of three.
    let edges = [[0, 1], [2, 3], [3, 4], [4, 5], [5, 6], [6, 7], [8, 9], [9, 10]];
    let graph = Graph::with_ends(11, &edges, 1, |_, to| Link { to, count: 1.0 });
    let (components, known) = (graph.components(), Known::default());
    let labels = within_components(&graph, &[0, 1, 2, 0, 0, 1, 1, 1, 2, 2, 0], &components, &known);
    assert_eq!(
        with_closed_last(labels, &components, &known),
        (vec![2, 2, 0, 0, 0, 1, 1, 1, 3, 3, 3], 2)
    );
}
