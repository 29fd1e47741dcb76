//! From stored draws to the chances of edges.
//!
//! A table of rates is a law of edges as it stands. The planted model is one of counts, whose rates
//! would lose the edges that fall twice on a pair. So there each community, and all that lies
//! between them, gets the factor at which the chances of its pairs add up to its edges.

use super::Partitions;
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::network::{Network, Orientation};
use crate::graph::tally::Tally;
use crate::label::Label;
use crate::model::edge_law::EdgeLaw;
use crate::model::planted::counts::masses;
use crate::model::rates::Rates;
use crate::model::{Model, Prior};

/// The largest share of a community's pairs that are expected to be linked, even in a clique.
const FULLEST: f64 = 0.99;
/// The edges expected between communities that have none, as no pair is impossible.
const FEWEST_EDGES: f64 = 0.5;
/// The same inside a community, of which there may be many.
const FEWEST_INSIDE: f64 = 0.01;
/// Masses are pooled in this many classes to a doubling, which moves a total by under 0.2%.
const CLASSES_PER_DOUBLING: f64 = 4.0;

/// What the planted factors match to the network's edges.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Matched {
    LinkedPairs,
    /// A pair may count several times, so that a hub can reach its degree.
    Counts,
}

/// A law of edges, with its rates for each draw.
pub struct Predictive {
    pub law: EdgeLaw,
    pub rates: Vec<Rates>,
}

impl Predictive {
    pub fn new(
        network: &Network,
        model: &Model,
        (partitions, rates): (&Partitions, Vec<Rates>),
        matched: Matched,
        control: &Control,
    ) -> Cancellable<Self> {
        if let Prior::Table(_) = model.prior {
            let corrected =
                model.degree_correction.then(|| EdgeLaw::degree_corrected(&network.degrees()));
            return Ok(Self { law: corrected.unwrap_or(EdgeLaw::Bernoulli), rates });
        }
        // Weights shape the partition, but only edges are predicted.
        let masses = masses(network, &vec![1.0; network.edges.len()], model.degree_correction);
        let sending: Vec<f64> = masses.iter().map(|mass| mass.sending).collect();
        let receiving: Vec<f64> = masses.iter().map(|mass| mass.receiving).collect();
        let mut pooling = Pooling::new(network, [&sending, &receiving]);
        let everyone = pooling.pairs_among(&(0..network.nodes as u32).collect::<Vec<_>>());
        let factors = |labels| {
            control.check()?;
            Ok(planted_factors(network, labels, &mut pooling, everyone.clone(), matched))
        };
        let rates = partitions.iter().map(factors).collect::<Cancellable<_>>()?;
        let directed = network.orientation == Orientation::Directed;
        Ok(Self { law: EdgeLaw::Poisson { sending, receiving, directed }, rates })
    }
}

/// `between` starts as all pairs.
fn planted_factors(
    network: &Network,
    labels: &[Label],
    pooling: &mut Pooling,
    mut between: Vec<Pool>,
    matched: Matched,
) -> Rates {
    let groups = Groups::new(labels);
    let mut edges_inside = vec![0.0; groups.count()];
    for ends in &network.edges {
        let [a, b] = ends.map(|end| labels[end as usize]);
        edges_inside[a as usize] += f64::from(a == b);
    }
    let mut inside = Vec::with_capacity(groups.count());
    for (members, &edges) in groups.iter().zip(&edges_inside) {
        let pools = pooling.pairs_among(members);
        for (rest, pool) in between.iter_mut().zip(&pools) {
            rest.add(-pool.pairs, -pool.exposure);
        }
        inside.push(factor(pools, edges.max(FEWEST_INSIDE), matched));
    }
    let edges_between = network.edges.len() as f64 - edges_inside.iter().sum::<f64>();
    let between = factor(between, edges_between.max(FEWEST_EDGES), matched);
    Rates::Planted { inside, between }
}

/// Solves Σ (1 - exp(-f e)) = `edges` for f. The sum is concave, so Newton's steps rise to the root.
fn factor(mut pools: Vec<Pool>, edges: f64, matched: Matched) -> f64 {
    pools.retain(|pool| pool.pairs > 0.25 && pool.exposure > 0.0);
    if pools.is_empty() {
        return 0.0;
    }
    if matched == Matched::Counts {
        return edges / pools.iter().map(|pool| pool.exposure).sum::<f64>();
    }
    let target = edges.min(FULLEST * pools.iter().map(|pool| pool.pairs).sum::<f64>());
    let mut factor = 0.0;
    loop {
        let (mut expected, mut slope) = (0.0, 0.0);
        for pool in &pools {
            let linked = -(-factor * pool.exposure / pool.pairs).exp_m1();
            expected += pool.pairs * linked;
            slope += pool.exposure * (1.0 - linked);
        }
        if target - expected <= 1e-6 * target {
            return factor;
        }
        factor += (target - expected) / slope;
    }
}

/// Pairs of nearly equal exposure, with the sum of that.
#[derive(Debug, Clone, Copy, Default)]
struct Pool {
    pairs: f64,
    exposure: f64,
}

impl Pool {
    fn add(&mut self, pairs: f64, exposure: f64) {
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
struct Pooling<'a> {
    senders: Classes<'a>,
    receivers: Classes<'a>,
    /// An undirected pair is two arcs, each of which brings half of its exposure.
    pairs_per_arc: f64,
}

impl<'a> Pooling<'a> {
    fn new(network: &Network, [sending, receiving]: [&'a [f64]; 2]) -> Self {
        let pairs_per_arc = if network.orientation == Orientation::Undirected { 0.5 } else { 1.0 };
        Self { senders: Classes::new(sending), receivers: Classes::new(receiving), pairs_per_arc }
    }

    fn pairs_among(&mut self, members: &[u32]) -> Vec<Pool> {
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
