//! Reads each draw in the labels of one reference partition.
//!
//! Labels switch and their number varies, so communities are matched by their largest overlap.
//! The matching need not be one to one: a draw may split or join the reference's communities.

use super::distance::Overlaps;
use super::{communities, Partitions};
use crate::model::rates::Rates;
use crate::numerics::square::upper_triangle;
use crate::run::control::{Cancellable, Control};
use crate::Label;

/// For each reference community in turn, every node's share of draws in a community matched to it.
pub fn membership_probabilities(
    partitions: &Partitions,
    reference: &[Label],
    control: &Control,
) -> Cancellable<Vec<f64>> {
    let (nodes, draws) = (partitions.nodes(), partitions.count() as f64);
    let mut counts = vec![0.0; nodes * communities(reference)];
    let mut away = vec![0u32; nodes];
    for_each_departure(partitions, reference, control, |node, community| {
        counts[community * nodes + node] += 1.0;
        away[node] += 1;
    })?;
    for (node, (&home, away)) in reference.iter().zip(away).enumerate() {
        counts[home as usize * nodes + node] = draws - f64::from(away);
    }
    Ok(counts.into_iter().map(|count| count / draws).collect())
}

/// Each node's probability for its own reference community, without the matrix of all of them.
pub fn certainty(
    partitions: &Partitions,
    reference: &[Label],
    control: &Control,
) -> Cancellable<Vec<f64>> {
    let draws = partitions.count() as f64;
    let mut at_home = vec![draws; partitions.nodes()];
    for_each_departure(partitions, reference, control, |node, _| at_home[node] -= 1.0)?;
    Ok(at_home.into_iter().map(|count| count / draws).collect())
}

/// Visits each node, with its matched community, in each draw where that is not its own.
fn for_each_departure(
    partitions: &Partitions,
    reference: &[Label],
    control: &Control,
    mut visit: impl FnMut(usize, usize),
) -> Cancellable {
    let mut overlaps = Overlaps::default();
    for labels in partitions.iter() {
        control.check()?;
        overlaps.count_nodes(labels, reference);
        let matches = overlaps.best_matches(0);
        for (node, (&label, &home)) in labels.iter().zip(reference).enumerate() {
            if matches[label as usize] != home as usize {
                visit(node, matches[label as usize]);
            }
        }
    }
    Ok(())
}

/// The mean and two quantiles of P between reference communities, for each a <= b in turn.
pub fn connectivity(
    partitions: &Partitions,
    draws: &[Rates],
    reference: &[Label],
    levels: [f64; 2],
    control: &Control,
) -> Cancellable<Vec<[f64; 3]>> {
    let mut overlaps = Overlaps::default();
    let mut matches = Vec::new();
    for labels in partitions.iter() {
        control.check()?;
        overlaps.count_nodes(reference, labels);
        matches.push(overlaps.best_matches(0));
    }
    let summarise = |(a, b): (usize, usize)| {
        control.check()?;
        let mut values: Vec<f64> =
            draws.iter().zip(&matches).map(|(p, matched)| p.get(matched[a], matched[b])).collect();
        let mean = values.iter().sum::<f64>() / values.len() as f64;
        let [lower, upper] = levels.map(|level| quantile(&mut values, level));
        Ok([mean, lower, upper])
    };
    upper_triangle(communities(reference)).map(summarise).collect()
}

/// Interpolates between order statistics (Hyndman and Fan's type 7).
fn quantile(values: &mut [f64], level: f64) -> f64 {
    let position = level * (values.len() - 1) as f64;
    let (_, &mut below, above) = values.select_nth_unstable_by(position as usize, f64::total_cmp);
    let next = above.iter().copied().reduce(f64::min).unwrap_or(below);
    below + position.fract() * (next - below)
}
