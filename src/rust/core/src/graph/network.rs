//! A network as the caller gives it.

use super::spread::spread_labels;
use super::squares::count_squares;
use super::unobserved::Unobserved;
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

/// Edges and their weights, as in a [`Network`].
#[derive(Debug, Clone, Default)]
pub struct Ties {
    pub edges: Vec<[u32; 2]>,
    pub weights: Option<Vec<f64>>,
}

/// Nodes numbered from 0, and the edges between them. Only the planted prior takes weights, an
/// orientation, negative ties or unobserved pairs.
#[derive(Debug, Clone, Default)]
pub struct Network {
    /// At least 1.
    pub nodes: usize,
    /// Each edge once, without loops. There are under 2^31.
    pub edges: Vec<[u32; 2]>,
    /// Finite and above 0, one for each edge.
    pub weights: Option<Vec<f64>>,
    /// The ties that speak against two nodes being together. The `edges` are all positive.
    pub negative: Ties,
    pub unobserved: Unobserved,
    pub orientation: Orientation,
    /// Whether it links points to their nearest neighbours, if the caller knows.
    pub is_neighbours: Option<bool>,
    /// Whether the weights were made from distances.
    pub is_distance: bool,
    /// The nodes that are held in the background, in order. Only the planted prior takes them.
    pub muted: Vec<u32>,
    /// For each node a number that only its copies share, or nothing. The answer keeps those together.
    pub copies: Vec<u32>,
}

impl Network {
    /// Undirected, and without weights.
    pub fn new(nodes: usize, edges: Vec<[u32; 2]>) -> Self {
        Self { nodes, edges, ..Self::default() }
    }

    pub fn degrees(&self) -> Vec<u32> {
        degrees(self.nodes, &self.edges)
    }

    pub fn is_signed(&self) -> bool {
        !self.negative.edges.is_empty()
    }

    /// The edges of both signs.
    pub(crate) fn all_edges(&self) -> impl Iterator<Item = &[u32; 2]> {
        self.edges.iter().chain(&self.negative.edges)
    }

    /// Each node's connected component, whichever way the edges point and whatever their sign.
    pub fn components(&self) -> Vec<u32> {
        Graph::new(self.nodes, &self.all_edges().copied().collect::<Vec<_>>()).components()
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
        for ends in self.all_edges() {
            let [a, b] = ends.map(|node| labels[node as usize] as usize);
            have_borders[a] |= a != b;
            have_borders[b] |= a != b;
        }
        have_borders
    }

    /// Whether each of these `components` has one.
    pub(crate) fn have_negative_ties(&self, components: &[Label]) -> Vec<bool> {
        let mut have_one = vec![false; communities(components)];
        self.negative
            .edges
            .iter()
            .for_each(|ends| have_one[components[ends[0] as usize] as usize] = true);
        have_one
    }

    /// Each arc with its count, from the `counts` of the edges. An undirected edge is two arcs of half its
    /// count, unless one end is silent. Those of two modes start in the first.
    pub(crate) fn arcs<'a>(
        &'a self,
        counts: &'a [f64],
    ) -> impl Iterator<Item = ([usize; 2], f64)> + 'a {
        let is_silent = self.marked(&self.unobserved.silent);
        self.edges.iter().zip(counts).flat_map(move |(ends, &count)| {
            let [i, j] = ends.map(|end| end as usize);
            let has_one_voice = is_silent[i] != is_silent[j];
            let forward =
                if has_one_voice { f64::from(is_silent[j]) } else { self.forward_share([i, j]) };
            let both = [([i, j], forward * count), ([j, i], (1.0 - forward) * count)];
            both.into_iter().filter(|&(_, count)| count > 0.0)
        })
    }

    /// How much of a pair that is listed in this order is the arc from its first node.
    #[inline]
    pub(crate) fn forward_share(&self, [first, _]: [usize; 2]) -> f64 {
        match &self.orientation {
            Orientation::Undirected => 0.5,
            Orientation::Directed => 1.0,
            Orientation::TwoMode(is_first) => f64::from(is_first[first]),
        }
    }

    /// Whether each edge is the second arc of a pair.
    pub(crate) fn are_replies(&self) -> impl Iterator<Item = bool> + '_ {
        let mut previous = None;
        self.edges.iter().map(move |&[from, to]| previous.replace([from, to]) == Some([to, from]))
    }

    /// Whether each node is one of these `nodes`.
    pub(crate) fn marked(&self, nodes: &[u32]) -> Vec<bool> {
        let mut is_marked = vec![false; self.nodes];
        nodes.iter().for_each(|&node| is_marked[node as usize] = true);
        is_marked
    }

    /// Whether each edge has an end among these `nodes`.
    pub(crate) fn touches(&self, nodes: &[u32]) -> Vec<bool> {
        let is_marked = self.marked(nodes);
        self.edges.iter().map(|ends| ends.iter().any(|&end| is_marked[end as usize])).collect()
    }

    /// For each node, the median of the `values` of the nodes in its mode.
    pub(crate) fn medians_of_modes(&self, values: &[f64]) -> Vec<f64> {
        let medians = [0, 1].map(|which| {
            let of_mode = (0..self.nodes).filter(|&node| self.mode(node) == which);
            let mut own: Vec<f64> = of_mode.map(|node| values[node]).collect();
            let middle = own.len() / 2;
            (!own.is_empty()).then(|| *own.select_nth_unstable_by(middle, f64::total_cmp).1)
        });
        (0..self.nodes).filter_map(|node| medians[self.mode(node)]).collect()
    }

    /// 0 or 1, as an index. With one mode it is 0.
    pub(crate) fn mode(&self, node: usize) -> usize {
        match &self.orientation {
            Orientation::TwoMode(is_first) => usize::from(is_first[node]),
            _ => 0,
        }
    }

    /// Edges for each observed pair of nodes that could have one.
    pub fn density(&self) -> f64 {
        let nodes = self.nodes as f64;
        let pairs = match &self.orientation {
            Orientation::TwoMode(is_first) => {
                let first = is_first.iter().filter(|&&is_first| is_first).count() as f64;
                first * (nodes - first)
            }
            _ => nodes * (nodes - 1.0) / 2.0,
        };
        self.edges.len() as f64 / (pairs - self.unobserved_pairs()).max(1.0)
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
