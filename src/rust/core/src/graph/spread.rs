//! Gives labels to the nodes that have none, outwards from those that have one.

use super::tally::Tally;
use super::{End, Graph};
use crate::label::Label;

/// Step by step, each node takes the label that has most of its count, among its neighbours that had
/// one a step earlier. Those out of reach stay without one.
pub fn spread_labels<L: End>(graph: &Graph<L>, labels: &mut [Option<Label>]) {
    let count = labels.iter().flatten().max().map_or(0, |&last| last as usize + 1);
    let mut is_reached: Vec<bool> = labels.iter().map(Option::is_some).collect();
    let mut front: Vec<usize> = (0..labels.len()).filter(|&node| is_reached[node]).collect();
    let mut votes = Tally::default();
    while !front.is_empty() {
        let around = front.iter().flat_map(|&node| graph.neighbours(node)).map(|end| end.to());
        front = around.filter(|&node| !std::mem::replace(&mut is_reached[node], true)).collect();

        let commonest = |&node: &usize| {
            votes.reset(count);
            let vote = |end: &L| labels[end.to()].map(|label| (label, end.count()));
            votes.extend(graph.neighbours(node).iter().filter_map(vote));
            let most = votes.iter().max_by(|first, second| first.1.total_cmp(&second.1));
            most.map(|(label, _)| label as Label)
        };
        let chosen: Vec<Option<Label>> = front.iter().map(commonest).collect();
        front.iter().zip(chosen).for_each(|(&node, label)| labels[node] = label);
    }
}

#[test]
fn labels_meet_in_the_middle_of_a_path_and_miss_an_isolate() {
    let path = Graph::new(7, &[[0, 1], [1, 2], [2, 3], [3, 4], [4, 5]]);
    let mut labels = [Some(1), None, None, None, None, Some(0), None];
    spread_labels(&path, &mut labels);
    assert_eq!(labels, [Some(1), Some(1), Some(1), Some(0), Some(0), Some(0), None]);
}
