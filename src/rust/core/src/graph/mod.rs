//! A simple undirected graph, in compressed sparse rows.

pub mod louvain;
pub mod network;
pub mod tally;

#[derive(Debug, Clone)]
pub struct Graph {
    starts: Vec<u32>,
    neighbours: Vec<u32>,
}

impl Graph {
    /// `edges` holds each edge once, without loops, on nodes below `nodes`; there are under 2^31.
    pub fn new(nodes: usize, edges: &[[u32; 2]]) -> Self {
        let mut starts = vec![0u32; nodes + 1];
        for &end in edges.iter().flatten() {
            starts[end as usize + 1] += 1;
        }
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let mut next = starts.clone();
        let mut neighbours = vec![0; 2 * edges.len()];
        for &[from, to] in edges {
            for (node, neighbour) in [(from, to), (to, from)] {
                neighbours[next[node as usize] as usize] = neighbour;
                next[node as usize] += 1;
            }
        }
        Self { starts, neighbours }
    }

    #[inline]
    pub fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn edges(&self) -> usize {
        self.neighbours.len() / 2
    }

    #[inline]
    pub fn degree(&self, node: usize) -> u32 {
        self.starts[node + 1] - self.starts[node]
    }

    #[inline]
    pub fn neighbours(&self, node: usize) -> &[u32] {
        &self.neighbours[self.starts[node] as usize..self.starts[node + 1] as usize]
    }
}
