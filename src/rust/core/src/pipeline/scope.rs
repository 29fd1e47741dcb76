//! Which nodes are in the model.

use crate::graph::network::{degrees, Network, Orientation};
use crate::model::constraints::{Constraints, Known};
use crate::plan::options::Options;
use crate::survey::axes::Axes;

pub struct Scope {
    pub is_modelled: Vec<bool>,
}

impl Scope {
    /// Under the planted prior with degree correction, an isolate carries no information. It is set
    /// aside, unless its group is known, its features place it, every node needs a community of some
    /// size, or there is nothing else.
    pub fn of(network: &Network, options: &Options, axes: Option<&Axes>) -> Self {
        let edges: Vec<[u32; 2]> = network.all_edges().copied().collect();
        // Among points, an isolate is a row that lacks values.
        let needs_all = options.constraints.sizes.least > 1 && network.is_neighbours != Some(true);
        let keeps_all =
            !options.is_planted() || !options.corrects_degrees() || edges.is_empty() || needs_all;
        let has_evidence = |(node, degree): (usize, u32)| {
            degree > 0
                || options.constraints.known.contains(node)
                || axes.is_some_and(|axes| axes.missing[node] < 1.0)
        };
        let nodes = degrees(network.nodes, &edges).into_iter().enumerate();
        Self { is_modelled: nodes.map(|node| keeps_all || has_evidence(node)).collect() }
    }

    /// The values of the modelled nodes, from those of all.
    pub fn kept<T>(&self, values: impl IntoIterator<Item = T>) -> Vec<T> {
        let marked = values.into_iter().zip(&self.is_modelled);
        marked.filter_map(|(value, is_modelled)| is_modelled.then_some(value)).collect()
    }

    pub fn network(&self, mut network: Network) -> Network {
        let kept = self.kept(0..network.nodes);
        let mut places = vec![0; network.nodes];
        kept.iter().zip(0..).for_each(|(&node, place)| places[node] = place);

        network.nodes = kept.len();
        network.copies = self.kept(network.copies);
        let Network { edges, negative, unobserved, muted, .. } = &mut network;
        let is_kept = |node: &u32| self.is_modelled[*node as usize];
        muted.retain(is_kept);
        unobserved.silent.retain(is_kept);
        unobserved.pairs.retain(|ends| ends.iter().all(is_kept));
        let pairs = edges.iter_mut().chain(&mut negative.edges).chain(&mut unobserved.pairs);
        for node in pairs.flatten().chain(muted).chain(&mut unobserved.silent) {
            *node = places[*node as usize];
        }
        if let Orientation::TwoMode(is_first) = &mut network.orientation {
            *is_first = self.kept(std::mem::take(is_first));
        }
        network
    }

    pub fn constraints(&self, all: &Constraints) -> Constraints {
        Constraints { known: Known::new(self.kept(all.known.labels().iter().copied())), ..*all }
    }
}
