//! Reads each draw in the labels of one reference partition.
//!
//! Labels switch and their number varies, so communities are matched by their largest overlap.
//! A community that holds a known label is matched by that label instead.
//! The matching need not be one to one: a draw may split or join the reference's communities.

use super::{communities, Partitions};
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::overlaps::Overlaps;
use crate::graph::tally::Tally;
use crate::label::{by_falling_size, close_gaps};
use crate::model::constraints::Known;
use crate::model::rates::Rates;
use crate::model::sizes::Sizes;
use crate::threads::in_runs;
use crate::Label;

/// The reference communities that a node is in, each with its number of draws. Its own is first.
pub type Membership = Vec<(Label, u32)>;

/// How draws are read: what is known, and on how many threads.
#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub known: &'a Known,
    pub threads: usize,
    pub control: &'a Control,
}

pub fn memberships(
    partitions: &Partitions,
    reference: &[Label],
    reading: Reading,
) -> Cancellable<Vec<Membership>> {
    let matches = matches_of_draws(partitions, reference, reading)?;
    let draws: Vec<(&[Label], Vec<Label>)> = partitions.iter().zip(matches).collect();
    let count = communities(reference);
    in_runs(reference.len(), reading.threads, Tally::default, |tally, node| {
        reading.control.check()?;
        tally.reset(count);
        // Most draws leave a node at home, and those need no tally.
        let home = reference[node];
        let places = draws.iter().map(|(labels, matches)| matches[labels[node] as usize]);
        tally.extend(places.filter(|&place| place != home).map(|place| (place, 1)));
        let at_home = draws.len() as u32 - tally.iter().map(|(_, draws)| draws).sum::<u32>();
        let others = tally.iter().map(|(community, draws)| (community as Label, draws));
        Ok(std::iter::once((home, at_home)).chain(others).collect())
    })
}

/// The partition from `start` in which each node is in its likeliest community. One that would lose
/// all its nodes keeps the `kept` that gain least by leaving. So many others stay as the `sizes` need.
pub fn likeliest(
    partitions: &Partitions,
    start: &[Label],
    (kept, sizes): (usize, Sizes),
    reading: Reading,
) -> Cancellable<Vec<Label>> {
    let mut labels = start.to_vec();
    for _ in 0..reading.control.tuning.likeliest_rounds {
        let memberships = memberships(partitions, &labels, reading)?;
        let mut moved: Vec<Label> =
            memberships.iter().map(|of_node| most_drawn(of_node).0).collect();
        if kept > 0 {
            call_back(&mut moved, &labels, &memberships, kept);
        }
        if sizes.are_any() {
            let as_affinity = |&(community, draws): &(Label, u32)| (community, f64::from(draws));
            let affinities: Vec<Vec<_>> =
                memberships.iter().map(|own| own.iter().map(as_affinity).collect()).collect();
            sizes.repair(&mut moved, reading.known, &affinities);
        }
        if moved == labels {
            break;
        }
        labels = moved;
        close_gaps(&mut labels);
    }
    Ok(by_falling_size(&labels).0)
}

/// Of equal ones the last is taken, so a node's own community wins a tie.
fn most_drawn(membership: &Membership) -> (Label, u32) {
    *membership.iter().rev().max_by_key(|&&(_, draws)| draws).unwrap_or(&membership[0])
}

/// Calls up to `kept` nodes back to each of the `homes` that has been left empty.
fn call_back(moved: &mut [Label], homes: &[Label], memberships: &[Membership], kept: usize) {
    let members = Groups::new(homes);
    let mut sizes = vec![0u32; members.count()];
    moved.iter().for_each(|&label| sizes[label as usize] += 1);

    let mut empty: Vec<usize> = (0..sizes.len()).filter(|&home| sizes[home] == 0).collect();
    while let Some(home) = empty.pop() {
        let mut leavers: Vec<usize> = members.of(home).iter().map(|&node| node as usize).collect();
        leavers.sort_by_key(|&node| most_drawn(&memberships[node]).1 - memberships[node][0].1);
        for node in leavers.into_iter().take(kept) {
            let left = std::mem::replace(&mut moved[node], home as Label) as usize;
            sizes[home] += 1;
            sizes[left] -= 1;
            if sizes[left] == 0 {
                empty.push(left);
            }
        }
    }
}

/// For each reference community, the share of draws in which it has a counterpart.
pub fn support(
    partitions: &Partitions,
    reference: &[Label],
    control: &Control,
) -> Cancellable<Vec<f64>> {
    let mut support = vec![0.0; communities(reference)];
    for_each_draw(partitions, reference, control, |_, overlaps| {
        overlaps.add_support(1.0, &mut support)
    })?;
    Ok(support.into_iter().map(|draws| draws / partitions.count() as f64).collect())
}

/// Visits each draw, with the overlaps of the reference and that draw.
fn for_each_draw(
    partitions: &Partitions,
    reference: &[Label],
    control: &Control,
    mut visit: impl FnMut(&[Label], &Overlaps),
) -> Cancellable {
    let (groups, mut overlaps) = (Groups::new(reference), Overlaps::default());
    for labels in partitions.iter() {
        control.check()?;
        overlaps.count(&groups, labels, |_| 1);
        visit(labels, &overlaps);
    }
    Ok(())
}

/// For each draw, the reference community to which each of its own is matched.
fn matches_of_draws(
    partitions: &Partitions,
    reference: &[Label],
    Reading { known, threads, control }: Reading,
) -> Cancellable<Vec<Vec<Label>>> {
    let groups = Groups::new(reference);
    in_runs(partitions.count(), threads, Overlaps::default, |overlaps, draw| {
        control.check()?;
        let labels = partitions.get(draw);
        overlaps.count(&groups, labels, |_| 1);
        let mut matches = overlaps.best_matches(1);
        for (drawn, home) in known.communities(labels).zip(known.communities(reference)) {
            matches[drawn] = home;
        }
        Ok(matches.into_iter().map(|home| home as Label).collect())
    })
}

/// The mean and two quantiles of the rate, for each of these pairs of reference communities.
pub fn connectivity(
    partitions: &Partitions,
    rates: &[Rates],
    reference: &[Label],
    known: &Known,
    pairs: &[[Label; 2]],
    levels: [f64; 2],
    control: &Control,
) -> Cancellable<Vec<[f64; 3]>> {
    let mut matches = Vec::new();
    for_each_draw(partitions, reference, control, |labels, overlaps| {
        let mut matched = overlaps.best_matches(0);
        for (drawn, home) in known.communities(labels).zip(known.communities(reference)) {
            matched[home] = drawn;
        }
        matches.push(matched)
    })?;
    let mut values = Vec::new();
    let summarise = |&[a, b]: &[Label; 2]| {
        control.check()?;
        let draws = rates.iter().zip(&matches);
        values.clear();
        values.extend(
            draws.map(|(rates, matched)| rates.get(matched[a as usize], matched[b as usize])),
        );
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        let [lower, upper] = levels.map(|level| quantile(&mut values, level));
        Ok([mean, lower, upper])
    };
    pairs.iter().map(summarise).collect()
}

/// Interpolates between order statistics (Hyndman and Fan's type 7).
fn quantile(values: &mut [f64], level: f64) -> f64 {
    let position = level * (values.len() - 1) as f64;
    let (_, &mut below, above) = values.select_nth_unstable_by(position as usize, f64::total_cmp);
    let next = above.iter().copied().reduce(f64::min).unwrap_or(below);
    below + position.fract() * (next - below)
}
