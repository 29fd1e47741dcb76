//! Takes a chain to a good state within the limits on size.
//!
//! Small communities join their neighbours and large ones are cut, until their number can suit the
//! limits. Single nodes then move to meet them.

use super::constrain::tidied;
use super::score::adopt_if_better;
use super::Search;
use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::tally::Tally;
use crate::label::{close_gaps, communities, Label};
use crate::model::constraints::Constraints;
use crate::numerics::random::Random;
use rand::Rng;
use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};

/// For a `sampler` that obeys the other `constraints`. If its number of communities is fixed, so is that
/// of the result.
pub fn obey_sizes<S: Search>(
    sampler: S,
    constraints: &Constraints,
    random: &mut Random,
    control: &Control,
) -> Cancellable<S> {
    let sizes = constraints.sizes;
    if !sizes.are_any() {
        return Ok(sampler);
    }
    let limited = |labels: Vec<Label>| {
        let count = sampler.constraints().count.map(|_| communities(&labels));
        sampler.restarted(labels, Constraints { count, ..constraints.clone() })
    };
    if sizes.broken_by(sampler.labels()).is_none() {
        return Ok(limited(sampler.labels().to_vec()));
    }

    let settled = |smallest_kept: usize, random: &mut Random| {
        let labels = within_limits(&sampler, constraints, smallest_kept, random, control)?;
        tidied(limited(labels), random, control)
    };
    let mut best = settled(sizes.least, random)?;
    // A community that lacks a few nodes may do better to take them than to be given up.
    let half = sizes.least / 2 + 1;
    if (0..sampler.communities()).any(|a| (half..sizes.least).contains(&(sampler.size(a) as usize)))
    {
        let rival = settled(half, random)?;
        adopt_if_better(&mut best, rival, random, control)?;
    }
    Ok(best)
}

fn within_limits<S: Search>(
    sampler: &S,
    Constraints { count, known, sizes }: &Constraints,
    smallest_kept: usize,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let mut labels = sampler.labels().to_vec();
    let (fewest, most) = sizes.counts(labels.len(), known).into_inner();
    let [fewest, most] = count.map_or([fewest, most.min(sampler.limit())], |count| [count; 2]);

    join_smallest(sampler, &mut labels, |size, _| size < smallest_kept, control)?;
    cut_largest(sampler, &mut labels, (sizes.most, fewest), random, control)?;
    join_smallest(sampler, &mut labels, |_, count| count > most, control)?;

    let mut tally = Tally::default();
    let count = communities(&labels);
    let affinities = |node: usize| {
        tally.reset(count);
        tally.extend(sampler.ties(node).into_iter().map(|(other, count)| (labels[other], count)));
        tally.iter().map(|(a, count)| (a as Label, count)).collect()
    };
    let affinities: Vec<_> = (0..labels.len()).map(affinities).collect();
    sizes.repair(&mut labels, known, &affinities);
    Ok(labels)
}

/// While the smallest `must_join`, by its size and the number of communities, it joins the one that it
/// is tied to most densely. Those with known nodes stay.
fn join_smallest<S: Search>(
    sampler: &S,
    labels: &mut [Label],
    must_join: impl Fn(usize, usize) -> bool,
    control: &Control,
) -> Cancellable {
    let mut members: Vec<Vec<u32>> = Groups::new(labels).iter().map(<[u32]>::to_vec).collect();
    let mut by_size: BTreeSet<(usize, usize)> = members.iter().map(Vec::len).zip(0..).collect();
    let known: BTreeSet<usize> = sampler.constraints().known.communities(labels).collect();
    let mut tally = Tally::default();

    while let Some(&(size, small)) = by_size.iter().find(|(_, a)| !known.contains(a)) {
        control.check()?;
        if by_size.len() == 1 || !must_join(size, by_size.len()) {
            break;
        }
        by_size.remove(&(size, small));
        let leavers = std::mem::take(&mut members[small]);
        tally.reset(members.len());
        for &node in &leavers {
            let ties = sampler.ties(node as usize).into_iter();
            tally.extend(ties.map(|(other, count)| (labels[other], count)));
        }

        // The smallest that it has no tie to stands for all of those.
        let untied = by_size.iter().map(|&(_, a)| a).find(|&a| !tally.has(a));
        let density = |a: usize| tally.get(a) / members[a].len() as f64;
        let partners = tally.iter().map(|(a, _)| a).filter(|&a| a != small).chain(untied);
        let home =
            partners.max_by(|&a, &b| density(a).total_cmp(&density(b))).expect("another is left");
        by_size.remove(&(members[home].len(), home));
        leavers.iter().for_each(|&node| labels[node as usize] = home as Label);
        members[home].extend(leavers);
        by_size.insert((members[home].len(), home));
    }
    close_gaps(labels);
    Ok(())
}

/// Cuts communities into equal pieces, until none is above the `most` and there are the `fewest`.
fn cut_largest<S: Search>(
    sampler: &S,
    labels: &mut [Label],
    (most, fewest): (usize, usize),
    random: &mut Random,
    control: &Control,
) -> Cancellable {
    let (groups, known) = (Groups::new(labels), &sampler.constraints().known);
    let size = |a: usize| groups.of(a).len();
    let free =
        |a: usize| groups.of(a).iter().filter(|&&node| !known.contains(node as usize)).count();
    let most_pieces: Vec<usize> = (0..groups.count()).map(|a| size(a).min(free(a) + 1)).collect();

    let mut pieces: Vec<usize> = (0..groups.count()).map(|a| (size(a) - 1) / most + 1).collect();
    let mut by_size: BinaryHeap<_> = (0..pieces.len()).map(|a| (size(a) / pieces[a], a)).collect();
    let mut count: usize = pieces.iter().sum();
    while let Some((_, a)) = by_size.pop().filter(|_| count < fewest) {
        if pieces[a] < most_pieces[a] {
            (pieces[a], count) = (pieces[a] + 1, count + 1);
            by_size.push((size(a) / pieces[a], a));
        }
    }

    let mut growth =
        Growth { sampler, next: groups.count() as Label, pulls: vec![0.0; labels.len()] };
    for (members, &pieces) in groups.iter().zip(&pieces).filter(|(_, &pieces)| pieces > 1) {
        let mut rest = members.to_vec();
        for left in (1..=pieces).rev() {
            control.check()?;
            growth.take_piece(&mut rest, left, labels, random);
        }
    }
    close_gaps(labels);
    Ok(())
}

/// Grows pieces, each time by the node that is tied most to the piece so far.
struct Growth<'s, S> {
    sampler: &'s S,
    /// The label of the next piece.
    next: Label,
    /// Scratch space, which is 0 between two pieces.
    pulls: Vec<f64>,
}

impl<S: Search> Growth<'_, S> {
    /// Takes one of so many `pieces` from the `rest` of a community, with any known nodes.
    fn take_piece(
        &mut self,
        rest: &mut Vec<u32>,
        pieces: usize,
        labels: &mut [Label],
        random: &mut Random,
    ) {
        let (old, known) = (labels[rest[0] as usize], &self.sampler.constraints().known);
        let mut seeds: Vec<usize> =
            rest.iter().map(|&node| node as usize).filter(|&node| known.contains(node)).collect();
        let wanted = (rest.len() / pieces).max(seeds.len());
        // Positive numbers sort as their bits do. Of equal ones, the first to be reached comes first.
        let mut waiting: BinaryHeap<(u64, Reverse<usize>, usize)> = BinaryHeap::new();
        let (mut reached, mut taken) = (Vec::new(), 0);

        while taken < wanted {
            let nearest = seeds.pop().or_else(|| waiting.pop().map(|(_, _, node)| node));
            let node = nearest
                .unwrap_or_else(|| rest.swap_remove(random.random_range(0..rest.len())) as usize);
            if labels[node] != old {
                continue;
            }
            (labels[node], taken) = (self.next, taken + 1);
            for (other, count) in
                self.sampler.ties(node).into_iter().filter(|&(other, _)| labels[other] == old)
            {
                self.pulls[other] += count;
                reached.push(other);
                if self.pulls[other] > 0.0 {
                    waiting.push((self.pulls[other].to_bits(), Reverse(reached.len()), other));
                }
            }
        }
        reached.into_iter().for_each(|node| self.pulls[node] = 0.0);
        rest.retain(|&node| labels[node as usize] == old);
        self.next += 1;
    }
}
