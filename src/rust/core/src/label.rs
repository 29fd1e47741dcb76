//! Partitions as a label for each node.

use foldhash::fast::FixedState;
use std::collections::HashMap;

/// A community's number, from 0.
pub type Label = u32;

/// The number of communities in a partition whose labels skip none.
pub fn communities(labels: &[Label]) -> usize {
    labels.iter().copied().max().map_or(0, |last| last as usize + 1)
}

/// Closes the gaps between labels, in order of first appearance, and gives their number.
pub fn close_gaps(labels: &mut [Label]) -> usize {
    let mut new = vec![Label::MAX; communities(labels)];
    let mut count = 0;
    for label in labels {
        let slot = &mut new[*label as usize];
        if *slot == Label::MAX {
            *slot = count;
            count += 1;
        }
        *label = *slot;
    }
    count as usize
}

/// Renumbers communities by falling size, then by first node, so that equal partitions get equal
/// labels. Also gives the old label of each new one.
pub fn by_falling_size(labels: &[Label]) -> (Vec<Label>, Vec<usize>) {
    let count = communities(labels);
    let mut sizes = vec![0u32; count];
    let mut old = Vec::new();
    for &label in labels {
        let size = &mut sizes[label as usize];
        if *size == 0 {
            old.push(label as usize);
        }
        *size += 1;
    }
    old.sort_by_key(|&label| std::cmp::Reverse(sizes[label]));
    let mut new = vec![0; count];
    for (rank, &label) in old.iter().enumerate() {
        new[label] = rank as Label;
    }
    (labels.iter().map(|&label| new[label as usize]).collect(), old)
}

/// The partition in which two nodes are together if they are so in both.
pub fn common_refinement(first: &[Label], second: &[Label]) -> Vec<Label> {
    let mut numbers: HashMap<(Label, Label), Label, FixedState> = HashMap::default();
    let number = |(&a, &b): (&Label, &Label)| {
        let next = numbers.len() as Label;
        *numbers.entry((a, b)).or_insert(next)
    };
    first.iter().zip(second).map(number).collect()
}
