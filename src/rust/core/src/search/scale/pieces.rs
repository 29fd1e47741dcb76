//! The pieces of which every other scale is made: communities that the posterior supports.

use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::network::{Network, Orientation};
use crate::label::{close_gaps, communities, Label};
use crate::model::constraints::Known;
use crate::model::count_prior::CountPrior;
use crate::model::planted::weights::WeightRule;
use crate::model::planted::{PlantedModel, PlantedPrior};
use crate::numerics::random::Random;
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;
use crate::samplers::split_merge::SplitMerge;
use crate::search::planted::quick_partition;
use crate::search::Search;
use std::collections::BTreeMap;

/// Runs a chain on, and gives the densest of its states that have its commonest number of
/// communities. On a tiny network, any one state may be an unlikely one.
pub fn typical_state(
    sampler: &mut PlantedSampler,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    struct Visited {
        times: usize,
        ln_posterior: f64,
        labels: Vec<Label>,
    }
    let mut by_count: BTreeMap<usize, Visited> = BTreeMap::new();
    let budget = if sampler.is_weak(&control.tuning) {
        control.tuning.typical_if_weak
    } else {
        control.tuning.typical
    };
    for _ in 0..budget.iterations(sampler.model.counts.graph.volume() as usize) {
        sampler.iterate(random, control)?;
        let unseen = Visited { times: 0, ln_posterior: f64::NEG_INFINITY, labels: Vec::new() };
        let visited = by_count.entry(sampler.communities()).or_insert(unseen);
        visited.times += 1;
        let ln_posterior = sampler.ln_posterior();
        if ln_posterior > visited.ln_posterior || visited.times == 1 {
            (visited.ln_posterior, visited.labels) = (ln_posterior, sampler.labels().to_vec());
        }
    }
    let commonest = by_count.into_values().max_by_key(|visited| visited.times);
    Ok(commonest.map_or_else(|| sampler.labels().to_vec(), |visited| visited.labels))
}

/// Cuts each community into the pieces that it has when it is fitted alone. One rate between all
/// communities hides the pieces of a well-separated one, and alone they get a rate of their own.
///
/// `counts` has what each edge counts as in the whole network.
pub fn cut(
    network: &Network,
    counts: &[f64],
    degree_correction: bool,
    (labels, known): (&[Label], &Known),
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let groups = Groups::new(labels);
    let mut pieces = labels.to_vec();
    // A single community has been fitted alone already.
    if groups.count() == 1 {
        return Ok(pieces);
    }
    let mut next = groups.count() as Label;
    for (members, part) in groups.iter().zip(networks_inside(network, counts, labels, &groups)) {
        if part.nodes < control.tuning.smallest_cut || part.edges.is_empty() {
            continue;
        }
        let count_prior = CountPrior::Geometric { k_max: part.nodes };
        let prior = PlantedPrior::new(WeightRule::Value);
        let model = PlantedModel::new(&part, prior, degree_correction, count_prior, 1);
        let mut found = quick_partition(&model, random, control)?;
        keep_known_together(&mut found, members, known);
        for (&node, &piece) in members.iter().zip(&found) {
            pieces[node as usize] = next + piece;
        }
        next += communities(&found) as Label;
    }
    close_gaps(&mut pieces);
    Ok(pieces)
}

/// The network inside each of the `groups`, with the counts for its weights.
fn networks_inside(
    network: &Network,
    counts: &[f64],
    labels: &[Label],
    groups: &Groups,
) -> Vec<Network> {
    let mut places = vec![0; network.nodes];
    let mut parts = Vec::with_capacity(groups.count());
    for members in groups.iter() {
        members.iter().zip(0..).for_each(|(&node, place)| places[node as usize] = place);
        let orientation = match &network.orientation {
            Orientation::TwoMode(is_first) => {
                Orientation::TwoMode(members.iter().map(|&node| is_first[node as usize]).collect())
            }
            other => other.clone(),
        };
        parts.push(Network {
            nodes: members.len(),
            weights: Some(Vec::new()),
            orientation,
            ..Network::default()
        });
    }
    for (ends, &count) in network.edges.iter().zip(counts) {
        let [a, b] = ends.map(|end| labels[end as usize]);
        if a == b {
            let part = &mut parts[a as usize];
            part.edges.push(ends.map(|end| places[end as usize]));
            part.weights.iter_mut().for_each(|weights| weights.push(count));
        }
    }
    parts
}

/// The known members of a community have one label, so the pieces that hold them become one.
fn keep_known_together(pieces: &mut [Label], members: &[u32], known: &Known) {
    let mut holds_known = vec![false; communities(pieces)];
    for (&piece, &node) in pieces.iter().zip(members) {
        holds_known[piece as usize] |= known.contains(node as usize);
    }
    if let Some(first) = holds_known.iter().position(|&holds| holds) {
        let held = pieces.iter_mut().filter(|piece| holds_known[**piece as usize]);
        held.for_each(|piece| *piece = first as Label);
    }
}
