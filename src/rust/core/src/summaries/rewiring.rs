//! Networks with the real degrees, and otherwise as a degree-corrected model makes them.
//!
//! Edges swap their ends in ways that keep the degrees, and the numbers of edges that each rate
//! governs. A swap is accepted by the odds of its edges. Those nearly cancel, except between hubs.

use super::predictive::Predictive;
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::network::{Network, Orientation};
use crate::label::{communities, Label};
use crate::model::edge_law::EdgeLaw;
use crate::model::rates::Rates;
use crate::numerics::random::{ln_uniform, streams, Random};
use crate::threads::on_threads;
use foldhash::fast::FixedState;
use rand::Rng;
use std::collections::HashSet;

/// A sweep offers each edge four swaps, so few that can move are left in place after this many.
const SWEEPS: usize = 2;
const LIFTING_STEPS: usize = 6;

/// The sorted edges of one network for each of the `partitions`.
pub fn rewire(
    network: &Network,
    Predictive { partitions, law, rates }: &Predictive,
    (seed, threads): (u64, usize),
    control: &Control,
) -> Cancellable<Vec<Vec<[u32; 2]>>> {
    let real = Wiring::new(network);
    let (sides, is_observed) = (sides_of_ends(network), network.is_observed());
    let of_side = Groups::new(&sides);

    let draws = partitions.iter().zip(rates).zip(streams(seed)).collect();
    on_threads(draws, threads, |_, ((labels, rates), mut random)| {
        let lifts = lifts_of_hubs(network, labels, law, rates);
        let ln_odds = |edge: [u32; 2]| {
            if !is_observed(edge) {
                return f64::NEG_INFINITY;
            }
            let [i, j] = edge.map(|node| node as usize);
            law.ln_odds(
                i,
                j,
                lifts[i] * lifts[j] * rates.get(labels[i] as usize, labels[j] as usize),
            )
        };
        let mut wiring = real.clone();
        let kind = |(&node, side): (&u32, &Label)| 2 * labels[node as usize] + side;
        let kinds: Vec<Label> = real.nodes.iter().zip(&sides).map(kind).collect();
        let of_kind = Groups::new(&kinds);
        for end in (0..SWEEPS).flat_map(|_| 0..kinds.len()) {
            control.check()?;
            let alike = pick(of_kind.of(kinds[end] as usize), &mut random);
            wiring.try_swap([end, alike], ln_odds, &mut random);
            if let Rates::Planted { .. } = rates {
                let side = of_side.of(sides[end] as usize);
                if let Some(other) = wiring.partner_between(end, side, labels, &mut random) {
                    wiring.try_swap([end, other], ln_odds, &mut random);
                }
            }
        }
        control.advance(1)?;
        Ok(wiring.edges())
    })
}

/// A hub's degree understates its mass, as each of its edges stands for several counts. This gives
/// each node's factor for that, beside the others of its community, by a few steps of EM.
fn lifts_of_hubs(network: &Network, labels: &[Label], law: &EdgeLaw, rates: &Rates) -> Vec<f64> {
    let mut lifts = vec![1.0; network.nodes];
    for _ in 0..LIFTING_STEPS {
        // The edges, and their expected counts.
        let mut of_nodes = vec![[0.0; 2]; network.nodes];
        let mut of_communities = vec![[0.0; 2]; communities(labels)];
        for edge in &network.edges {
            let [i, j] = edge.map(|node| node as usize);
            let rate = lifts[i] * lifts[j] * rates.get(labels[i] as usize, labels[j] as usize);
            let mean = law.mean(i, j, rate).filter(|&mean| mean > 0.0);
            let count = mean.map_or(1.0, |mean| mean / -(-mean).exp_m1());
            for node in [i, j] {
                for sums in [&mut of_nodes[node], &mut of_communities[labels[node] as usize]] {
                    *sums = [sums[0] + 1.0, sums[1] + count];
                }
            }
        }
        let per_edge = |[edges, count]: [f64; 2]| if edges > 0.0 { count / edges } else { 1.0 };
        for (node, lift) in lifts.iter_mut().enumerate() {
            *lift = per_edge(of_nodes[node]) / per_edge(of_communities[labels[node] as usize]);
        }
    }
    lifts
}

/// 0 or 1 for each end of each edge. Only ends of one side can take each other's place.
fn sides_of_ends(network: &Network) -> Vec<Label> {
    let sides = |ends: &[u32; 2]| match &network.orientation {
        Orientation::Undirected => [0, 0],
        Orientation::Directed => [0, 1],
        Orientation::TwoMode(is_first) => ends.map(|node| Label::from(is_first[node as usize])),
    };
    network.edges.iter().flat_map(sides).collect()
}

fn pick(ends: &[u32], random: &mut Random) -> usize {
    ends[random.random_range(0..ends.len())] as usize
}

/// The ends of edges, each at its node for good, and matched in pairs. Arcs start at even ends.
#[derive(Clone)]
struct Wiring {
    nodes: Vec<u32>,
    mates: Vec<u32>,
    linked: HashSet<[u32; 2], FixedState>,
    is_directed: bool,
}

impl Wiring {
    fn new(network: &Network) -> Self {
        let nodes = network.edges.concat();
        let mates = (0..nodes.len() as u32).map(|end| end ^ 1).collect();
        let is_directed = network.orientation == Orientation::Directed;
        let mut wiring = Self { nodes, mates, linked: HashSet::default(), is_directed };
        let starts = (0..wiring.nodes.len()).step_by(2);
        wiring.linked = starts.map(|end| wiring.edge(end, end + 1)).collect();
        wiring
    }

    fn mate(&self, end: usize) -> usize {
        self.mates[end] as usize
    }

    /// The edge that two ends would make.
    fn edge(&self, end: usize, mate: usize) -> [u32; 2] {
        let [own, other] = [self.nodes[end], self.nodes[mate]];
        let is_first = if self.is_directed { end % 2 == 0 } else { own < other };
        if is_first {
            [own, other]
        } else {
            [other, own]
        }
    }

    /// Two ends trade their mates, unless that makes a loop or repeats an edge.
    fn try_swap(
        &mut self,
        [first, second]: [usize; 2],
        ln_odds: impl Fn([u32; 2]) -> f64,
        random: &mut Random,
    ) {
        let [first_mate, second_mate] = [self.mate(first), self.mate(second)];
        let new = [self.edge(first, second_mate), self.edge(second, first_mate)];
        if new.iter().any(|edge| edge[0] == edge[1] || self.linked.contains(edge)) {
            return;
        }
        let old = [self.edge(first, first_mate), self.edge(second, second_mate)];
        let [gained, lost] = [new, old].map(|edges| ln_odds(edges[0]) + ln_odds(edges[1]));
        if ln_uniform(random) > gained - lost {
            return;
        }
        self.linked.remove(&old[0]);
        self.linked.remove(&old[1]);
        self.linked.extend(new);
        for (end, mate) in [(first, second_mate), (second, first_mate)] {
            self.mates[end] = mate as u32;
            self.mates[mate] = end as u32;
        }
    }

    /// For an edge between communities: an end of any other such edge, if a swap leaves both so.
    fn partner_between(
        &self,
        end: usize,
        side: &[u32],
        labels: &[Label],
        random: &mut Random,
    ) -> Option<usize> {
        let community = |end: usize| labels[self.nodes[end] as usize];
        let are_apart = |end: usize, mate: usize| community(end) != community(mate);
        if !are_apart(end, self.mate(end)) {
            return None;
        }
        let mut other = pick(side, random);
        while !are_apart(other, self.mate(other)) {
            other = pick(side, random);
        }
        (are_apart(end, self.mate(other)) && are_apart(other, self.mate(end))).then_some(other)
    }

    fn edges(self) -> Vec<[u32; 2]> {
        let mut edges: Vec<[u32; 2]> = self.linked.into_iter().collect();
        edges.sort_unstable();
        edges
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::summaries::Partitions;
    use crate::{Between, Square};
    use std::collections::BTreeMap;

    const DRAWS: usize = 6000;
    const MASSES: [f64; 8] = [1.0, 0.5, 0.9, 0.3, 0.6, 0.8, 0.2, 0.7];

    /// Rewires four separate edges, and compares each of the `networks` that can come of that with
    /// its chance, which follows the odds exp(mean) - 1 of its edges.
    fn assert_follows_law(labels: [Label; 8], rates: Rates, networks: usize) {
        let network = Network::new(8, vec![[0, 1], [2, 3], [4, 5], [6, 7]]);
        let partitions = Partitions::new(8, labels.repeat(DRAWS));
        let (sending, receiving) = (MASSES.to_vec(), MASSES.to_vec());
        let law = EdgeLaw::Poisson { sending, receiving, directed: false };
        let lifts = lifts_of_hubs(&network, &labels, &law, &rates);
        let mass = |node: u32| MASSES[node as usize] * lifts[node as usize];
        let predictive = Predictive { partitions, law, rates: vec![rates; DRAWS] };
        let mut counts = BTreeMap::new();
        let control = Control::default();
        for edges in rewire(&network, &predictive, (1, 1), &control).unwrap() {
            *counts.entry(edges).or_insert(0.0) += 1.0;
        }

        assert_eq!(counts.len(), networks);
        let odds = |&[i, j]: &[u32; 2]| (2.0 * mass(i) * mass(j)).exp_m1();
        let weight = |edges: &Vec<[u32; 2]>| edges.iter().map(odds).product::<f64>();
        let total: f64 = counts.keys().map(weight).sum();
        for (edges, found) in &counts {
            let expected = DRAWS as f64 * weight(edges) / total;
            assert!((found - expected).abs() < 4.0 * expected.sqrt());
        }
    }

    #[test]
    fn every_network_that_the_model_allows_comes_with_its_chance() {
        let table = || Rates::Table(Square::from_fn(4, |_, _| 1.0));
        let planted = Rates::Planted { inside: vec![1.0; 4], between: Between::everywhere(1.0) };
        // Eight nodes have 7 x 5 x 3 matchings, and 60 of them keep four given pairs apart.
        assert_follows_law([0; 8], table(), 105);
        assert_follows_law([0, 1, 0, 1, 2, 3, 2, 3], planted, 60);
        assert_follows_law([0, 1, 0, 1, 2, 3, 2, 3], table(), 4);
    }
}
