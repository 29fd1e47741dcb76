//! A start for groups so faint that greedy moves find only noise, and sweeps melt that away.

use super::score::hopeful_score;
use super::Search;
use crate::control::{Cancellable, Control};
use crate::graph::bethe::{embed, Embedding};
use crate::graph::{End, Graph};
use crate::label::close_gaps;
use crate::model::constraints::Constraints;
use crate::numerics::k_means::k_means;
use crate::numerics::random::{seeded, Random};
use std::sync::OnceLock;

/// The spectrum of a graph, found once for all chains, and only if one asks for it.
pub struct FaintStart<'g, L> {
    graph: &'g Graph<L>,
    seed: u64,
    threads: usize,
    found: OnceLock<Cancellable<Option<Embedding>>>,
}

impl<'g, L: End> FaintStart<'g, L> {
    pub fn new(graph: &'g Graph<L>, seed: u64, threads: usize) -> Self {
        Self { graph, seed, threads, found: OnceLock::new() }
    }

    /// `None` if the graph has more groups than are worth the search.
    pub fn embedding(&self, control: &Control) -> Cancellable<Option<&Embedding>> {
        let find = || embed(self.graph, &mut seeded(!self.seed), self.threads, control);
        self.found.get_or_init(find).as_ref().map(Option::as_ref).map_err(|&cancelled| cancelled)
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
    let mut start = k_means(&embedding.points, embedding.groups, count, random);
    close_gaps(&mut start);
    let mut rival = best.restarted(start, Constraints::default());
    (0..control.tuning.forming_sweeps).try_for_each(|_| rival.iterate(random, control))?;

    let is_better =
        hopeful_score(&mut rival, random, control)? > hopeful_score(best, random, control)?;
    if is_better {
        *best = rival;
    }
    Ok(is_better)
}
