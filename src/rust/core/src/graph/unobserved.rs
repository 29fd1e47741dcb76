//! The pairs of a network that nobody has looked at.

use super::network::{Network, Orientation};
use foldhash::fast::FixedState;
use std::collections::HashSet;

/// No pair is here twice, and none has a tie.
#[derive(Debug, Clone, Default)]
pub struct Unobserved {
    /// Arcs, if the network is directed.
    pub pairs: Vec<[u32; 2]>,
    /// The nodes whose own reports are missing, in order. Their arcs are unobserved, and with two modes
    /// they are in the first. An undirected pair is so if both of its ends are here.
    pub silent: Vec<u32>,
}

impl Unobserved {
    pub fn are_any(&self) -> bool {
        !(self.pairs.is_empty() && self.silent.is_empty())
    }
}

impl Network {
    /// The listed pairs as arcs, in the manner of [`Network::arcs`].
    pub(crate) fn unobserved_arcs(&self) -> impl Iterator<Item = [usize; 2]> + '_ {
        self.unobserved.pairs.iter().flat_map(|ends| {
            let [i, j] = ends.map(|end| end as usize);
            let forward = self.forward_share([i, j]);
            [(forward > 0.0).then_some([i, j]), (forward < 1.0).then_some([j, i])]
                .into_iter()
                .flatten()
        })
    }

    /// Their number, in which an arc of a directed network is half a pair.
    pub(crate) fn unobserved_pairs(&self) -> f64 {
        let Unobserved { pairs, silent } = &self.unobserved;
        let [listed, silent] = [pairs.len(), silent.len()].map(|count| count as f64);
        match &self.orientation {
            Orientation::Undirected => listed + silent * (silent - 1.0) / 2.0,
            Orientation::Directed => (listed + silent * (self.nodes as f64 - 1.0)) / 2.0,
            Orientation::TwoMode(is_first) => {
                listed + silent * is_first.iter().filter(|&&is_first| !is_first).count() as f64
            }
        }
    }

    /// A test of any pair, or arc.
    pub(crate) fn is_observed(&self) -> impl Fn([u32; 2]) -> bool + Sync + '_ {
        let listed: HashSet<[usize; 2], FixedState> = self.unobserved_arcs().collect();
        let is_silent = self.marked(&self.unobserved.silent);
        move |ends| {
            let [i, j] = ends.map(|end| end as usize);
            let forward = self.forward_share([i, j]);
            let is_seen = |arc: [usize; 2]| !is_silent[arc[0]] && !listed.contains(&arc);
            (forward > 0.0 && is_seen([i, j])) || (forward < 1.0 && is_seen([j, i]))
        }
    }
}
