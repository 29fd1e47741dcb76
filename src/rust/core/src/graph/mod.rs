//! Networks as the caller gives them, and as the samplers walk them.

pub mod bethe;
pub mod dimension;
pub mod flow;
pub mod groups;
mod lanczos;
pub mod louvain;
pub mod mass;
pub mod modularity;
pub mod network;
pub mod overlaps;
pub mod shared;
pub mod spectrum;
pub mod spread;
pub mod squares;
pub mod subgraphs;
mod subnetworks;
pub mod tally;
pub mod unobserved;
mod walk;
pub mod width;

use crate::threads::for_each_on_threads;

/// The far end of an edge.
pub trait End: Copy + Default + Send + Sync {
    fn to(self) -> usize;

    /// What the edge counts as. Only a blend has counts below 0.
    fn count(self) -> f64;
}

impl End for u32 {
    #[inline]
    fn to(self) -> usize {
        self as usize
    }

    #[inline]
    fn count(self) -> f64 {
        1.0
    }
}

/// The far end of a weighted edge. Sums of such counts in 64 bits hardly ever round.
#[derive(Debug, Clone, Copy, Default)]
pub struct Link {
    pub to: u32,
    pub count: f32,
}

impl End for Link {
    #[inline]
    fn to(self) -> usize {
        self.to as usize
    }

    #[inline]
    fn count(self) -> f64 {
        f64::from(self.count)
    }
}

/// The upper quartile of the `degrees` that are above 0, or 1 if there is none.
pub fn upper_quartile(degrees: impl Iterator<Item = u32>) -> f64 {
    let mut degrees: Vec<u32> = degrees.filter(|&degree| degree > 0).collect();
    if degrees.is_empty() {
        return 1.0;
    }
    let place = degrees.len() * 3 / 4;
    f64::from(*degrees.select_nth_unstable(place).1)
}

/// A simple undirected graph, in compressed sparse rows.
#[derive(Debug, Clone)]
pub struct Graph<L = u32> {
    starts: Vec<u32>,
    neighbours: Vec<L>,
}

impl Graph {
    /// `edges` holds each edge once, without loops, on nodes below `nodes`.
    pub fn new(nodes: usize, edges: &[[u32; 2]]) -> Self {
        Self::with_ends(nodes, edges, 1, |_, to| to)
    }
}

impl Graph<Link> {
    /// The edges of some graphs on one set of nodes, each times its factor. A pair may come several times.
    pub fn blend(graphs: &[(&Self, f64)]) -> Self {
        let (nodes, edges) = (graphs[0].0.nodes(), graphs.iter().map(|(graph, _)| graph.edges()));
        let mut blend = Self::with_capacity(nodes, 2 * edges.sum::<usize>());
        for node in 0..nodes {
            for &(graph, factor) in graphs {
                let scaled = |link: &Link| Link { count: link.count * factor as f32, ..*link };
                blend.neighbours.extend(graph.neighbours(node).iter().map(scaled));
            }
            blend.starts.push(blend.neighbours.len() as u32);
        }
        blend
    }
}

impl<L: End> Graph<L> {
    /// `end(edge, to)` makes one end of the edge at that position.
    pub fn with_ends(
        nodes: usize,
        edges: &[[u32; 2]],
        threads: usize,
        end: impl Fn(usize, u32) -> L + Sync,
    ) -> Self {
        let mut starts = vec![0u32; nodes + 1];
        for &end in edges.iter().flatten() {
            starts[end as usize + 1] += 1;
        }
        for node in 0..nodes {
            starts[node + 1] += starts[node];
        }
        let mut neighbours = vec![L::default(); 2 * edges.len()];
        // Each thread reads all edges, and fills the ends of its own run of nodes.
        let run = nodes / threads + 1;
        let mut rest = &mut neighbours[..];
        let mut shares = Vec::new();
        for first in (0..nodes).step_by(run) {
            let own = first..(first + run).min(nodes);
            let (ends, later) = rest.split_at_mut((starts[own.end] - starts[first]) as usize);
            shares.push((own, ends));
            rest = later;
        }
        for_each_on_threads(shares, threads, |(own, ends)| {
            let mut next: Vec<u32> =
                starts[own.clone()].iter().map(|start| start - starts[own.start]).collect();
            for (edge, &[from, to]) in edges.iter().enumerate() {
                for (node, neighbour) in [(from, to), (to, from)] {
                    if let Some(place) = next.get_mut((node as usize).wrapping_sub(own.start)) {
                        ends[*place as usize] = end(edge, neighbour);
                        *place += 1;
                    }
                }
            }
        });
        Self { starts, neighbours }
    }

    /// A graph without nodes, to be filled by [`Graph::push_node`].
    pub fn with_capacity(nodes: usize, ends: usize) -> Self {
        let mut starts = Vec::with_capacity(nodes + 1);
        starts.push(0);
        Self { starts, neighbours: Vec::with_capacity(ends) }
    }

    #[inline]
    pub fn push_node(&mut self, ends: impl Iterator<Item = L>) {
        self.neighbours.extend(ends);
        self.starts.push(self.neighbours.len() as u32);
    }

    /// The same with only the `ends` that are marked as kept.
    #[inline]
    pub fn push_node_with_some(&mut self, ends: impl ExactSizeIterator<Item = (L, bool)>) {
        let mut used = self.neighbours.len();
        self.neighbours.resize(used + ends.len(), L::default());
        // No branch here: which are kept cannot be predicted.
        for (end, is_kept) in ends {
            self.neighbours[used] = end;
            used += usize::from(is_kept);
        }
        self.neighbours.truncate(used);
        self.starts.push(used as u32);
    }

    #[inline]
    pub fn nodes(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn edges(&self) -> usize {
        self.neighbours.len() / 2
    }

    /// Nodes plus edge ends: the work of one pass over the graph.
    pub fn volume(&self) -> f64 {
        (self.nodes() + self.neighbours.len()) as f64
    }

    #[inline]
    pub fn degree(&self, node: usize) -> u32 {
        self.starts[node + 1] - self.starts[node]
    }

    #[inline]
    pub fn neighbours(&self, node: usize) -> &[L] {
        &self.neighbours[self.starts[node] as usize..self.starts[node + 1] as usize]
    }

    /// The same edges with other ends.
    pub fn map<M>(&self, end: impl Fn(usize, L) -> M) -> Graph<M> {
        let of_node = |node: usize| self.neighbours(node).iter().map(move |&far| (node, far));
        let ends = (0..self.nodes()).flat_map(of_node).map(|(node, far)| end(node, far));
        Graph { starts: self.starts.clone(), neighbours: ends.collect() }
    }

    /// The nodes by degree within runs that fit the cache. Loops over the edges of one node after
    /// another then have lengths that the processor foresees.
    pub fn order_by_degree(&self) -> Vec<u32> {
        let mut order: Vec<u32> = (0..self.nodes() as u32).collect();
        for run in order.chunks_mut(2048) {
            run.sort_by_key(|&node| self.degree(node as usize));
        }
        order
    }

    /// Each node's connected component, numbered in order of first appearance.
    pub fn components(&self) -> Vec<u32> {
        const UNSEEN: u32 = u32::MAX;
        let (mut components, mut count) = (vec![UNSEEN; self.nodes()], 0);
        let mut waiting = Vec::new();
        for start in 0..self.nodes() {
            if components[start] != UNSEEN {
                continue;
            }
            waiting.push(start);
            while let Some(node) = waiting.pop() {
                if std::mem::replace(&mut components[node], count) == UNSEEN {
                    waiting.extend(self.neighbours(node).iter().map(|end| end.to()));
                }
            }
            count += 1;
        }
        components
    }

    /// The sum of the counts of all edges.
    pub fn total(&self) -> f64 {
        self.neighbours.iter().map(|end| end.count()).sum::<f64>() / 2.0
    }

    /// The sum of the counts at a node.
    pub fn strength(&self, node: usize) -> f64 {
        self.weighted_sum(node, |_| 1.0)
    }

    /// The sum of a `value` of each neighbour, times its count.
    #[inline]
    pub fn weighted_sum(&self, node: usize, value: impl Fn(usize) -> f64) -> f64 {
        // Two sums, so that an addition need not wait for the last.
        let (mut sums, pairs) = ([0.0; 2], self.neighbours(node).chunks_exact(2));
        let term = |end: &L| end.count() * value(end.to());
        let odd = pairs.remainder().first().map_or(0.0, term);
        pairs.for_each(|pair| sums = [sums[0] + term(&pair[0]), sums[1] + term(&pair[1])]);
        sums[0] + sums[1] + odd
    }

    /// Each of the node's edges, as the group of its far end and its count.
    #[inline]
    pub fn counts_by<'a>(
        &'a self,
        node: usize,
        groups: &'a [u32],
    ) -> impl Iterator<Item = (u32, f64)> + 'a {
        self.neighbours(node).iter().map(|end| (groups[end.to()], end.count()))
    }
}
