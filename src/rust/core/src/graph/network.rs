//! A network as the caller gives it.

use super::spread::spread_labels;
use super::squares::count_squares;
use super::Graph;
use crate::control::{Cancellable, Control};
use crate::label::{communities, Label};

/// What the order of an edge's two ends means.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub enum Orientation {
    #[default]
    Undirected,
    /// Each edge is an arc. The two arcs of a pair follow one another.
    Directed,
    /// Whether each node is in the first mode. Every edge joins the two modes.
    TwoMode(Vec<bool>),
}

/// Nodes numbered from 0, and the edges between them. Only the planted prior takes weights or an
/// orientation.
#[derive(Debug, Clone, Default)]
pub struct Network {
    /// At least 1.
    pub nodes: usize,
    /// Each edge once, without loops. There are under 2^31.
    pub edges: Vec<[u32; 2]>,
    /// Finite and above 0, one for each edge.
    pub weights: Option<Vec<f64>>,
    pub orientation: Orientation,
    /// Whether it links points to their nearest neighbours, if the caller knows.
    pub is_neighbours: Option<bool>,
    /// Whether the weights were made from distances.
    pub is_distance: bool,
    /// The nodes whose edges together count as one. Only the planted prior takes them.
    pub muted: Vec<u32>,
}

impl Network {
    /// Undirected, and without weights.
    pub fn new(nodes: usize, edges: Vec<[u32; 2]>) -> Self {
        Self { nodes, edges, ..Self::default() }
    }

    pub fn degrees(&self) -> Vec<u32> {
        degrees(self.nodes, &self.edges)
    }

    /// Each node's connected component, whichever way the edges point.
    pub fn components(&self) -> Vec<u32> {
        Graph::new(self.nodes, &self.edges).components()
    }

    /// Labels each node that has none by its neighbours, if any node of its component has one.
    pub fn spread_labels(&self, labels: &mut [Option<Label>]) {
        spread_labels(&Graph::new(self.nodes, &self.edges), labels)
    }

    /// The cycles of four edges, in a network without directions.
    pub fn squares(&self, control: &Control) -> Cancellable<f64> {
        count_squares(&Graph::new(self.nodes, &self.edges), control)
    }

    /// Whether each group of the `labels` has an edge to another.
    pub(crate) fn have_borders(&self, labels: &[Label]) -> Vec<bool> {
        let mut have_borders = vec![false; communities(labels)];
        for ends in &self.edges {
            let [a, b] = ends.map(|node| labels[node as usize] as usize);
            have_borders[a] |= a != b;
            have_borders[b] |= a != b;
        }
        have_borders
    }

    /// Whether each edge is the second arc of a pair.
    pub(crate) fn are_replies(&self) -> impl Iterator<Item = bool> + '_ {
        let mut previous = None;
        self.edges.iter().map(move |&[from, to]| previous.replace([from, to]) == Some([to, from]))
    }

    /// Whether each edge has a muted end.
    pub(crate) fn touches_muted(&self) -> Vec<bool> {
        let is_muted = self.is_muted();
        self.edges.iter().map(|ends| ends.iter().any(|&end| is_muted[end as usize])).collect()
    }

    pub(crate) fn is_muted(&self) -> Vec<bool> {
        let mut is_muted = vec![false; self.nodes];
        self.muted.iter().for_each(|&node| is_muted[node as usize] = true);
        is_muted
    }

    /// The same nodes, without the edges that are marked.
    pub(crate) fn without(&self, is_dropped: &[bool]) -> Self {
        let kept = || (0..is_dropped.len()).filter(|&edge| !is_dropped[edge]);
        Self {
            edges: kept().map(|edge| self.edges[edge]).collect(),
            weights: self.weights.as_ref().map(|all| kept().map(|edge| all[edge]).collect()),
            orientation: self.orientation.clone(),
            muted: self.muted.clone(),
            ..*self
        }
    }

    /// Edges for each pair of nodes that could have one.
    pub fn density(&self) -> f64 {
        let nodes = self.nodes as f64;
        let pairs = match &self.orientation {
            Orientation::TwoMode(is_first) => {
                let first = is_first.iter().filter(|&&is_first| is_first).count() as f64;
                first * (nodes - first)
            }
            _ => nodes * (nodes - 1.0) / 2.0,
        };
        self.edges.len() as f64 / pairs.max(1.0)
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
