//! The test of groups by edges that they were found without.

use crate::graph::mass::{totals, Mass};
use crate::graph::network::Network;
use crate::label::{communities, Label};
use crate::model::planted::counts::counts_and_masses;
use crate::model::planted::weights::WeightRule;
use crate::numerics::random::seeded;
use rand::Rng;

/// Some edges of a network. They are the same for every seed, so that its fits can be pooled.
pub struct Hidden<'n> {
    network: &'n Network,
    is_hidden: Vec<bool>,
}

/// How much more of the hidden edges' count falls inside the groups than by chance.
#[derive(Debug, Clone, Copy)]
pub struct Foresight {
    pub times_chance: f64,
    pub standard_errors: f64,
}

impl<'n> Hidden<'n> {
    /// The two arcs of a pair are hidden together.
    pub fn new(network: &'n Network, share: f64) -> Self {
        let (random, mut is_hidden) = (&mut seeded(0), false);
        let decide = |is_reply: bool| {
            if !is_reply {
                is_hidden = random.random_bool(share);
            }
            is_hidden
        };
        Self { network, is_hidden: network.are_replies().map(decide).collect() }
    }

    pub fn seen(&self) -> Network {
        self.network.without(&self.is_hidden)
    }

    pub fn foresight(&self, labels: &[Label], rule: WeightRule) -> Foresight {
        let (counts, masses) = counts_and_masses(self.network, true, rule);
        let to_self =
            |masses: &[Mass]| masses.iter().map(|&mass| mass.exposure(mass) / 2.0).sum::<f64>();
        let exposure = to_self(&totals(&masses, labels, communities(labels))) - to_self(&masses);
        let chance = exposure / counts.len() as f64;

        let (mut inside, mut expected, mut variance) = (0.0, 0.0, 0.0);
        for edge in (0..counts.len()).filter(|&edge| self.is_hidden[edge]) {
            let [a, b] = self.network.edges[edge].map(|node| labels[node as usize]);
            inside += counts[edge] * f64::from(a == b);
            expected += counts[edge] * chance;
            variance += counts[edge].powi(2) * chance * (1.0 - chance);
        }
        Foresight {
            times_chance: inside / expected.max(f64::MIN_POSITIVE),
            // One group foresees nothing, and has no variance.
            standard_errors: (inside - expected) / variance.max(1.0).sqrt(),
        }
    }
}

#[test]
fn the_true_groups_foresee_hidden_edges_and_others_do_not() {
    let pairs = (0..60).flat_map(|j| (0..j).map(move |i| [i, j]));
    let network = Network::new(60, pairs.filter(|[i, j]| i / 30 == j / 30).collect());
    let hidden = Hidden::new(&network, 0.5);
    let foresight = |group: fn(u32) -> Label| {
        hidden.foresight(&(0..60).map(group).collect::<Vec<_>>(), WeightRule::Value)
    };
    let [right, wrong, none] = [|node| node / 30, |node| node % 2, |_| 0].map(foresight);
    assert!((right.times_chance - 59.0 / 29.0).abs() < 1e-9 && right.standard_errors > 15.0);
    assert!(wrong.standard_errors.abs() < 3.0 && none.standard_errors.abs() < 1e-6);
}
