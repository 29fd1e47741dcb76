//! The pairs of a set of nodes, in pools of nearly equal exposure.

use crate::graph::network::{Network, Orientation};
use crate::graph::tally::Tally;

/// Masses are pooled in this many classes to a doubling, which moves a total by under 0.2%.
const CLASSES_PER_DOUBLING: f64 = 4.0;

/// Pairs of nearly equal exposure, with the sum of that.
#[derive(Debug, Clone, Copy, Default)]
pub struct Pool {
    pub pairs: f64,
    pub exposure: f64,
}

impl Pool {
    pub fn add(&mut self, pairs: f64, exposure: f64) {
        self.pairs += pairs;
        self.exposure += exposure;
    }
}

/// The nodes' sending, or their receiving, in classes by its logarithm.
struct Classes<'a> {
    masses: &'a [f64],
    of_node: Vec<u32>,
    count: usize,
    /// Scratch space: the nodes of a set in each class, and their mass.
    sizes: Tally<f64>,
    totals: Tally<f64>,
}

impl<'a> Classes<'a> {
    fn new(masses: &'a [f64]) -> Self {
        let least = masses.iter().copied().filter(|&mass| mass > 0.0).fold(f64::MAX, f64::min);
        let class = |mass: &f64| (CLASSES_PER_DOUBLING * (mass / least).log2()) as u32;
        let of_node: Vec<u32> = masses.iter().map(class).collect();
        let count = of_node.iter().max().map_or(1, |&last| last as usize + 1);
        Self { masses, of_node, count, sizes: Tally::default(), totals: Tally::default() }
    }

    fn tally(&mut self, members: &[u32]) {
        let with_mass =
            members.iter().map(|&node| node as usize).filter(|&node| self.masses[node] > 0.0);
        self.sizes.reset(self.count);
        self.sizes.extend(with_mass.clone().map(|node| (self.of_node[node], 1.0)));
        self.totals.reset(self.count);
        self.totals.extend(with_mass.map(|node| (self.of_node[node], self.masses[node])));
    }
}

/// Pools the pairs of a set of nodes at the cost of the nodes, and not of the pairs.
pub struct Pooling<'a> {
    senders: Classes<'a>,
    receivers: Classes<'a>,
    /// An undirected pair is two arcs, each of which brings half of its exposure.
    pairs_per_arc: f64,
}

impl<'a> Pooling<'a> {
    pub fn new(network: &Network, [sending, receiving]: [&'a [f64]; 2]) -> Self {
        let pairs_per_arc = if network.orientation == Orientation::Undirected { 0.5 } else { 1.0 };
        Self { senders: Classes::new(sending), receivers: Classes::new(receiving), pairs_per_arc }
    }

    pub fn pairs_among(&mut self, members: &[u32]) -> Vec<Pool> {
        let Self { senders, receivers, pairs_per_arc } = self;
        senders.tally(members);
        receivers.tally(members);
        let mut pools = vec![Pool::default(); senders.count + receivers.count];
        for (from, sending) in senders.sizes.iter() {
            for (to, receiving) in receivers.sizes.iter() {
                let exposure = senders.totals.get(from) * receivers.totals.get(to);
                pools[from + to].add(*pairs_per_arc * sending * receiving, exposure);
            }
        }
        for node in members.iter().map(|&node| node as usize) {
            let to_self = senders.masses[node] * receivers.masses[node];
            if to_self > 0.0 {
                let pool = senders.of_node[node] + receivers.of_node[node];
                pools[pool as usize].add(-*pairs_per_arc, -to_self);
            }
        }
        pools
    }
}
