//! Keeps only the borders that are narrow. This is a rule of thumb, for graphs of nearest neighbours.

use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::louvain::condense;
use crate::graph::mass::{totals, Mass};
use crate::graph::tally::Tally;
use crate::graph::width::{Border, Ruler};
use crate::graph::{End, Graph, Link};
use crate::label::{close_gaps, communities, Label};
use crate::model::constraints::{Constraints, Known};
use crate::model::planted::PlantedModel;
use crate::tuning::Tuning;
use std::collections::{BTreeMap, BinaryHeap};

/// Whether two groups with this `border`, and this `rate` across it, are one.
fn run_together(border: &Border, rate: f64, tuning: &Tuning) -> bool {
    let wide = if rate > 1.0 { tuning.wide_above_chance } else { tuning.wide };
    let [first, second] = border.largest_cuts;
    border.width() >= wide || border.across > tuning.no_valley * first.min(second)
}

/// A piece, or two earlier groups.
#[derive(Default)]
struct Group {
    /// Empty once it has been joined to another.
    members: Vec<u32>,
    mass: Mass,
    is_known: bool,
    /// The count towards each present group that it touches.
    borders: BTreeMap<usize, f64>,
    /// The largest cut through it when it was last measured.
    largest_cut: f64,
    /// The nodes that it had then.
    measured_size: usize,
    /// Over the groups that it has joined on trial, the mean rate to their closest other group, as a
    /// multiple of what chance would give inside it.
    closeness: f64,
    origin: Option<Origin>,
}

/// The two groups of which one was made.
#[derive(Clone, Copy)]
struct Origin {
    parts: [usize; 2],
    /// Whether they were joined only to see what larger borders are like.
    is_trial: bool,
}

/// Joins the pieces that run together, those of the highest rate first.
///
/// A small patch shares its border among many neighbours, so all pairs of patches can look apart in
/// one cloud. What is left is therefore joined on trial, and stays so below a very wide border
/// between close groups.
pub fn join(
    model: &PlantedModel,
    pieces: &[Label],
    constraints: &Constraints,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let tuning = &control.tuning;
    let mut groups = groups_of_pieces(model, pieces, &constraints.known, control)?;
    let mut ruler = Ruler::new(&model.counts.graph);
    let whole = groups.iter().fold(Mass::default(), |whole, group| whole + group.mass);
    for is_trial_round in [false, true] {
        note_closeness(&mut groups, whole);
        let mut waiting: BinaryHeap<_> =
            (0..groups.len()).flat_map(|b| pairs(&groups, b)).collect();
        while let Some((rate, parts)) = waiting.pop() {
            control.check()?;
            if !may_join(&groups, parts) {
                continue;
            }
            let border = measure(&mut groups, parts, &mut ruler, tuning);
            if is_trial_round || run_together(&border, f64::from_bits(rate), tuning) {
                let is_one = border.width() >= tuning.very_wide
                    && are_patches(&groups, parts, whole, tuning);
                add_union(&mut groups, Origin { parts, is_trial: is_trial_round && !is_one });
                waiting.extend(pairs(&groups, groups.len() - 1));
            }
        }
    }

    let of_pieces = last_groups(&groups);
    let mut labels: Vec<Label> = pieces.iter().map(|&piece| of_pieces[piece as usize]).collect();
    close_gaps(&mut labels);
    if constraints.count.is_some_and(|count| count > communities(&labels)) {
        follow_neighbours(&model.counts.graph, &mut labels, &constraints.known, tuning);
        halve_to_count(&mut labels, constraints, &mut ruler, control)?;
    }
    Ok(labels)
}

/// Moves each free node to the group that has most of its count. Stray nodes differ from chain to
/// chain, and would decide where a group is halved.
fn follow_neighbours(graph: &Graph<Link>, labels: &mut [Label], known: &Known, tuning: &Tuning) {
    let (count, mut votes) = (communities(labels), Tally::default());
    for _ in 0..tuning.following_rounds {
        for node in (0..graph.nodes()).filter(|&node| !known.contains(node)) {
            votes.reset(count);
            votes.extend(graph.counts_by(node, labels));
            let most = votes.iter().max_by(|first, second| first.1.total_cmp(&second.1));
            labels[node] = most.map_or(labels[node], |(group, _)| group as Label);
        }
    }
    close_gaps(labels);
}

/// A way to divide a group.
struct Cut {
    leavers: Vec<u32>,
    stayers: Vec<u32>,
    width: f64,
    /// The mean of its nodes' numbers: an order that a few nodes more or less do not change.
    turn: u64,
}

/// Halves the group whose halves have the narrowest border, until there are as many as were asked for.
///
/// The chains must agree on it, so their pieces have no say. If each divided another cloud, most
/// draws would have every cloud whole.
fn halve_to_count(
    labels: &mut [Label],
    constraints: &Constraints,
    ruler: &mut Ruler,
    control: &Control,
) -> Cancellable {
    let mut unmeasured: Vec<Vec<u32>> = Groups::new(labels).iter().map(<[u32]>::to_vec).collect();
    let mut cuts = Vec::new();
    for new in unmeasured.len()..constraints.count.unwrap_or(0) {
        for members in unmeasured.drain(..).filter(|members| members.len() > 1) {
            cuts.extend(cut_through(&members, &constraints.known, ruler, control)?);
        }
        let narrowest = cuts.iter().map(|cut| cut.width).fold(f64::INFINITY, f64::min);
        let alike =
            (0..cuts.len()).filter(|&at| cuts[at].width <= narrowest + control.tuning.alike_widths);
        let Some(first) = alike.min_by_key(|&at| cuts[at].turn) else { break };
        let Cut { leavers, stayers, .. } = cuts.swap_remove(first);
        leavers.iter().for_each(|&node| labels[node as usize] = new as Label);
        unmeasured.extend([leavers, stayers]);
    }
    Ok(())
}

/// The known members of a group have one label, so they all stay, on the side that has more of them.
fn cut_through(
    members: &[u32],
    known: &Known,
    ruler: &mut Ruler,
    control: &Control,
) -> Cancellable<Option<Cut>> {
    let is_known = |node: &u32| known.contains(*node as usize);
    let mut halves = ruler.halves(members, control)?;
    halves.sort_by_key(|half| half.iter().copied().filter(is_known).count());
    let [other, mut stayers] = halves;
    let (held, leavers): (Vec<u32>, Vec<u32>) = other.into_iter().partition(is_known);
    if leavers.is_empty() {
        return Ok(None);
    }
    stayers.extend(held);
    let width = ruler.border(&leavers, &stayers).width();
    let turn = members.iter().map(|&node| u64::from(node)).sum::<u64>() / members.len() as u64;
    Ok(Some(Cut { leavers, stayers, width, turn }))
}

fn groups_of_pieces(
    model: &PlantedModel,
    pieces: &[Label],
    known: &Known,
    control: &Control,
) -> Cancellable<Vec<Group>> {
    let (links, _) = condense(&model.counts.graph, pieces, control)?;
    let masses = totals(&model.counts.masses, pieces, links.nodes());
    let group = |(piece, members): (usize, &[u32])| Group {
        members: members.to_vec(),
        mass: masses[piece],
        is_known: members.iter().any(|&node| known.contains(node as usize)),
        borders: links.neighbours(piece).iter().map(|link| (link.to(), link.count())).collect(),
        ..Group::default()
    };
    Ok(Groups::new(pieces).iter().enumerate().map(group).collect())
}

/// The count between two groups that touch, as a multiple of chance.
fn rate_between(groups: &[Group], a: usize, b: usize) -> f64 {
    groups[b].borders[&a] / groups[a].mass.exposure(groups[b].mass)
}

/// Group `b` with each earlier one that it touches, after the bits of their rate, which sort as it does.
fn pairs(groups: &[Group], b: usize) -> impl Iterator<Item = (u64, [usize; 2])> + '_ {
    let earlier = groups[b].borders.range(..b);
    earlier.map(move |(&a, _)| (rate_between(groups, a, b).to_bits(), [a, b]))
}

/// Gives each group its highest rate times its share of the network, which adds up over a union.
fn note_closeness(groups: &mut [Group], whole: Mass) {
    for b in 0..groups.len() {
        let rates = groups[b].borders.keys().map(|&a| rate_between(groups, a, b));
        groups[b].closeness = share(groups[b].mass, whole) * rates.fold(0.0, f64::max);
    }
}

fn share(part: Mass, whole: Mass) -> f64 {
    part.exposure(whole) / whole.exposure(whole)
}

/// Whether the groups that these two have joined on trial lie as the patches of one cloud do.
fn are_patches(groups: &[Group], [a, b]: [usize; 2], whole: Mass, tuning: &Tuning) -> bool {
    let across = share(groups[a].mass + groups[b].mass, whole) * rate_between(groups, a, b);
    groups[a].closeness + groups[b].closeness >= tuning.close.max(tuning.local * across)
}

/// Whether both are still groups, and no two known labels would meet.
fn may_join(groups: &[Group], [a, b]: [usize; 2]) -> bool {
    groups[a].borders.contains_key(&b) && !(groups[a].is_known && groups[b].is_known)
}

/// For a border that is plainly narrow, the groups' last largest cuts will do. So will that of a
/// large group, which would otherwise be measured anew for each piece that it takes in.
fn measure(
    groups: &mut [Group],
    mut parts: [usize; 2],
    ruler: &mut Ruler,
    tuning: &Tuning,
) -> Border {
    parts.sort_by_key(|&part| groups[part].members.len());
    let [small, large] = parts.map(|part| &groups[part]);
    let largest_cuts = [small.largest_cut, large.largest_cut];
    let last = Border { across: small.borders[&parts[1]], largest_cuts };
    if last.across < tuning.plainly_narrow * small.largest_cut.min(large.largest_cut) {
        return last;
    }

    let nearby = tuning.nearby * small.members.len();
    let is_fresh = (large.members.len() as f64) < tuning.stale * large.measured_size as f64;
    let is_partial = is_fresh && large.members.len() > nearby;
    let border = if is_partial {
        let near = ruler.subgraphs.nearest(&small.members, &large.members, nearby);
        let Border { across, largest_cuts: [own, other] } = ruler.border(&small.members, &near);
        Border { across, largest_cuts: [own, other.max(large.largest_cut)] }
    } else {
        ruler.border(&small.members, &large.members)
    };

    let measured = if is_partial { &parts[..1] } else { &parts[..] };
    for (&part, cut) in measured.iter().zip(border.largest_cuts) {
        (groups[part].largest_cut, groups[part].measured_size) = (cut, groups[part].members.len());
    }
    border
}

fn add_union(groups: &mut Vec<Group>, origin: Origin) {
    let (parts, mut union) = (origin.parts, Group { origin: Some(origin), ..Group::default() });
    for part in parts {
        let group = &mut groups[part];
        union.members.append(&mut group.members);
        union.mass = union.mass + group.mass;
        union.measured_size = union.measured_size.max(group.measured_size);
        union.closeness += group.closeness;
        union.is_known |= group.is_known;
        union.largest_cut = union.largest_cut.max(group.largest_cut);
        for (other, count) in std::mem::take(&mut group.borders) {
            groups[other].borders.remove(&part);
            if !parts.contains(&other) {
                *union.borders.entry(other).or_default() += count;
            }
        }
    }
    let number = groups.len();
    for (&other, &count) in &union.borders {
        groups[other].borders.insert(number, count);
    }
    groups.push(union);
}

/// For each group, the one that it has ended in, once the trials on top are undone.
fn last_groups(groups: &[Group]) -> Vec<Label> {
    let mut tops: Vec<usize> =
        (0..groups.len()).filter(|&a| !groups[a].members.is_empty()).collect();
    let mut last = Vec::new();
    while let Some(top) = tops.pop() {
        match groups[top].origin {
            Some(origin) if origin.is_trial => tops.extend(origin.parts),
            _ => last.push(top),
        }
    }

    let mut ends = vec![0; groups.len()];
    for (&end, label) in last.iter().zip(0..) {
        let mut below = vec![end];
        while let Some(group) = below.pop() {
            ends[group] = label;
            below.extend(groups[group].origin.iter().flat_map(|origin| origin.parts));
        }
    }
    ends
}
