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
    is_silent: Vec<bool>,
}

impl<'a> Pooling<'a> {
    pub fn new(network: &Network, [sending, receiving]: [&'a [f64]; 2]) -> Self {
        let pairs_per_arc = if network.orientation == Orientation::Undirected { 0.5 } else { 1.0 };
        Self {
            senders: Classes::new(sending),
            receivers: Classes::new(receiving),
            pairs_per_arc,
            is_silent: network.marked(&network.unobserved.silent),
        }
    }

    /// Without the pairs that are unobserved because of a silent node.
    pub fn pairs_among(&mut self, members: &[u32]) -> Vec<Pool> {
        let mut pools = vec![Pool::default(); self.senders.count + self.receivers.count];
        self.add_arcs(&mut pools, [members; 2], 1.0);
        let silent: Vec<u32> =
            members.iter().copied().filter(|&node| self.is_silent[node as usize]).collect();
        let is_undirected = self.pairs_per_arc < 1.0;
        self.add_arcs(&mut pools, [&silent, if is_undirected { &silent } else { members }], -1.0);
        pools
    }

    /// So many `times` the arcs from some nodes to others, among which they are.
    fn add_arcs(&mut self, pools: &mut [Pool], [from, to]: [&[u32]; 2], times: f64) {
        let Self { senders, receivers, pairs_per_arc, .. } = self;
        senders.tally(from);
        receivers.tally(to);
        for (from, sending) in senders.sizes.iter() {
            for (to, receiving) in receivers.sizes.iter() {
                let exposure = senders.totals.get(from) * receivers.totals.get(to);
                pools[from + to]
                    .add(times * *pairs_per_arc * sending * receiving, times * exposure);
            }
        }
        from.iter().for_each(|&node| self.add_arc(pools, [node as usize; 2], -times));
    }

    pub fn add_arc(&self, pools: &mut [Pool], [from, to]: [usize; 2], times: f64) {
        let exposure = self.senders.masses[from] * self.receivers.masses[to];
        if exposure > 0.0 {
            let pool = self.senders.of_node[from] + self.receivers.of_node[to];
            pools[pool as usize].add(times * self.pairs_per_arc, times * exposure);
        }
    }
}
