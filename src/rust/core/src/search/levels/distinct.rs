//! Keeps only the borders that are necks. This is a rule of thumb, for graphs of nearest neighbours.
//!
//! A border through one cloud of points is as wide as the cloud. So the count between two groups is
//! set against their *waists*: the counts that a cut through the middle of each would sever.

use crate::control::{Cancellable, Control};
use crate::graph::groups::Groups;
use crate::graph::louvain::condense;
use crate::graph::modularity::Mass;
use crate::graph::spectrum::Spectrum;
use crate::graph::{End, Graph, Link};
use crate::label::{close_gaps, Label};
use crate::model::constraints::Known;
use crate::model::planted::PlantedModel;
use crate::numerics::random::Random;
use crate::search::planted::tuning::{WAIST_DAMPING, WAIST_FILTERS, WIDE_BORDER};
use std::collections::BTreeMap;

#[derive(Default)]
struct Group {
    members: Vec<u32>,
    mass: Mass,
    waist: f64,
    is_known: bool,
    /// The count towards each other group that it touches.
    borders: BTreeMap<usize, f64>,
}

/// Joins the groups that run together, those of the highest rate first.
pub fn join_across_wide_borders(
    model: &PlantedModel,
    labels: &[Label],
    known: &Known,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let graph = &model.counts.graph;
    let (links, _) = condense(graph, labels, control)?;
    let mut places = vec![OUTSIDE; labels.len()];
    let mut groups = Vec::new();
    for (label, members) in Groups::new(labels).iter().enumerate() {
        let masses = members.iter().map(|&node| model.counts.masses[node as usize]);
        groups.push(Group {
            members: members.to_vec(),
            mass: masses.fold(Mass::default(), |sum, mass| sum + mass),
            waist: waist(&subgraph(graph, members, &mut places), random, control)?,
            is_known: members.iter().any(|&node| known.contains(node as usize)),
            borders: links.neighbours(label).iter().map(|link| (link.to(), link.count())).collect(),
        });
    }

    while let Some([kept, gone]) = densest_wide_border(&groups) {
        absorb(&mut groups, kept, gone);
        let own = waist(&subgraph(graph, &groups[kept].members, &mut places), random, control)?;
        groups[kept].waist = groups[kept].waist.max(own);
    }

    let mut joined = labels.to_vec();
    for (group, label) in groups.iter().zip(0..) {
        group.members.iter().for_each(|&node| joined[node as usize] = label);
    }
    close_gaps(&mut joined);
    Ok(joined)
}

fn densest_wide_border(groups: &[Group]) -> Option<[usize; 2]> {
    let mut best = (f64::NEG_INFINITY, None);
    for (a, first) in groups.iter().enumerate() {
        for (&b, &count) in first.borders.range(a + 1..) {
            let second = &groups[b];
            let is_wide = count >= WIDE_BORDER * (first.waist * second.waist).sqrt();
            let rate = count / first.mass.exposure(second.mass);
            if is_wide && !(first.is_known && second.is_known) && rate > best.0 {
                best = (rate, Some([a, b]));
            }
        }
    }
    best.1
}

fn absorb(groups: &mut [Group], kept: usize, gone: usize) {
    let absorbed = std::mem::take(&mut groups[gone]);
    for (&other, &count) in &absorbed.borders {
        groups[other].borders.remove(&gone);
        if other != kept {
            *groups[other].borders.entry(kept).or_default() += count;
            *groups[kept].borders.entry(other).or_default() += count;
        }
    }
    let group = &mut groups[kept];
    group.members.extend(absorbed.members);
    group.mass = group.mass + absorbed.mass;
    group.waist = group.waist.max(absorbed.waist);
    group.is_known |= absorbed.is_known;
}

const OUTSIDE: u32 = u32::MAX;

/// `places` is scratch space, which comes and goes with every node `OUTSIDE`.
fn subgraph(graph: &Graph<Link>, members: &[u32], places: &mut [u32]) -> Graph<Link> {
    members.iter().zip(0..).for_each(|(&node, place)| places[node as usize] = place);
    let mut inside = Graph::with_capacity(members.len(), 0);
    for &node in members {
        let links = graph.neighbours(node as usize).iter();
        let renumbered = links.map(|link| Link { to: places[link.to()], ..*link });
        inside.push_node(renumbered.filter(|link| link.to != OUTSIDE));
    }
    members.iter().for_each(|&node| places[node as usize] = OUTSIDE);
    inside
}

/// The count across the median of the second eigenvector of the normalised adjacency matrix.
fn waist(graph: &Graph<Link>, random: &mut Random, control: &Control) -> Cancellable<f64> {
    if graph.edges() == 0 {
        return Ok(0.0);
    }
    let strengths: Vec<f64> = (0..graph.nodes()).map(|node| graph.strength(node)).collect();
    let raise = WAIST_DAMPING * strengths.iter().sum::<f64>() / graph.nodes() as f64;
    let diagonal: Vec<f64> = strengths.iter().map(|strength| strength + raise).collect();
    let mut spectrum = Spectrum::<4>::new(graph, &diagonal, random);
    (0..WAIST_FILTERS).try_for_each(|_| spectrum.refine(1, control))?;

    let mut order: Vec<usize> = (0..graph.nodes()).collect();
    order.sort_by(|&a, &b| spectrum.vectors[a][1].total_cmp(&spectrum.vectors[b][1]));
    let lower = &order[..order.len() / 2];
    let mut sides = vec![1; graph.nodes()];
    lower.iter().for_each(|&node| sides[node] = 0);
    let links = lower.iter().flat_map(|&node| graph.counts_by(node, &sides));
    Ok(links.map(|(side, count)| f64::from(side) * count).sum())
}
