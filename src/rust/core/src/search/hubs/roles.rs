//! Which nodes are hubs, and which can bear witness to where a hub's edges go.

use crate::graph::network::Orientation;
use crate::graph::{upper_quartile, End, Graph, Link};

/// Fewer edges cannot show how a node links.
const LEAST_DEGREE: f64 = 20.0;
/// A large node has over this many times the upper quartile of the degrees in its mode.
const LARGE: f64 = 2.0;
/// A hub is large, and has over this many times that quartile without the large nodes' edges. Many
/// hubs would otherwise raise every degree, and so hide each other.
const HUB: f64 = 4.0;
/// With a larger share of leaves among its neighbours, a hub is the centre of its own community.
const MOST_LEAVES: f64 = 0.25;

/// A hub's neighbour, and one neighbour of that. Neither is a hub.
#[derive(Debug, Clone, Copy)]
pub struct Witness {
    pub node: usize,
    pub friend: usize,
}

pub struct Roles<'g> {
    graph: &'g Graph<Link>,
    is_hub: Vec<bool>,
}

impl<'g> Roles<'g> {
    pub fn new(graph: &'g Graph<Link>, orientation: &Orientation) -> Self {
        let nodes = || 0..graph.nodes();
        let mode = |node: usize| match orientation {
            Orientation::TwoMode(is_first) => usize::from(is_first[node]),
            _ => 0,
        };
        // Whether each node's degree is over so many `times` the quartile of its mode's `degrees`.
        let are_over = |times: f64, degrees: Vec<u32>| -> Vec<bool> {
            let of_mode = |own: usize| nodes().filter(move |&node| mode(node) == own);
            let quartiles =
                [0, 1].map(|own| upper_quartile(of_mode(own).map(|node| degrees[node])));
            let limit = |node: usize| (times * quartiles[mode(node)]).max(LEAST_DEGREE);
            nodes().map(|node| f64::from(graph.degree(node)) > limit(node)).collect()
        };

        let is_large = are_over(LARGE, nodes().map(|node| graph.degree(node)).collect());
        let among_small = |node: usize| {
            let links = graph.neighbours(node).iter();
            links.filter(|link| !is_large[node] && !is_large[link.to()]).count() as u32
        };
        let stands_out = are_over(HUB, nodes().map(among_small).collect());
        Self { graph, is_hub: nodes().map(|node| is_large[node] && stands_out[node]).collect() }
    }

    /// The hubs that may be muted.
    pub fn candidates(&self) -> Vec<u32> {
        let has_few_leaves = |hub: usize| {
            let links = self.graph.neighbours(hub);
            let leaves = links.iter().filter(|link| self.graph.degree(link.to()) == 1).count();
            leaves as f64 <= MOST_LEAVES * links.len() as f64
        };
        let hubs = (0..self.graph.nodes()).filter(|&node| self.is_hub[node]);
        hubs.filter(|&hub| has_few_leaves(hub) && self.witnesses(hub).next().is_some())
            .map(|hub| hub as u32)
            .collect()
    }

    /// The hub's neighbours whose groups do not rest on hubs alone.
    pub fn witnesses(&self, hub: usize) -> impl Iterator<Item = Witness> + '_ {
        self.ordinary_neighbours(hub).filter_map(|node| {
            self.ordinary_neighbours(node).next().map(|friend| Witness { node, friend })
        })
    }

    fn ordinary_neighbours(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        self.graph.neighbours(node).iter().map(|link| link.to()).filter(|&far| !self.is_hub[far])
    }
}
