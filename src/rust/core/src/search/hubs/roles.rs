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
/// Witnesses speak for a hub only if they are this share of its neighbours that are no hubs.
const FEWEST_WITNESSES: f64 = 0.2;

/// A hub's neighbour that can bear witness.
#[derive(Debug, Clone, Copy)]
pub struct Witness {
    pub node: usize,
    /// Of the edge from the hub.
    pub count: f64,
}

pub struct Roles<'g> {
    pub graph: &'g Graph<Link>,
    orientation: &'g Orientation,
    is_hub: Vec<bool>,
    /// Each node's edges to hubs.
    to_hubs: Vec<u32>,
}

impl<'g> Roles<'g> {
    pub fn new(graph: &'g Graph<Link>, orientation: &'g Orientation) -> Self {
        let nodes = || 0..graph.nodes();
        let mode = |node: usize| mode(orientation, node);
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
        let is_hub: Vec<bool> = nodes().map(|node| is_large[node] && stands_out[node]).collect();

        let mut to_hubs = vec![0; graph.nodes()];
        for hub in nodes().filter(|&node| is_hub[node]) {
            graph.neighbours(hub).iter().for_each(|link| to_hubs[link.to()] += 1);
        }
        Self { graph, orientation, is_hub, to_hubs }
    }

    pub fn is_hub(&self, node: usize) -> bool {
        self.is_hub[node]
    }

    pub fn hubs(&self) -> impl Iterator<Item = usize> + '_ {
        (0..self.graph.nodes()).filter(|&node| self.is_hub[node])
    }

    pub fn mode(&self, node: usize) -> usize {
        mode(self.orientation, node)
    }

    /// A hub with more leaves than witnesses is the centre of a community of its own.
    pub fn has_enough_witnesses(&self, hub: usize) -> bool {
        let neighbours = || self.ordinary_neighbours(hub);
        let leaves = neighbours().filter(|&node| self.graph.degree(node) == 1).count();
        let witnesses = self.witnesses(hub).count();
        witnesses > leaves && witnesses as f64 > FEWEST_WITNESSES * neighbours().count() as f64
    }

    /// Whether the node is no hub, and its group does not rest on hubs alone.
    pub fn can_witness(&self, node: usize) -> bool {
        !self.is_hub[node] && self.ordinary_degree(node) > 0
    }

    /// The hub's neighbours that can.
    pub fn witnesses(&self, hub: usize) -> impl Iterator<Item = Witness> + '_ {
        let links = self.graph.neighbours(hub).iter().filter(|link| self.can_witness(link.to()));
        links.map(|link| Witness { node: link.to(), count: link.count() })
    }

    /// One neighbour of a witness. Not always the first, as nodes are often sorted by their groups.
    pub fn friend(&self, witness: usize) -> usize {
        let place = witness % self.ordinary_degree(witness) as usize;
        self.ordinary_neighbours(witness).nth(place).unwrap_or(witness)
    }

    /// Those that are no hubs.
    pub fn ordinary_neighbours(&self, node: usize) -> impl Iterator<Item = usize> + '_ {
        self.graph.neighbours(node).iter().map(|link| link.to()).filter(|&far| !self.is_hub[far])
    }

    pub fn ordinary_degree(&self, node: usize) -> u32 {
        self.graph.degree(node) - self.to_hubs[node]
    }
}

fn mode(orientation: &Orientation, node: usize) -> usize {
    match orientation {
        Orientation::TwoMode(is_first) => usize::from(is_first[node]),
        _ => 0,
    }
}
