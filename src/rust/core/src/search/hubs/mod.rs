//! Finds the hubs that link without regard to the communities.
//!
//! The model puts a hub into one community, and takes each of its edges for a sign that the far end
//! is there too. Such edges at random draw nodes out of their groups, and enough of them melt the
//! groups. So the groups are sought with every hub muted, and each hub's edges are set beside them.

mod evenness;
mod following;
mod judge;
mod roles;
mod verdict;

use super::planted::FirstSearch;
use super::Opening;
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::network::Network;
use crate::graph::overlaps::Overlaps;
use crate::graph::End;
use crate::model::count_prior::CountPrior;
use crate::model::planted::counts::Counts;
use crate::model::planted::{PlantedModel, PlantedPrior};
use crate::numerics::random::streams;
use crate::samplers::sampler::Sampler;
use following::Followings;
use judge::Judge;
use roles::Roles;
use verdict::{likely_random, Evidence};

/// Hubs do harm if they have this share of the count, where the groups are faint. Elsewhere they
/// must have a hold on this share of the nodes.
const HARMFUL_SHARE: f64 = 0.02;
/// They have a hold on a node that has over this share of its count to them.
const HOLD: f64 = 0.25;
/// Groups are faint if two draws have a lower adjusted Rand index.
const FAINT: f64 = 0.7;

/// The hubs to mute, given a `search` in which none is. That only decides whether to look for them.
/// So every seed that looks finds the same, and such fits can be pooled.
pub fn random_hubs(
    network: &Network,
    search: &mut FirstSearch,
    threads: usize,
    control: &Control,
) -> Cancellable<Vec<u32>> {
    let model = search.model;
    let roles = Roles::new(&model.counts.graph, &network.orientation);
    let hubs = candidates(&roles);
    // Groups that have melted cannot show who has melted them.
    let is_weak = search.is_weak();
    let is_worth_a_trial = can_do_harm(model, &hubs, is_weak)
        && (is_weak || can_do_harm(model, &suspects(search, &roles, &hubs, control)?, false));
    if !is_worth_a_trial {
        return Ok(Vec::new());
    }

    let all_muted = Network { muted: hubs.clone(), ..network.clone() };
    let count_prior = CountPrior::Geometric { k_max: network.nodes };
    let prior = PlantedPrior::new(model.weight_rule);
    let quiet = PlantedModel::new(&all_muted, prior, true, count_prior, threads);
    let (mut judges, agreement) = two_judges(&quiet, &roles, threads, control)?;
    let random = likely_random(&hubs, |hub| {
        let witnesses = || roles.witnesses(hub).map(|witness| (witness.node, witness.count));
        let [first, second] = &mut judges;
        Evidence::mean([first, second].map(|judge| judge.weigh(hub, witnesses())))
    });
    Ok(if can_do_harm(model, &random, agreement < FAINT) { random } else { Vec::new() })
}

/// The hubs that may be muted.
fn candidates(roles: &Roles) -> Vec<u32> {
    let mut followings = Followings::new(roles);
    let hubs = roles.hubs().filter(|&hub| roles.has_enough_witnesses(hub));
    hubs.filter(|&hub| !followings.is_shared(hub)).map(|hub| hub as u32).collect()
}

/// Muting costs a hub its own place, which is worth it only if others would lose theirs.
fn can_do_harm(model: &PlantedModel, hubs: &[u32], are_groups_faint: bool) -> bool {
    let Counts { graph, total, .. } = &model.counts;
    let mut to_hubs = vec![0.0; graph.nodes()];
    for link in hubs.iter().flat_map(|&hub| graph.neighbours(hub as usize)) {
        to_hubs[link.to()] += link.count();
    }
    let is_held =
        |&node: &usize| to_hubs[node] > 0.0 && to_hubs[node] > HOLD * graph.strength(node);
    let held = (0..graph.nodes()).filter(is_held).count() as f64 / graph.nodes() as f64;
    let touched = to_hubs.iter().sum::<f64>() / total;
    held > HARMFUL_SHARE || (are_groups_faint && touched > HARMFUL_SHARE)
}

/// In this `search` a hub has drawn its neighbours to itself, so their friends speak for them.
fn suspects(
    search: &mut FirstSearch,
    roles: &Roles,
    hubs: &[u32],
    control: &Control,
) -> Cancellable<Vec<u32>> {
    let model = search.model;
    let mut judge = Judge::new(model, roles, search.best(), 1.0, control)?;
    Ok(likely_random(hubs, |hub| {
        let friends =
            roles.witnesses(hub).map(|witness| (roles.friend(witness.node), witness.count));
        // Even the friends lean a little towards the hub that has drawn them.
        Evidence { uneven: f64::NEG_INFINITY, ..judge.weigh(hub, friends) }
    }))
}

/// A judge for each of two chains, and the adjusted Rand index between those.
fn two_judges<'m>(
    model: &'m PlantedModel,
    roles: &Roles,
    threads: usize,
    control: &Control,
) -> Cancellable<([Judge<'m>; 2], f64)> {
    let streams = streams(1).take(2).collect();
    let opening =
        Opening { init: None, iterations: control.tuning.full_opening, streams, seed: 1, threads };
    let chains = FirstSearch::run(model, opening, control)?.chains;
    let [first, second] = [0, 1].map(|chain| chains[chain].sampler.labels());

    let mut overlaps = Overlaps::default();
    overlaps.count(&Groups::new(first), second, |_| 1);
    let agreement = overlaps.adjusted_rand().max(0.0);
    // A draw is as near to the truth as to another draw, and the index is about pairs of nodes.
    let judge = |labels| Judge::new(model, roles, labels, agreement.sqrt(), control);
    Ok(([judge(first)?, judge(second)?], agreement))
}
