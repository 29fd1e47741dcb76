//! Takes a chain that has warmed up freely to a good state that obeys the constraints.

use super::score::adopt_if_better;
use super::sizes::obey_sizes;
use super::Search;
use crate::control::{Cancellable, Control};
use crate::label::{close_gaps, communities};
use crate::model::constraints::{Constraints, Known};
use crate::numerics::random::Random;
use crate::samplers::split_merge::propose_split;
use crate::Label;
use rand::seq::SliceRandom;
use std::cmp::Reverse;
use std::collections::{BTreeMap, VecDeque};

pub fn constrain<S: Search>(
    sampler: S,
    constraints: &Constraints,
    random: &mut Random,
    control: &Control,
) -> Cancellable<S> {
    let sampler = obey_known(sampler, &constraints.known, random, control)?;
    let sampler = reach_count(sampler, constraints, random, control)?;
    obey_sizes(sampler, constraints, random, control)
}

/// Leaves the number of communities free.
pub fn obey_known<S: Search>(
    sampler: S,
    known: &Known,
    random: &mut Random,
    control: &Control,
) -> Cancellable<S> {
    if known.groups() == 0 {
        return Ok(sampler);
    }
    let free = Constraints::new(None, known.clone());
    let mut settle = |mut labels: Vec<Label>| {
        if close_gaps(&mut labels) > sampler.limit() {
            labels = sampler.merged_down(labels, sampler.limit(), &free, random, control)?;
        }
        tidied(sampler.restarted(labels, free.clone()), random, control)
    };
    let mut best = settle(pin(sampler.labels(), known))?;
    let rival = settle(spread(&sampler, known))?;
    adopt_if_better(&mut best, rival, random, control)?;
    Ok(best)
}

/// For a `sampler` that obeys the known labels already.
pub fn reach_count<S: Search>(
    mut sampler: S,
    constraints: &Constraints,
    random: &mut Random,
    control: &Control,
) -> Cancellable<S> {
    let Some(count) = constraints.count else { return Ok(sampler) };
    let fixed = |sampler: &S, labels: Vec<Label>| {
        let count = Some(communities(&labels));
        sampler.restarted(labels, Constraints::new(count, constraints.known.clone()))
    };
    while sampler.communities() > count {
        let fewer = count.max(sampler.communities() / 2);
        let labels = sampler.labels().to_vec();
        let labels = sampler.merged_down(labels, fewer, constraints, random, control)?;
        sampler = tidied(fixed(&sampler, labels), random, control)?;
    }
    for _ in 0..control.tuning.split_rounds {
        let Some(labels) = best_splits(&mut sampler, count, random, control)? else { break };
        sampler = tidied(fixed(&sampler, labels), random, control)?;
    }
    tidied(fixed(&sampler, peel(&sampler, count, random)), random, control)
}

pub(super) fn tidied<S: Search>(
    mut sampler: S,
    random: &mut Random,
    control: &Control,
) -> Cancellable<S> {
    (0..control.tuning.tidying).try_for_each(|_| sampler.iterate(random, control))?;
    Ok(sampler)
}

/// Moves only the known nodes: each label to the free community that has most of it, or a new one.
fn pin(labels: &[Label], known: &Known) -> Vec<Label> {
    let mut overlaps = BTreeMap::new();
    for (node, label) in known.iter() {
        *overlaps.entry((label, labels[node])).or_insert(0) += 1;
    }
    let mut overlaps: Vec<_> = overlaps.into_iter().collect();
    overlaps.sort_by_key(|&(_, size)| Reverse(size));
    let mut is_taken = vec![false; communities(labels)];
    let mut homes = vec![None; known.groups()];
    for ((label, community), _) in overlaps {
        if homes[label].is_none() && !std::mem::replace(&mut is_taken[community as usize], true) {
            homes[label] = Some(community);
        }
    }
    let mut labels = labels.to_vec();
    for (node, label) in known.iter() {
        labels[node] = homes[label].unwrap_or((is_taken.len() + label) as Label);
    }
    labels
}

/// Gives each node the label of the nearest known node in its community, if there is one.
fn spread<S: Search>(sampler: &S, known: &Known) -> Vec<Label> {
    let (old, first_new) = (sampler.labels(), sampler.communities());
    let mut labels = old.to_vec();
    let mut queue = VecDeque::new();
    for (node, label) in known.iter() {
        labels[node] = (first_new + label) as Label;
        queue.push_back(node);
    }
    while let Some(node) = queue.pop_front() {
        for other in sampler.neighbours(node) {
            if labels[other] == old[node] {
                labels[other] = labels[node];
                queue.push_back(other);
            }
        }
    }
    labels
}

/// Makes the best splits towards `count`, if any does better than a node on its own would.
fn best_splits<S: Search>(
    sampler: &mut S,
    count: usize,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Option<Vec<Label>>> {
    let present = sampler.communities();
    let ln_ratio_of_lone_node = -2.0 * (sampler.labels().len() as f64).ln();
    let mut splits = Vec::new();
    for a in (0..present).filter(|_| present < count) {
        let mut best = (ln_ratio_of_lone_node, Vec::new());
        for _ in
            (0..control.tuning.splits_tried).filter(|_| sampler.size(a) >= 2).collect::<Vec<_>>()
        {
            let launch = Some(S::draw_launch(random));
            match propose_split(sampler, a, launch, random, control)? {
                Some(split) if split.ln_ratio > best.0 => best = (split.ln_ratio, split.leavers),
                _ => {}
            }
        }
        splits.extend((!best.1.is_empty()).then_some(best));
    }
    splits.sort_by(|first, second| second.0.total_cmp(&first.0));
    let mut labels = sampler.labels().to_vec();
    for ((_, leavers), new) in splits.iter().zip(present..count) {
        leavers.iter().for_each(|&node| labels[node as usize] = new as Label);
    }
    Ok((!splits.is_empty()).then_some(labels))
}

/// Sets the least attached nodes on their own, until there are `count` communities.
fn peel<S: Search>(sampler: &S, count: usize, random: &mut Random) -> Vec<Label> {
    let mut labels = sampler.labels().to_vec();
    let mut sizes: Vec<u32> = (0..sampler.communities()).map(|a| sampler.size(a)).collect();
    if sizes.len() == count {
        return labels;
    }
    let known = &sampler.constraints().known;
    let mut free: Vec<usize> = (0..labels.len()).filter(|&node| !known.contains(node)).collect();
    free.shuffle(random);
    free.sort_by_cached_key(|&node| {
        sampler.neighbours(node).iter().filter(|&&other| labels[other] == labels[node]).count()
    });
    for node in free {
        if sizes.len() < count && sizes[labels[node] as usize] > 1 {
            sizes[labels[node] as usize] -= 1;
            labels[node] = sizes.len() as Label;
            sizes.push(1);
        }
    }
    labels
}
