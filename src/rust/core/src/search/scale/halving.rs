//! Makes more distinct groups than there are borders for, by halving some.

use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::tally::Tally;
use crate::graph::width::Ruler;
use crate::graph::{Graph, Link};
use crate::label::{close_gaps, communities, Label};
use crate::model::constraints::{Constraints, Known};
use crate::tuning::Tuning;

/// Moves each free node to the group that has most of its count. Stray nodes differ from chain to
/// chain, and would decide where a group is halved.
pub fn follow_neighbours(
    graph: &Graph<Link>,
    labels: &mut [Label],
    known: &Known,
    tuning: &Tuning,
) {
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
pub fn halve_to_count(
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
