//! A start for groups so faint that greedy moves find only noise, and sweeps melt that away.

use super::eager::split_all;
use super::score::hopeful_score;
use super::tuning::{DECIDED, DECIDING_SWEEPS, FORMING_SWEEPS, FREE_ITERATIONS, NOISE_MARGIN};
use super::Search;
use crate::control::{Cancellable, Control};
use crate::graph::bethe::{embed, Embedding};
use crate::graph::{End, Graph};
use crate::label::{close_gaps, communities, Label};
use crate::model::constraints::Constraints;
use crate::numerics::k_means::k_means;
use crate::numerics::random::{seeded, Random};
use std::sync::OnceLock;

/// The spectrum of a graph, found once for all chains, and only if one asks for it.
pub struct FaintStart<'g, L> {
    graph: &'g Graph<L>,
    seed: u64,
    threads: usize,
    few: OnceLock<Cancellable<Option<Embedding>>>,
    many: OnceLock<Cancellable<Option<Embedding>>>,
}

impl<'g, L: End> FaintStart<'g, L> {
    pub fn new(graph: &'g Graph<L>, seed: u64, threads: usize) -> Self {
        Self { graph, seed, threads, few: OnceLock::new(), many: OnceLock::new() }
    }

    /// `None` if the graph has more groups than are worth the search. Real networks have hundreds of
    /// clusters, so the dear search for many is only for a chain that `has_nothing` else.
    pub fn embedding(
        &self,
        has_nothing: bool,
        control: &Control,
    ) -> Cancellable<Option<&Embedding>> {
        let random = &mut seeded(!self.seed);
        let mut found =
            self.few.get_or_init(|| embed::<16, L>(self.graph, random, self.threads, control));
        if has_nothing && matches!(found, Ok(None)) {
            let random = &mut seeded(!self.seed);
            found =
                self.many.get_or_init(|| embed::<64, L>(self.graph, random, self.threads, control));
        }
        found.as_ref().map(Option::as_ref).map_err(|&cancelled| cancelled)
    }
}

/// Replaces `best` by a chain from the spectral groups, if that is better. Says whether it was.
pub fn adopt_faint_groups<S: Search>(
    best: &mut S,
    embedding: &Embedding,
    random: &mut Random,
    control: &Control,
) -> Cancellable<bool> {
    let count = embedding.groups.min(best.limit());
    if count < 2 {
        return Ok(false);
    }
    let start = k_means(&embedding.points, embedding.groups, count, random);
    let labels = decided_groups(best, start, random, control)?;
    if communities(&labels) < 2 {
        return Ok(false);
    }
    let mut rival = best.restarted(labels, Constraints::default());
    for _ in 0..FREE_ITERATIONS {
        // k-means may have left two groups in one.
        split_all(&mut rival, None, random, control)?;
        rival.iterate(random, control)?;
    }

    let is_better =
        hopeful_score(&mut rival, random, control)? > hopeful_score(best, random, control)?;
    if is_better {
        *best = rival;
    }
    Ok(is_better)
}

/// Sweeps from the `labels`, and joins the groups between which the nodes then drift freely. Two
/// halves of noise would otherwise last, as their merge is almost never accepted.
fn decided_groups<S: Search>(
    like: &S,
    mut labels: Vec<Label>,
    random: &mut Random,
    control: &Control,
) -> Cancellable<Vec<Label>> {
    let count = close_gaps(&mut labels);
    let fixed = Constraints { count: Some(count), ..Constraints::default() };
    let mut sampler = like.restarted(labels, fixed);
    (0..FORMING_SWEEPS).try_for_each(|_| sampler.iterate(random, control))?;
    let before = sampler.labels().to_vec();
    (0..DECIDING_SWEEPS).try_for_each(|_| sampler.iterate(random, control))?;

    let mut moves = vec![vec![0.0; count]; count];
    for (&from, &to) in before.iter().zip(sampler.labels()) {
        moves[from as usize][to as usize] += 1.0;
    }
    let mut targets: Vec<Label> = (0..count as Label).collect();
    for b in 0..count {
        let is_blurred =
            |&a: &usize| !are_decided([[moves[a][a], moves[a][b]], [moves[b][a], moves[b][b]]]);
        if let Some(a) = (0..b).find(is_blurred) {
            targets[b] = targets[a];
        }
    }
    // A group that has shrunk to a few nodes was no faint one.
    let sizes: Vec<f64> = (0..count).map(|b| moves.iter().map(|row| row[b]).sum()).collect();
    let largest = (0..count).max_by(|&a, &b| sizes[a].total_cmp(&sizes[b])).unwrap_or(0);
    for b in (0..count).filter(|&b| sizes[b].powi(2) < before.len() as f64) {
        targets[b] = targets[largest];
    }
    let mut labels: Vec<Label> =
        sampler.labels().iter().map(|&label| targets[label as usize]).collect();
    close_gaps(&mut labels);
    Ok(labels)
}

/// From the nodes that were in one of two groups, by row, and are in one now, by column: whether the
/// two times are correlated beyond chance.
fn are_decided([[a, b], [c, d]]: [[f64; 2]; 2]) -> bool {
    let correlation = (a * d - b * c) / ((a + b) * (c + d) * (a + c) * (b + d)).sqrt();
    correlation > (DECIDED + NOISE_MARGIN / (a + b + c + d).sqrt()).min(0.5)
}
