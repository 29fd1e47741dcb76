//! Keeps only the borders that are narrow. This is a rule of thumb, for graphs of nearest neighbours.

use super::halving::{follow_neighbours, halve_to_count};
use crate::control::{Cancellable, Control};
use crate::graph::dimension::walk_dimension;
use crate::graph::flow::Flow;
use crate::graph::groups::Groups;
use crate::graph::louvain::condense;
use crate::graph::mass::{totals, Mass};
use crate::graph::width::{Border, Ruler};
use crate::graph::End;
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

/// Whether the points thin out along the `flow`, by more than chance would give.
fn has_valley(flow: &Flow, is_flat: bool, tuning: &Tuning) -> bool {
    let [small, large] = flow.sides;
    let by_seams = if is_flat { tuning.seam_errors } else { 0.0 };
    flow.borders.iter().any(|&(border, window)| {
        let errors_below = |side: f64| (side - border) * (window as f64).sqrt() - by_seams;
        // A tail is thinner than its cloud, but its border is no thinner than the tail itself.
        errors_below((small + large) / 2.0) > tuning.valley_errors && errors_below(small) > 0.0
    })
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
    /// `None` until it is asked.
    is_flat: Option<bool>,
    /// The later group that it has become part of.
    union: Option<usize>,
}

/// Joins the pieces that run together, those of the highest rate first.
///
/// The widths come first, as they are cheap and can tell small groups apart. They leave a flat cloud
/// in patches, so a border must then show in the flow too.
pub fn join(
    model: &PlantedModel,
    pieces: &[Label],
    constraints: &Constraints,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let tuning = &control.tuning;
    let mut groups = groups_of_pieces(model, pieces, &constraints.known, control)?;
    let mut ruler = Ruler::new(&model.counts.graph);
    join_all(&mut groups, control, |groups, parts, rate| {
        Ok(run_together(&measure(groups, parts, &mut ruler, tuning), rate, tuning))
    })?;
    join_all(&mut groups, control, |groups, parts, _| {
        flows_freely(groups, parts, &mut ruler, control)
    })?;

    let of_pieces = last_groups(&groups);
    let mut labels: Vec<Label> = pieces.iter().map(|&piece| of_pieces[piece as usize]).collect();
    close_gaps(&mut labels);
    if constraints.count.is_some_and(|count| count > communities(&labels)) {
        follow_neighbours(&model.counts.graph, &mut labels, &constraints.known, tuning);
        halve_to_count(&mut labels, constraints, &mut ruler, control)?;
    }
    Ok(labels)
}

/// Offers `are_one` each two groups that touch, the smaller first, with the rate between them.
fn join_all(
    groups: &mut Vec<Group>,
    control: &Control,
    mut are_one: impl FnMut(&mut [Group], [usize; 2], f64) -> Cancellable<bool>,
) -> Cancellable {
    let mut waiting: BinaryHeap<_> = (0..groups.len()).flat_map(|b| pairs(groups, b)).collect();
    while let Some((rate, mut parts)) = waiting.pop() {
        control.check()?;
        parts.sort_by_key(|&part| groups[part].members.len());
        if may_join(groups, parts) && are_one(groups, parts, f64::from_bits(rate))? {
            add_union(groups, parts);
            waiting.extend(pairs(groups, groups.len() - 1));
        }
    }
    Ok(())
}

fn flows_freely(
    groups: &mut [Group],
    parts: [usize; 2],
    ruler: &mut Ruler,
    control: &Control,
) -> Cancellable<bool> {
    let (subgraphs, tuning) = (&mut ruler.subgraphs, &control.tuning);
    for part in parts {
        if groups[part].is_flat.is_none() {
            let dimension = walk_dimension(subgraphs.among(&groups[part].members));
            groups[part].is_flat = Some(dimension < tuning.flat_dimension);
        }
    }
    let [small, large] = parts.map(|part| &groups[part]);
    let is_flat = [small, large].iter().any(|group| group.is_flat == Some(true));
    if !is_flat && is_plainly_narrow(&last_border(groups, parts), tuning) {
        return Ok(false);
    }
    let reach = tuning.flow_reach * small.members.len();
    let near = (large.members.len() > reach)
        .then(|| subgraphs.nearest(&small.members, &large.members, reach));
    let flow = Flow::between(
        [&small.members, near.as_ref().unwrap_or(&large.members)],
        subgraphs,
        control,
    )?;
    Ok(flow.is_some_and(|flow| !has_valley(&flow, is_flat, tuning)))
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

/// Whether both are still groups, and no two known labels would meet.
fn may_join(groups: &[Group], [a, b]: [usize; 2]) -> bool {
    groups[a].borders.contains_key(&b) && !(groups[a].is_known && groups[b].is_known)
}

/// With the groups' largest cuts as they were last measured.
fn last_border(groups: &[Group], parts: [usize; 2]) -> Border {
    let largest_cuts = parts.map(|part| groups[part].largest_cut);
    Border { across: groups[parts[0]].borders[&parts[1]], largest_cuts }
}

fn is_plainly_narrow(border: &Border, tuning: &Tuning) -> bool {
    border.across < tuning.plainly_narrow * border.largest_cuts[0].min(border.largest_cuts[1])
}

/// For a border that is plainly narrow, the groups' last largest cuts will do. So will that of a
/// large group, which would otherwise be measured anew for each piece that it takes in.
fn measure(groups: &mut [Group], parts: [usize; 2], ruler: &mut Ruler, tuning: &Tuning) -> Border {
    let [small, large] = parts.map(|part| &groups[part]);
    let last = last_border(groups, parts);
    if is_plainly_narrow(&last, tuning) {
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

fn add_union(groups: &mut Vec<Group>, parts: [usize; 2]) {
    let (number, mut union) = (groups.len(), Group::default());
    for part in parts {
        let group = &mut groups[part];
        union.members.append(&mut group.members);
        union.mass = union.mass + group.mass;
        union.measured_size = union.measured_size.max(group.measured_size);
        group.union = Some(number);
        union.is_known |= group.is_known;
        union.largest_cut = union.largest_cut.max(group.largest_cut);
        for (other, count) in std::mem::take(&mut group.borders) {
            groups[other].borders.remove(&part);
            if !parts.contains(&other) {
                *union.borders.entry(other).or_default() += count;
            }
        }
    }
    for (&other, &count) in &union.borders {
        groups[other].borders.insert(number, count);
    }
    groups.push(union);
}

/// For each group, the one that it has ended in.
fn last_groups(groups: &[Group]) -> Vec<Label> {
    let mut ends: Vec<Label> = (0..groups.len() as Label).collect();
    for (at, group) in groups.iter().enumerate().rev() {
        ends[at] = group.union.map_or(ends[at], |union| ends[union]);
    }
    ends
}
