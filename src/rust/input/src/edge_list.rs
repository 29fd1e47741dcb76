//! Turns any list of node pairs into the one edge list of its simple undirected graph.

use ddsbm_core::{Cancellable, Control};

/// Sorted edges, smaller end first, with counts of what was removed to get them.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Simplified {
    pub edges: Vec<[u32; 2]>,
    pub loops: usize,
    /// Pairs that came again in the same direction.
    pub repeats: usize,
    /// Edges that came in both directions.
    pub mutual: usize,
}

pub fn simplify(mut pairs: Vec<[u32; 2]>, control: &Control) -> Cancellable<Simplified> {
    let keys = sorted_keys(&pairs, control)?;
    // The edges take the place of the pairs, as fresh memory is slow to touch.
    pairs.clear();
    let mut result = Simplified { edges: pairs, ..Default::default() };
    let mut previous = u64::MAX;
    for key in keys {
        let edge = [(key >> 32) as u32, key as u32 >> 1];
        if edge[0] == edge[1] {
            result.loops += 1;
        } else if key == previous {
            result.repeats += 1;
        } else if key >> 1 == previous >> 1 {
            result.mutual += 1;
        } else {
            result.edges.push(edge);
        }
        previous = key;
    }
    Ok(result)
}

/// The lowest bit keeps the direction, so both directions of an edge sort side by side.
fn sort_key(&[from, to]: &[u32; 2]) -> u64 {
    u64::from(from.min(to)) << 32 | u64::from(from.max(to)) << 1 | u64::from(from > to)
}

/// Deals the keys into buckets that fit in the cache, and sorts each: time stays near linear.
fn sorted_keys(pairs: &[[u32; 2]], control: &Control) -> Cancellable<Vec<u64>> {
    let keys = || pairs.iter().map(sort_key);
    if keys().zip(keys().skip(1)).all(|(key, next)| key <= next) {
        return Ok(keys().collect());
    }
    let bits = (pairs.len() / 4096).max(2).ilog2().min(12);
    let largest = keys().max().unwrap_or(0);
    let shift = (u64::BITS - largest.leading_zeros()).saturating_sub(bits);
    let mut ends = vec![0usize; (1 << bits) + 1];
    for key in keys() {
        ends[(key >> shift) as usize + 1] += 1;
    }
    for bucket in 1..ends.len() {
        ends[bucket] += ends[bucket - 1];
    }
    let mut sorted = vec![0; pairs.len()];
    for key in keys() {
        let end = &mut ends[(key >> shift) as usize];
        sorted[*end] = key;
        *end += 1;
    }
    let mut start = 0;
    for end in ends {
        control.check()?;
        sorted[start..end].sort_unstable();
        start = end;
    }
    Ok(sorted)
}
