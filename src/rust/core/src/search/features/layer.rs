//! A start that the features lead: the groups of the ties and a layer that links alike nodes.
//!
//! True nearest neighbours would cut the groups into patches, so each link goes to the most alike
//! of a few nodes drawn at random.

use crate::control::{Cancellable, Control};
use crate::graph::modularity::Joining;
use crate::graph::network::Network;
use crate::graph::{End, Graph, Link};
use crate::label::Label;
use crate::model::constraints::Constraints;
use crate::model::features::Features;
use crate::model::planted::weights::{bounded_power, WeightRule};
use crate::model::planted::{PlantedModel, PlantedPrior};
use crate::numerics::random::Random;
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;
use crate::search::constrain::constrain;
use crate::search::scale::{distinct, Scale};
use rand::Rng;

/// By modularity. The layer is no block model, so the posterior would take faint groups in it for one.
pub fn groups_with_layer(
    ties: &PlantedModel,
    features: &Features,
    scale: Scale,
    constraints: &Constraints,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let tuning = &control.tuning;
    let (positions, say) = match scale {
        Scale::Distinct => (among_neighbours(features, &ties.counts.graph), tuning.local_layer_say),
        _ => (directions(features), 1.0),
    };
    let network = with_layer(ties, &alike_pairs(&positions, random, control)?, say);
    let prior = PlantedPrior::new(WeightRule::Power { most: bounded_power(&network) });
    let model = PlantedModel::new(&network, prior, true, ties.count_prior.clone(), 1);

    let (graph, masses) = (&model.counts.graph, &model.counts.masses);
    let resolution = match scale {
        Scale::Modularity(number) => number,
        Scale::Finest | Scale::Distinct => tuning.layer_resolution,
        Scale::Joined => 1.0,
    };
    let mut groups = Joining { graph, masses, negative: &[], apart: &[], resolution }
        .louvain(random, control)?;
    if scale == Scale::Distinct {
        groups = distinct::join(&model, &groups, &Constraints::default(), control)?;
    }
    let free = PlantedSampler::within_limit(&model, groups, control)?;
    Ok(constrain(free, constraints, random, control)?.labels().to_vec())
}

/// Each node's position, scaled to a length of 1. A long text then says no more than a short one.
fn directions(features: &Features) -> Vec<Vec<f64>> {
    let direction = |node: usize| {
        let position = features.position(node);
        let length = position.iter().map(|x| x * x).sum::<f64>().sqrt().max(f64::MIN_POSITIVE);
        position.iter().map(|x| x / length).collect()
    };
    (0..features.nodes()).map(direction).collect()
}

/// The mean position of each node and its neighbours. Where ties are local, that shows faint domains.
fn among_neighbours(features: &Features, graph: &Graph<Link>) -> Vec<Vec<f64>> {
    let mean = |node: usize| {
        let mut sums = features.position(node).to_vec();
        for link in graph.neighbours(node) {
            sums.iter_mut().zip(features.position(link.to())).for_each(|(sum, x)| *sum += x);
        }
        sums.into_iter().map(|sum| sum / f64::from(graph.degree(node) + 1)).collect()
    };
    (0..features.nodes()).map(mean).collect()
}

/// By the distance of their `positions`. A node without features is at the centre, and like none.
fn alike_pairs(
    positions: &[Vec<f64>],
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<[u32; 2]>> {
    let distance = |i: usize, j: usize| -> f64 {
        positions[i].iter().zip(&positions[j]).map(|(x, y)| (x - y) * (x - y)).sum()
    };
    let is_placed = |&node: &usize| positions[node].iter().any(|&x| x != 0.0);
    let placed: Vec<usize> = (0..positions.len()).filter(is_placed).collect();

    let mut pairs = Vec::with_capacity(control.tuning.layer_links * placed.len());
    for &node in &placed {
        control.check()?;
        for _ in 0..control.tuning.layer_links {
            let drawn = (0..control.tuning.layer_candidates)
                .map(|_| placed[random.random_range(0..placed.len())]);
            let others = drawn.filter(|&other| other != node);
            let scored = others.map(|other| (distance(node, other), other));
            let best = scored.min_by(|first, second| first.0.total_cmp(&second.0));
            pairs.extend(best.map(|(_, other)| [node.min(other) as u32, node.max(other) as u32]));
        }
    }
    Ok(pairs)
}

/// The `layer` has so many times the `say` of the ties.
fn with_layer(ties: &PlantedModel, layer: &[[u32; 2]], say: f64) -> Network {
    let (graph, link_weight) = (&ties.counts.graph, say * ties.counts.total / layer.len() as f64);
    let mut weighted: Vec<([u32; 2], f64)> =
        layer.iter().map(|&pair| (pair, link_weight)).collect();
    for node in 0..graph.nodes() {
        let later = graph.neighbours(node).iter().filter(|link| link.to() > node);
        weighted.extend(later.map(|link| ([node as u32, link.to], link.count())));
    }
    weighted.sort_by_key(|&(pair, _)| pair);
    weighted.dedup_by(|repeat, first| {
        let is_repeat = repeat.0 == first.0;
        first.1 += if is_repeat { repeat.1 } else { 0.0 };
        is_repeat
    });
    let (edges, weights) = weighted.into_iter().unzip();
    Network { weights: Some(weights), ..Network::new(graph.nodes(), edges) }
}
