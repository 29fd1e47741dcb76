//! A network as the caller gives it.

/// Nodes numbered from 0, and the edges between them.
#[derive(Debug, Clone, Default)]
pub struct Network {
    /// At least 1.
    pub nodes: usize,
    /// Each edge once, without loops. There are under 2^31.
    pub edges: Vec<[u32; 2]>,
}

impl Network {
    pub fn new(nodes: usize, edges: Vec<[u32; 2]>) -> Self {
        Self { nodes, edges }
    }

    pub fn degrees(&self) -> Vec<u32> {
        degrees(self.nodes, &self.edges)
    }
}

/// The edges at each node, whichever way they point.
pub fn degrees(nodes: usize, edges: &[[u32; 2]]) -> Vec<u32> {
    let mut degrees = vec![0; nodes];
    for &end in edges.iter().flatten() {
        degrees[end as usize] += 1;
    }
    degrees
}
