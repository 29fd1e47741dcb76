//! Chooses the draws from which a fit's own partition is made, and makes it.

use super::agreement::ChainDistances;
use super::alignment::{likeliest, Reading};
use super::point_estimate::supported_estimate;
use super::sample::Sample;
use super::shares::drawn_shares;
use super::Partitions;
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::tally::Tally;
use crate::label::{by_falling_size, Label};
use crate::model::constraints::Known;
use crate::model::sizes::Sizes;
use crate::plan::{Count, Summing};
use crate::search::divide::real_groups;
use crate::tuning::Tuning;
use std::cmp::Reverse;
use std::collections::BTreeMap;

pub fn estimate(
    sample: &Sample,
    distances: &ChainDistances,
    (summing, sizes): (Summing, Sizes),
    reading: Reading,
) -> Cancellable<Vec<Label>> {
    let (iterations, counts) = (sample.iterations_by_count(), sample.stored_counts());
    let modal = (0..iterations.len()).min_by_key(|&k| Reverse(iterations[k])).unwrap_or(1);
    let by_loss = || least_loss(sample, distances, modal, reading.known, reading.control);
    if !summing.places_by_likeliest {
        return by_loss();
    }

    let remoteness: Vec<f64> =
        (0..sample.traces.len()).map(|chain| distances.remoteness(chain)).collect();
    // Limits on size suit the number of communities that a draw has, so then none is given up.
    let least_kept = if sizes.are_any() { usize::MAX } else { 0 };
    if !sample.parts.is_empty() && summing.count != Count::Given {
        let start = draw_by_parts(sample, &remoteness);
        if sizes.broken_by(&start).is_none() {
            return likeliest(&sample.partitions, &start, (least_kept, sizes), reading);
        }
    }

    // Least loss sends doubtful nodes to the largest group, so it serves only to reach the mode.
    let start = if summing.is_plain && !counts.contains(&modal) {
        by_loss()?
    } else {
        // A scrap is another node in each draw, so a draw with more scraps than most is no start.
        let real = |labels| real_groups(labels, reading.known, &reading.control.tuning);
        let shapes: Vec<[usize; 2]> = sample
            .partitions
            .iter()
            .zip(&counts)
            .map(|(labels, &count)| [count, real(labels)])
            .collect();
        let mut alike = BTreeMap::new();
        shapes.iter().for_each(|shape| *alike.entry(shape).or_insert(0) += 1);
        let commonness =
            |draw: usize| (iterations.get(counts[draw]).copied(), alike[&shapes[draw]]);
        central_draw(sample, &remoteness, commonness).to_vec()
    };
    let kept = match summing.count {
        Count::Chosen => 0,
        Count::Drawn => 1,
        // Whoever asks for a number of communities has no use for one of a single node.
        Count::Given => usize::MAX,
    };
    likeliest(&sample.partitions, &start, (kept.max(least_kept), sizes), reading)
}

/// The `labels` within the limits on size, by the moves that the draws oppose least. Their number of
/// communities must suit the limits.
pub fn within_sizes(
    partitions: &Partitions,
    mut labels: Vec<Label>,
    sizes: Sizes,
    reading: Reading,
) -> Cancellable<Vec<Label>> {
    if sizes.broken_by(&labels).is_none() {
        return Ok(labels);
    }
    let shares = drawn_shares(partitions, &labels, reading)?;
    sizes.repair(&mut labels, reading.known, &shares);
    Ok(by_falling_size(&labels).0)
}

/// The densest draw of the most central chain whose number of communities is the commonest.
fn central_draw<'s, Rank: Ord>(
    sample: &'s Sample,
    remoteness: &[f64],
    commonness: impl Fn(usize) -> Rank,
) -> &'s [Label] {
    let order = |&a: &usize, &b: &usize| {
        (commonness(b).cmp(&commonness(a)))
            .then(remoteness[sample.chains[a]].total_cmp(&remoteness[sample.chains[b]]))
            .then(sample.ln_posteriors[b].total_cmp(&sample.ln_posteriors[a]))
    };
    sample.partitions.get((0..sample.chains.len()).min_by(order).unwrap_or(0))
}

/// Each part as a central draw of its own has it. No one draw is typical of many parts.
fn draw_by_parts(sample: &Sample, remoteness: &[f64]) -> Vec<Label> {
    let (nodes, mut sizes) = (sample.parts.len(), Tally::default());
    let mut labels = sample.parts.clone();
    let mut next = 0;
    for members in Groups::new(&sample.parts).iter() {
        let count_in = |draw: &[Label]| {
            sizes.reset(nodes);
            sizes.extend(members.iter().map(|&node| (draw[node as usize], 1)));
            sizes.len()
        };
        let counts: Vec<usize> = sample.partitions.iter().map(count_in).collect();
        let mut draws_with = vec![0; members.len() + 1];
        counts.iter().for_each(|&count| draws_with[count] += 1);

        let draw = central_draw(sample, remoteness, |draw| draws_with[counts[draw]]);
        let mut numbers = BTreeMap::new();
        for node in members.iter().map(|&node| node as usize) {
            let unused = next + numbers.len() as Label;
            labels[node] = *numbers.entry(draw[node]).or_insert(unused);
        }
        next += numbers.len() as Label;
    }
    labels
}

/// A partition into `k` communities that the draws have, by the variation of information.
pub fn least_loss(
    sample: &Sample,
    distances: &ChainDistances,
    k: usize,
    known: &Known,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let (tuning, nodes) = (&control.tuning, sample.partitions.nodes());
    // A draw with too many communities can merge its way to k, and one with too few cannot.
    let misses: Vec<(usize, bool)> =
        sample.stored_counts().into_iter().map(|count| (count.abs_diff(k), count < k)).collect();
    let blended = blended_draws(sample, distances, &misses, tuning);

    let most = tuning.estimate_draws.max(tuning.estimate_labels / nodes).min(blended.len());
    let mut draws: Vec<usize> =
        (1..=most).map(|step| blended[(step * blended.len() - 1) / most]).collect();
    let nearest = blended.into_iter().min_by_key(|&draw| misses[draw]);
    draws.extend(nearest.filter(|draw| !draws.contains(draw)));

    let labels = draws.into_iter().flat_map(|draw| sample.partitions.get(draw)).copied().collect();
    supported_estimate(&Partitions::new(nodes, labels), k, known, control)
}

/// Chains that mostly agree correct each other. Chains with quite different answers would blur the
/// estimate, so then it comes from the most central one that misses least, and its like.
fn blended_draws(
    sample: &Sample,
    distances: &ChainDistances,
    misses: &[(usize, bool)],
    tuning: &Tuning,
) -> Vec<usize> {
    let (agreement, draws) = (distances.agreement, 0..misses.len());
    let would_blur = agreement.differ
        && agreement.between.adjusted_rand < tuning.blurring * agreement.within.adjusted_rand;

    let least = misses.iter().min();
    let nearest = draws.clone().filter(|&draw| would_blur && Some(&misses[draw]) == least);
    let central = nearest
        .map(|draw| (distances.remoteness(sample.chains[draw]), sample.chains[draw]))
        .filter(|(remoteness, _)| remoteness.is_finite())
        .min_by(|first, second| first.0.total_cmp(&second.0));
    let is_blended = |&draw: &usize| {
        central.map_or(true, |(_, chain)| distances.are_near([chain, sample.chains[draw]], tuning))
    };
    draws.filter(is_blended).collect()
}
