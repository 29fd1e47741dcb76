//! What a fit measures of a network, once and before it decides anything.
//!
//! The weights and the features are measured first, since the model needs them. The rest is
//! measured on the communities of a first search.

pub mod axes;
mod fine;
mod hidden;
mod looseness;
mod neighbours;
mod texture;
pub mod weights;

pub use texture::Texture;

use crate::control::{Cancellable, Control};
use crate::graph::network::Network;
use crate::graph::{End, Graph, Link};
use crate::samplers::sampler::Sampler;
use crate::search::planted::FirstSearch;
use fine::Fine;
use neighbours::looks_like_neighbours;
use std::borrow::Cow;

/// How large a network is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Size {
    /// All of them, whether they are modelled or not.
    pub nodes: usize,
    pub modelled_nodes: usize,
    /// The two arcs of a pair count once.
    pub linked_pairs: usize,
    /// Edges for each pair of modelled nodes that could have one.
    pub density: f64,
}

impl Size {
    /// `modelled` is what is left of so many `nodes` once the isolates are set aside.
    pub fn of(modelled: &Network, nodes: usize) -> Self {
        Self {
            nodes,
            modelled_nodes: modelled.nodes,
            linked_pairs: modelled.are_replies().filter(|&is_reply| !is_reply).count(),
            density: modelled.density(),
        }
    }
}

/// What the first search under the planted prior has shown, at whatever scale the fit then is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Survey {
    /// Whether the groups are so weak that greedy moves may have missed them, or made them up.
    pub is_weak: bool,
    /// The mean of the chains.
    pub fine_communities: usize,
    pub is_neighbours: bool,
    /// `None` where nothing hangs on it.
    pub texture: Option<Texture>,
}

impl Survey {
    pub fn of(
        network: &Network,
        search: &FirstSearch,
        wants_texture: bool,
        threads: usize,
        control: &Control,
    ) -> Cancellable<Self> {
        let graph = &search.model.counts.graph;
        let chains: Vec<_> = search.chains.iter().map(|chain| chain.sampler.labels()).collect();
        let (heard, heard_graph) = &without_muted(network, graph);
        let fine = Fine::new(heard, heard_graph, &chains, threads, control);

        // Muted hubs may be strangers to the points. But in many dimensions they can be points near
        // the middle of a cloud, and the others' degrees are then even only with their edges.
        let with_muted = || Fine::new(network, graph, &chains, threads, control);
        let is_neighbours = match network.is_neighbours {
            Some(is_neighbours) => is_neighbours,
            None if looks_like_neighbours(&fine)? => true,
            None => !network.muted.is_empty() && looks_like_neighbours(&with_muted())?,
        };
        Ok(Self {
            is_weak: search.is_weak(),
            fine_communities: fine.communities().round() as usize,
            is_neighbours,
            texture: (wants_texture && !is_neighbours).then(|| Texture::of(&fine)).transpose()?,
        })
    }
}

/// The tests go by the edges, whatever those count as. So those of muted nodes must go.
fn without_muted<'a>(
    network: &'a Network,
    graph: &'a Graph<Link>,
) -> (Cow<'a, Network>, Cow<'a, Graph<Link>>) {
    if network.muted.is_empty() {
        return (Cow::Borrowed(network), Cow::Borrowed(graph));
    }
    let is_muted = network.is_muted();
    let mut rest = Graph::with_capacity(graph.nodes(), 2 * graph.edges());
    for node in 0..graph.nodes() {
        let links = graph.neighbours(node).iter().copied();
        rest.push_node(links.filter(|link| !is_muted[node] && !is_muted[link.to()]));
    }
    (Cow::Owned(network.without(&network.touches_muted())), Cow::Owned(rest))
}
