//! A start that the features lead: the groups of the ties and a layer that links alike nodes.
//!
//! True nearest neighbours would cut the groups into patches, so each link goes to the most alike
//! of a few nodes drawn at random.

use crate::control::{Cancellable, Control};
use crate::graph::modularity::Joining;
use crate::graph::network::Network;
use crate::graph::End;
use crate::label::Label;
use crate::model::constraints::Constraints;
use crate::model::features::Features;
use crate::model::planted::weights::{bounded_power, WeightRule};
use crate::model::planted::{PlantedModel, PlantedPrior};
use crate::numerics::random::Random;
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;
use crate::search::constrain::constrain;
use crate::search::scale::Scale;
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
    let network = with_layer(ties, &alike_pairs(features, random, control)?);
    let prior = PlantedPrior::new(WeightRule::Power { most: bounded_power(&network) });
    let model = PlantedModel::new(&network, prior, true, ties.count_prior.clone(), 1);

    let (graph, masses) = (&model.counts.graph, &model.counts.masses);
    let resolution = match scale {
        Scale::Modularity(number) => number,
        Scale::Finest => control.tuning.layer_resolution,
        Scale::Joined | Scale::Distinct => 1.0,
    };
    let groups = Joining { graph, masses, apart: &[], resolution }.louvain(random, control)?;
    let free = PlantedSampler::within_limit(&model, groups, control)?;
    Ok(constrain(free, constraints, random, control)?.labels().to_vec())
}

/// By the cosine of their positions. A node at the centre is like none.
fn alike_pairs(
    features: &Features,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<[u32; 2]>> {
    let product = |i: usize, j: usize| -> f64 {
        features.position(i).iter().zip(features.position(j)).map(|(x, y)| x * y).sum()
    };
    let lengths: Vec<f64> = (0..features.nodes()).map(|node| product(node, node).sqrt()).collect();
    let placed: Vec<usize> = (0..lengths.len()).filter(|&node| lengths[node] > 0.0).collect();

    let mut pairs = Vec::with_capacity(control.tuning.layer_links * placed.len());
    for &node in &placed {
        control.check()?;
        for _ in 0..control.tuning.layer_links {
            let drawn = (0..control.tuning.layer_candidates)
                .map(|_| placed[random.random_range(0..placed.len())]);
            let others = drawn.filter(|&other| other != node);
            let scored = others.map(|other| (product(node, other) / lengths[other], other));
            let best = scored.max_by(|first, second| first.0.total_cmp(&second.0));
            pairs.extend(best.map(|(_, other)| [node.min(other) as u32, node.max(other) as u32]));
        }
    }
    Ok(pairs)
}

/// The ties and the `layer` have an equal say.
fn with_layer(ties: &PlantedModel, layer: &[[u32; 2]]) -> Network {
    let (graph, link_weight) = (&ties.counts.graph, ties.counts.total / layer.len() as f64);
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
