//! Turns any list of node pairs into the one sorted edge list of its simple graph.

use ddsbm_core::{Cancellable, Control};

/// The arc of an edge that leaves its smaller end, and the one that leaves its larger end.
pub const FORWARD: u8 = 1;
pub const BACKWARD: u8 = 2;

#[derive(Debug, Default, PartialEq)]
pub struct Simplified {
    /// Sorted, with the smaller end first.
    pub edges: Vec<[u32; 2]>,
    /// For each edge, the sum of the flags of the arcs that it came as.
    pub ways: Vec<u8>,
    /// The summed weight of each arc, edge by edge and forward first. `None` if all are 1.
    pub weights: Option<Vec<f64>>,
    pub loops: usize,
    /// Pairs that came again in the same direction.
    pub repeats: usize,
    /// Edges that came in both directions.
    pub mutual: usize,
}

/// Without `weights`, which are above 0, each pair weighs 1.
pub fn simplify(
    mut pairs: Vec<[u32; 2]>,
    weights: Option<Vec<f64>>,
    control: &Control,
) -> Cancellable<Simplified> {
    let keys = || pairs.iter().map(sort_key);
    // The edges take the place of the pairs, as fresh memory is slow to touch.
    Ok(if let Some(weights) = weights {
        // Sorting repeats by weight makes their sum the same in whatever order they came.
        let bits = weights.iter().map(|weight| weight.to_bits());
        let arcs = sorted(keys().zip(bits), |arc| arc.0, control)?;
        pairs.clear();
        add_up(arcs.into_iter().map(|(key, bits)| (key, f64::from_bits(bits))), pairs)
    } else {
        let keys = sorted(keys(), |key| key, control)?;
        pairs.clear();
        add_up(keys.into_iter().map(|key| (key, 1.0)), pairs)
    })
}

fn add_up(arcs: impl ExactSizeIterator<Item = (u64, f64)>, edges: Vec<[u32; 2]>) -> Simplified {
    let mut result =
        Simplified { edges, ways: Vec::with_capacity(arcs.len()), ..Default::default() };
    let (mut previous, most) = (u64::MAX, arcs.len());
    for (key, weight) in arcs {
        let edge = [(key >> 32) as u32, key as u32 >> 1];
        if edge[0] == edge[1] {
            result.loops += 1;
            continue;
        }
        let is_repeat = key == previous;
        if result.weights.is_none() && (is_repeat || weight != 1.0) {
            let weights = result.weights.insert(Vec::with_capacity(most));
            weights.resize(result.edges.len() + result.mutual, 1.0);
        }
        match result.ways.last_mut() {
            Some(_) if is_repeat => result.repeats += 1,
            Some(ways) if key >> 1 == previous >> 1 => {
                result.mutual += 1;
                *ways |= BACKWARD;
            }
            _ => {
                result.edges.push(edge);
                result.ways.push(if key & 1 == 0 { FORWARD } else { BACKWARD });
            }
        }
        if let Some(weights) = &mut result.weights {
            match weights.last_mut() {
                Some(sum) if is_repeat => *sum = (*sum + weight).min(f64::MAX),
                _ => weights.push(weight),
            }
        }
        previous = key;
    }
    result
}

/// The lowest bit keeps the direction, so both directions of an edge sort side by side.
fn sort_key(&[from, to]: &[u32; 2]) -> u64 {
    u64::from(from.min(to)) << 32 | u64::from(from.max(to)) << 1 | u64::from(from > to)
}

/// Deals the items into buckets that fit in the cache, and sorts each: time stays near linear.
fn sorted<Item: Copy + Default + Ord>(
    items: impl ExactSizeIterator<Item = Item> + Clone,
    key: impl Fn(Item) -> u64,
    control: &Control,
) -> Cancellable<Vec<Item>> {
    if items.clone().zip(items.clone().skip(1)).all(|(item, next)| item <= next) {
        return Ok(items.collect());
    }
    let bits = (items.len() / 4096).max(2).ilog2().min(12);
    let largest = items.clone().map(&key).max().unwrap_or(0);
    let shift = (u64::BITS - largest.leading_zeros()).saturating_sub(bits);
    let mut ends = vec![0usize; (1 << bits) + 1];
    for item in items.clone() {
        ends[(key(item) >> shift) as usize + 1] += 1;
    }
    for bucket in 1..ends.len() {
        ends[bucket] += ends[bucket - 1];
    }
    let mut sorted = vec![Item::default(); items.len()];
    for item in items {
        let end = &mut ends[(key(item) >> shift) as usize];
        sorted[*end] = item;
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
