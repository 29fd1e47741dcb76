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
use crate::label::Label;
use crate::model::planted::PlantedModel;
use crate::samplers::sampler::Sampler;
use crate::search::planted::FirstSearch;
use fine::Fine;
use neighbours::{are_clouds, looks_like_neighbours};

/// How large a network is.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Size {
    /// All of them, whether they are modelled or not.
    pub nodes: usize,
    pub modelled_nodes: usize,
    /// The two arcs of a pair count once, for each sign.
    pub linked_pairs: usize,
    /// Whether any tie is negative, or any pair unobserved.
    pub has_more_than_edges: bool,
    /// Edges for each pair of modelled nodes that could have one.
    pub density: f64,
}

impl Size {
    /// `modelled` is what is left of so many `nodes` once the isolates are set aside.
    pub fn of(modelled: &Network, nodes: usize) -> Self {
        let pairs = |network: &Network| network.are_replies().filter(|&is_reply| !is_reply).count();
        Self {
            nodes,
            modelled_nodes: modelled.nodes,
            linked_pairs: pairs(modelled) + pairs(&modelled.of_negative()),
            has_more_than_edges: modelled.is_signed() || modelled.unobserved.are_any(),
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
    /// The `search` has been in the `foreground` of the `network`, whose own model is the `whole`.
    pub fn of(
        [network, foreground]: [&Network; 2],
        whole: &PlantedModel,
        search: &FirstSearch,
        wants_texture: bool,
        threads: usize,
        control: &Control,
    ) -> Cancellable<Self> {
        let chains: Vec<_> = search.chains.iter().map(|chain| chain.sampler.labels()).collect();
        let fine = Fine::new(foreground, &search.model.counts.graph, &chains, threads, control);

        // Hubs in the background may be strangers to the points. But in many dimensions they can be
        // points near the middle of a cloud, and the others' degrees are then even only with their edges.
        let with_hubs = || Fine::new(network, &whole.counts.graph, &chains, threads, control);
        let is_neighbours = match network.is_neighbours {
            Some(is_neighbours) => is_neighbours,
            None if looks_like_neighbours(&fine)? => true,
            None => {
                foreground.edges.len() < network.edges.len() && looks_like_neighbours(&with_hubs())?
            }
        };
        Ok(Self {
            is_weak: search.is_weak(),
            fine_communities: fine.communities().round() as usize,
            is_neighbours,
            texture: (wants_texture && !is_neighbours).then(|| Texture::of(&fine)).transpose()?,
        })
    }
}

/// Whether a network of these `parts` is a graph of nearest neighbours, if that is known or they show it.
pub fn has_clouds_for_parts(
    network: &Network,
    whole: &PlantedModel,
    parts: &[Label],
    control: &Control,
) -> Cancellable<Option<bool>> {
    if network.is_neighbours.is_some() {
        return Ok(network.is_neighbours);
    }
    Ok(are_clouds(&Fine::new(network, &whole.counts.graph, &[parts], 1, control))?.then_some(true))
}
