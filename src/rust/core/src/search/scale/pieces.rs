//! The pieces of which every other scale is made: communities that the posterior supports.

use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::network::Network;
use crate::label::{close_gaps, communities, Label};
use crate::model::constraints::Known;
use crate::model::count_prior::CountPrior;
use crate::model::planted::weights::WeightRule;
use crate::model::planted::{PlantedModel, PlantedPrior};
use crate::numerics::random::{streams, Random};
use crate::samplers::planted::PlantedSampler;
use crate::samplers::sampler::Sampler;
use crate::samplers::split_merge::SplitMerge;
use crate::search::planted::quick_partition;
use crate::threads::on_threads;
use crate::tuning::Budget;
use std::collections::BTreeMap;

/// Runs a chain on, and gives the densest of its states that have its commonest number of
/// communities. On a tiny network, any one state may be an unlikely one.
pub fn typical_state(
    sampler: &mut PlantedSampler,
    budget: Budget,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    struct Visited {
        times: usize,
        ln_posterior: f64,
        labels: Vec<Label>,
    }
    let mut by_count: BTreeMap<usize, Visited> = BTreeMap::new();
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
/// The weights of the `network` are what its edges count as.
pub fn cut(
    network: &Network,
    degree_correction: bool,
    (labels, known): (&[Label], &Known),
    (seed, threads): (u64, usize),
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let groups = Groups::new(labels);
    let mut pieces = labels.to_vec();
    // A single community has been fitted alone already.
    if groups.count() == 1 {
        return Ok(pieces);
    }
    let parts = network.parts(labels).into_iter().zip(streams(seed)).collect();
    let found = on_threads(parts, threads, |group, (part, mut random)| {
        if part.nodes < control.tuning.smallest_cut || part.edges.is_empty() {
            return Ok(vec![0; part.nodes]);
        }
        let count_prior = CountPrior::Geometric { k_max: part.nodes };
        let prior = PlantedPrior::new(WeightRule::Value);
        let model = PlantedModel::new(&part, prior, degree_correction, count_prior, 1);
        let mut found = quick_partition(&model, &mut random, control)?;
        keep_known_together(&mut found, groups.of(group), known);
        Ok(found)
    })?;

    let mut next = 0;
    for (members, found) in groups.iter().zip(found) {
        for (&node, &piece) in members.iter().zip(&found) {
            pieces[node as usize] = next + piece;
        }
        next += communities(&found) as Label;
    }
    close_gaps(&mut pieces);
    Ok(pieces)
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
