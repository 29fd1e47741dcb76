//! A labelling of the nodes, with its block counts kept up to date.

use crate::graph::tally::Tally;
use crate::graph::Graph;
use crate::model::table::likelihood::{Block, Likelihood};
use crate::numerics::square::Square;
use crate::Label;
use std::ops::{Add, Sub};

/// The sums over a set of nodes from which its pairs are counted.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Totals {
    pub size: u32,
    pub mass: u64,
    pub squared_mass: u64,
}

impl Totals {
    #[inline]
    pub fn of_node(mass: u32) -> Self {
        let mass = u64::from(mass);
        Self { size: 1, mass, squared_mass: mass * mass }
    }

    #[inline]
    pub fn block_within(self, edges: u32, kind: impl Likelihood) -> Block {
        let pairs = (self.mass * self.mass - self.squared_mass) / 2;
        Block { edges: f64::from(edges), pairs: pairs as f64 * kind.pair_scale() }
    }

    #[inline]
    pub fn block_between(self, other: Self, edges: u32, kind: impl Likelihood) -> Block {
        Block {
            edges: f64::from(edges),
            pairs: (self.mass * other.mass) as f64 * kind.pair_scale(),
        }
    }
}

impl Add for Totals {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self {
            size: self.size + other.size,
            mass: self.mass + other.mass,
            squared_mass: self.squared_mass + other.squared_mass,
        }
    }
}

impl Sub for Totals {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self {
            size: self.size - other.size,
            mass: self.mass - other.mass,
            squared_mass: self.squared_mass - other.squared_mass,
        }
    }
}

#[derive(Debug, Clone)]
pub struct Blocks<'g, E> {
    pub graph: &'g Graph,
    pub kind: E,
    labels: Vec<Label>,
    totals: Vec<Totals>,
    edges_between: Square<u32>,
    /// Each node's neighbours in its own community.
    degrees_inside: Vec<u32>,
}

impl<'g, E: Likelihood> Blocks<'g, E> {
    /// Counts the blocks of `labels`, all of which are below `count`.
    pub fn new(graph: &'g Graph, kind: E, labels: Vec<Label>, count: usize) -> Self {
        let mut totals = vec![Totals::default(); count];
        let mut edge_ends = vec![0u32; count * count];
        let mut degrees_inside = Vec::with_capacity(labels.len());
        for (node, &label) in labels.iter().enumerate() {
            let a = label as usize;
            totals[a] = totals[a] + Totals::of_node(E::mass(graph.degree(node)));
            let row = &mut edge_ends[a * count..][..count];
            let before = row[a];
            for &neighbour in graph.neighbours(node) {
                row[labels[neighbour as usize] as usize] += 1;
            }
            degrees_inside.push(row[a] - before);
        }
        let edges_between =
            Square::from_fn(count, |a, b| edge_ends[a * count + b] >> u32::from(a == b));
        Self { graph, kind, labels, totals, edges_between, degrees_inside }
    }

    /// The number of communities, empty ones included.
    #[inline]
    pub fn count(&self) -> usize {
        self.totals.len()
    }

    pub fn occupied(&self) -> usize {
        self.totals.iter().filter(|totals| totals.size > 0).count()
    }

    #[inline]
    pub fn labels(&self) -> &[Label] {
        &self.labels
    }

    #[inline]
    pub fn label(&self, node: usize) -> usize {
        self.labels[node] as usize
    }

    #[inline]
    pub fn mass(&self, node: usize) -> u32 {
        E::mass(self.graph.degree(node))
    }

    #[inline]
    pub fn degree_inside(&self, node: usize) -> u32 {
        self.degrees_inside[node]
    }

    #[inline]
    pub fn totals(&self, a: usize) -> Totals {
        self.totals[a]
    }

    #[inline]
    pub fn size(&self, a: usize) -> u32 {
        self.totals[a].size
    }

    /// O_ab for every b.
    #[inline]
    pub fn edges_from(&self, a: usize) -> &[u32] {
        self.edges_between.row(a)
    }

    #[inline]
    pub fn block(&self, a: usize, b: usize) -> Block {
        let edges = self.edges_between.get(a, b);
        if a == b {
            self.totals[a].block_within(edges, self.kind)
        } else {
            self.totals[a].block_between(self.totals[b], edges, self.kind)
        }
    }

    /// The nodes of either community, in rising order.
    pub fn members(&self, communities: [usize; 2]) -> Vec<u32> {
        const RUN: usize = 16;
        let [a, b] = communities.map(|community| community as Label);
        let belongs = |label: &Label| (*label == a) | (*label == b);
        let mut members = Vec::new();
        for (run, labels) in self.labels.chunks(RUN).enumerate() {
            // One vector comparison skips a run without members.
            if labels.iter().fold(false, |any, label| any | belongs(label)) {
                let found = labels.iter().enumerate().filter(|(_, label)| belongs(label));
                members.extend(found.map(|(offset, _)| (run * RUN + offset) as u32));
            }
        }
        members
    }

    /// Fills `tally` with the node's edges into each community.
    #[inline]
    pub fn tally_neighbours(&self, node: usize, tally: &mut Tally) {
        tally.reset(self.count());
        let neighbours = self.graph.neighbours(node).iter();
        tally.extend(neighbours.map(|&other| (self.labels[other as usize], 1)));
    }

    pub fn move_node(&mut self, node: usize, to: usize, scratch: &mut Tally) {
        if self.label(node) != to {
            self.tally_neighbours(node, scratch);
            self.move_tallied(node, to, scratch);
        }
    }

    /// Moves a node to another community, given its [`Blocks::tally_neighbours`].
    #[inline]
    pub fn move_tallied(&mut self, node: usize, to: usize, tally: &Tally) {
        let from = self.label(node);
        let own = Totals::of_node(self.mass(node));
        self.totals[from] = self.totals[from] - own;
        self.totals[to] = self.totals[to] + own;
        for (b, edges) in tally.iter() {
            self.edges_between.set(from, b, self.edges_between.get(from, b) - edges);
            self.edges_between.set(to, b, self.edges_between.get(to, b) + edges);
        }
        for &neighbour in self.graph.neighbours(node) {
            let label = self.label(neighbour as usize);
            let inside = &mut self.degrees_inside[neighbour as usize];
            *inside = *inside + u32::from(label == to) - u32::from(label == from);
        }
        self.degrees_inside[node] = tally.get(to);
        self.labels[node] = to as Label;
    }

    /// Adds an empty community and returns its label.
    pub fn push_community(&mut self) -> usize {
        self.totals.push(Totals::default());
        self.edges_between.push();
        self.count() - 1
    }

    /// Moves all of `gone` into `kept`, then removes `gone`.
    pub fn merge(&mut self, kept: usize, gone: usize, scratch: &mut Tally) {
        for node in self.members([gone; 2]) {
            self.move_node(node as usize, kept, scratch);
        }
        self.remove_empty(gone);
    }

    /// Removes an empty community; the last one takes its label.
    pub fn remove_empty(&mut self, gone: usize) {
        debug_assert_eq!(self.size(gone), 0);
        let last = (self.count() - 1) as Label;
        for label in &mut self.labels {
            *label = if *label == last { gone as Label } else { *label };
        }
        self.totals.swap_remove(gone);
        self.edges_between.swap_remove(gone);
    }
}
