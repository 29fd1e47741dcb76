//! Turns any list of weighted pairs of nodes into the one sorted edge list of its simple graph.

/// The arc of an edge that leaves its smaller end, and the one that leaves its larger end.
pub const FORWARD: u8 = 1;
pub const BACKWARD: u8 = 2;

#[derive(Debug, Default, PartialEq)]
pub struct Simplified {
    /// Sorted, with the smaller end first.
    pub edges: Vec<[u32; 2]>,
    /// For each edge, the sum of the flags of the arcs that it came as.
    pub ways: Vec<u8>,
    /// The summed weight of each arc, edge by edge and forward first.
    pub weights: Vec<f64>,
    pub loops: usize,
    /// Pairs that came again in the same direction.
    pub repeats: usize,
}

/// A pair and its weight, which is above 0, in the order of `Simplified`. Sorting repeats by weight
/// makes their sum the same in whatever order they came.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Tie(u128);

impl Tie {
    pub fn new([from, to]: [u32; 2], weight: f64) -> Self {
        let arc =
            u64::from(from.min(to)) << 32 | u64::from(from.max(to)) << 1 | u64::from(from > to);
        Self(u128::from(arc) << 64 | u128::from(weight.to_bits()))
    }
}

pub fn simplify(mut ties: Vec<Tie>) -> Simplified {
    ties.sort_unstable();
    let mut result = Simplified::default();
    result.edges.reserve_exact(ties.len());
    result.weights.reserve_exact(ties.len());
    for Tie(bits) in ties {
        let (arc, weight) = ((bits >> 64) as u64, f64::from_bits(bits as u64));
        let edge = [(arc >> 32) as u32, arc as u32 >> 1];
        let way = if arc & 1 == 0 { FORWARD } else { BACKWARD };
        let is_same_edge = result.edges.last() == Some(&edge);
        match (result.ways.last_mut().filter(|_| is_same_edge), result.weights.last_mut()) {
            _ if edge[0] == edge[1] => result.loops += 1,
            (Some(ways), Some(sum)) if *ways & way != 0 => {
                result.repeats += 1;
                *sum = (*sum + weight).min(f64::MAX);
            }
            (Some(ways), _) => {
                *ways |= way;
                result.weights.push(weight);
            }
            (None, _) => {
                result.edges.push(edge);
                result.ways.push(way);
                result.weights.push(weight);
            }
        }
    }
    result
}
